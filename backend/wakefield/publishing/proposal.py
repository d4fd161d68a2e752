"""All that a public link tells. Nothing reaches it but through these fields. Positions are WGS 84 degrees."""

import datetime
from typing import Literal

from pydantic import BaseModel

from wakefield.impact.assessment import ImpactMaps
from wakefield.siting.geojson import GeoJson


class PublicTurbine(BaseModel):
    name: str
    longitude: float
    latitude: float
    hub_height_m: float
    rotor_diameter_m: float
    sound_power_dba: float
    existing: bool


class PublicLayer(BaseModel):
    name: str
    geometry: GeoJson


class Alternative(BaseModel):
    """One layout. Totals are those of its planned turbines."""

    name: str
    turbines: list[PublicTurbine]
    capacity_mw: float
    net_aep_gwh: float
    households: int
    municipal_payment_per_year: int
    """In euros."""
    sound_power_assumed: bool
    maps: ImpactMaps


class Proposal(BaseModel):
    """A wind farm as the planner published it, with the assumptions behind its figures."""

    title: str
    description: str
    date: datetime.date
    kind: Literal["onshore", "offshore"]
    flat_ground: bool
    wind_assumed: bool
    invented_map: bool
    """The site is an example, whose own map must hide the real one."""
    layers: list[PublicLayer]
    household_kwh_per_year: float
    municipal_payment_per_mwh: float
    shadow_guideline_hours_per_year: int
    shadow_guideline_minutes_per_day: int
    alternatives: list[Alternative]
