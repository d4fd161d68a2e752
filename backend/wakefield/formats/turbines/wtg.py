"""WAsP turbine files (.wtg): XML with a table of power and thrust for each air density and operating mode."""

import math
from dataclasses import dataclass
from xml.etree.ElementTree import Element

import numpy as np

from wakefield.errors import InputError, naming
from wakefield.formats.archives import File
from wakefield.formats.markup import parse_xml
from wakefield.formats.questions import UnclearInputError, choose
from wakefield.formats.tables.cells import parse_number
from wakefield.formats.turbines.answers import TurbineAnswers, TurbineReading, hub_height_question
from wakefield.formats.turbines.curves import build_curve
from wakefield.study.turbines import STANDARD_AIR_KG_M3, Curve, TurbineType
from wakefield.study.validation import validated


@dataclass(frozen=True)
class _Performance:
    element: Element
    air_kg_m3: float
    mode: str


def read_wtg(file: File, answers: TurbineAnswers, site_air_kg_m3: float | None) -> TurbineReading:
    """The turbine with the table nearest to the site's air density."""
    root = parse_xml(file.content)
    tables = [
        _Performance(table, _number(table, "airdensity"), " ".join((table.findtext("comments") or "").split())[:120])
        for table in root.iter("performancetable")
    ]
    if root.tag != "windturbinegenerator" or not tables:
        raise InputError(
            "this XML is no WAsP turbine file: it has no <WindTurbineGenerator> with a <PerformanceTable>."
        )
    wanted = answers.air_density_kg_m3 or site_air_kg_m3 or STANDARD_AIR_KG_M3
    table = _nearest(tables, wanted, answers.mode)
    with naming(f"the table for {table.air_kg_m3:g} kg/m³"):
        curve = _curve(table.element)
    name = " ".join(root.get("description", "").split())[:150] or file.stem
    diameter_m = answers.rotor_diameter_m or _number(root, "rotordiameter")
    suggested_m = [parse_number(height.text or "") for height in root.iter("height")]
    heights_m = [height for height in dict.fromkeys(suggested_m) if height >= diameter_m / 2]
    hub_height_m = answers.hub_height_m or next(iter(heights_m), None)
    if hub_height_m is None:
        known = {"kind": "turbine", "rated_power_kw": max(curve.power_kw), "rotor_diameter_m": diameter_m}
        raise UnclearInputError(hub_height_question(diameter_m), understood=known)
    noise_dba = parse_number(table.element.get("maximumnoiselevel", ""))
    document = {
        "rotor_diameter_m": diameter_m,
        "hub_height_m": hub_height_m,
        "hub_heights_m": [height for height in heights_m[:10] if height != hub_height_m],
        "sound_power_dba": noise_dba if 50 <= noise_dba <= 130 else None,
        "curve": curve,
        "air_density_kg_m3": table.air_kg_m3,
        "source": f"{name}, from {file.name}",
    }
    count = len({table.air_kg_m3 for table in tables})
    note = f"Of the tables for {count} air densities, that for {table.air_kg_m3:g} kg/m³ is used."
    return TurbineReading(name, "WAsP .wtg", validated(TurbineType, document), (note,) if count > 1 else ())


def _nearest(tables: list[_Performance], air_kg_m3: float, mode: str | None) -> _Performance:
    best = min(tables, key=lambda table: abs(table.air_kg_m3 - air_kg_m3)).air_kg_m3
    modes: dict[str, _Performance] = {}
    for table in sorted(tables, key=lambda table: abs(table.air_kg_m3 - air_kg_m3)):
        if table.air_kg_m3 == best:
            modes[table.mode if table.mode and table.mode not in modes else f"table {len(modes) + 1}"] = table
        elif mode:
            modes.setdefault(table.mode, table)
    return modes[choose("mode", "Which operating mode is meant?", modes, mode)]


def _curve(table: Element) -> Curve:
    keys = ("windspeed", "poweroutput", "thrustcoefficient")
    points = np.reshape([[_number(point, key) for key in keys] for point in table.iter("datapoint")], (-1, 3))
    curve = build_curve(points[:, 0], points[:, 1] / 1000, points[:, 2])
    strategy = table.find("startstopstrategy")
    limits = {} if strategy is None else strategy.attrib
    cut_in_ms, cut_out_ms = (parse_number(limits.get(key, "")) for key in ("lowspeedcutin", "highspeedcutout"))
    speed_ms = np.array(curve.speed_ms)
    if not cut_in_ms < cut_out_ms:
        return curve
    speed_ms = np.unique(speed_ms.clip(cut_in_ms, cut_out_ms))
    power_kw, thrust = (np.interp(speed_ms, curve.speed_ms, row) for row in (curve.power_kw, curve.thrust_coefficient))
    return build_curve(speed_ms, power_kw, thrust)


def _number(element: Element, key: str) -> float:
    text = element.get(key, "")
    number = parse_number(text.replace(",", "."))
    if math.isnan(number):
        raise InputError(f"<{element.tag}> needs a number as its {key}, and has '{text:.40}'.")
    return number
