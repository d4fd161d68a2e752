"""The wind turbines that the map knows, with estimates for what it does not say about them."""

import math
import re
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from wakefield.siting.boundary import drawn_area
from wakefield.siting.survey import Survey, survey_of
from wakefield.study import Farm, Kind, Study, TurbineType
from wakefield.study.memo import memoized
from wakefield.study.osm import Tags
from wakefield.study.turbines import Cubic

WAKE_REACH_M = 5000.0
GUESSED_SIZE = "A generic turbine of an estimated size"
_NO_TURBINES = Farm.standing(np.empty((0, 2)), [], [])
_SAME_TURBINE_M = 30.0
_MOST_SIZES = 32
_ASSUMED_ROTOR_M = 90.0
_RATED_KW_PER_M2 = 0.32
_SMALL_KW = 10.0
_METRES = {"": 1.0, "m": 1.0, "meter": 1.0, "metres": 1.0, "meters": 1.0, "ft": 0.3048, "'": 0.3048}
_KILOWATTS = {"w": 0.001, "kw": 1.0, "mw": 1000.0}


def quantity(text: str | None, units: dict[str, float], least: float, most: float) -> float | None:
    """A value such as `120`, `120 m`, `120m` or `120,5`. None where it cannot be read or cannot be true."""
    found = re.fullmatch(r"\s*([0-9]{1,9}(?:[.,][0-9]+)?)\s*([a-z']*)\s*", (text or "").lower())
    if not found or found[2] not in units:
        return None
    value = float(found[1].replace(",", ".")) * units[found[2]]
    return value if least <= value <= most else None


def kind_from_tags(tags: Tags) -> Kind:
    """A generic turbine of the size that the tags give or suggest. `height` is the tip height."""
    rotor_m, hub_m, tip_m = (
        quantity(tags.get(key), _METRES, 2, 400) for key in ("rotor:diameter", "height:hub", "height")
    )
    output = re.sub(r"(?i)[.,]([0-9]{3} *kW)", r"\1", tags.get("generator:output:electricity", ""))  # As in 2,300 kW.
    power_kw = _SMALL_KW if output == "small_installation" else quantity(output, _KILOWATTS, 1, 30_000)
    is_guess = [rotor_m, hub_m, tip_m].count(None) > 1
    if rotor_m is None and hub_m and tip_m and hub_m + 1 < tip_m < 2 * hub_m:
        rotor_m = 2 * (tip_m - hub_m)
    if rotor_m is None and power_kw:
        rotor_m = math.sqrt(4 * power_kw / _RATED_KW_PER_M2 / math.pi)
    rotor_m = rotor_m or (hub_m and hub_m / 1.1) or (tip_m and tip_m / 1.6) or _ASSUMED_ROTOR_M
    hub_m = max(hub_m or (tip_m - rotor_m / 2 if tip_m else 1.1 * rotor_m), 0.6 * rotor_m, 1)
    power_kw = power_kw or _RATED_KW_PER_M2 * math.pi * rotor_m**2 / 4
    return _generic(round(rotor_m, 1), round(hub_m, 1), round(power_kw, 1), is_guess)


@lru_cache(maxsize=256)
def _generic(rotor_m: float, hub_m: float, power_kw: float, is_guess: bool) -> Kind:
    turbine_type = TurbineType(
        rotor_diameter_m=rotor_m,
        hub_height_m=hub_m,
        sound_power_dba=105 if rotor_m >= 40 else 95,
        cubic=Cubic(rated_power_kw=power_kw, cut_in_ms=3, rated_ms=11.5, cut_out_ms=25, thrust_coefficient=0.75),
        source=GUESSED_SIZE if is_guess else "A generic turbine of the size that the map gives",
    )
    return Kind(f"existing, {rotor_m:g} m rotor", turbine_type, hub_m)


@memoized()
def _mapped(survey: Survey, site: BaseGeometry) -> Farm:
    turbines = survey.of_class("turbines")
    centres = np.asarray(shapely.centroid(turbines.shapes))
    near = shapely.dwithin(site, centres, WAKE_REACH_M)
    # Some turbines are mapped twice: as a point, and as the outline of the tower.
    one, other = shapely.STRtree(centres).query(centres, predicate="dwithin", distance=_SAME_TURBINE_M / 3)
    near[other[one < other]] = False
    rows = turbines.rows[near].tolist()
    names = [f"existing {survey.describe(row).id or number}" for number, row in enumerate(rows, start=1)]
    kinds = _fewer([kind_from_tags(survey.tags(row)) for row in rows])
    return Farm.standing(shapely.get_coordinates(centres[near]), kinds, names)


def _fewer(kinds: list[Kind]) -> list[Kind]:
    """Where there are too many sizes for an optimiser's tables, similar turbines all take the largest rotor's."""
    sizes = np.log([(kind.rotor_diameter_m, kind.hub_height_m, kind.type.rated_power_kw**0.5) for kind in kinds])
    by_rotor = sorted(range(len(kinds)), key=lambda index: kinds[index].rotor_diameter_m)
    fewer, step = kinds, 0.02
    while len({id(kind.type) for kind in fewer}) > _MOST_SIZES:
        groups = list(map(tuple, np.floor(sizes / step).tolist()))
        largest = {groups[index]: kinds[index] for index in by_rotor}
        fewer, step = [largest[group] for group in groups], 1.2 * step
    return fewer


def neighbours(study: Study) -> Farm:
    """Existing turbines that the site's map knows and the layout does not list."""
    if not (study.site.osm or study.site.layers):
        return _NO_TURBINES
    mapped = _mapped(survey_of(study), drawn_area(study))
    listed = [(turbine.x, turbine.y) for turbine in study.layout if turbine.existing]
    if not listed:
        return mapped
    apart_m = np.linalg.norm(mapped.positions_m[:, None] - study.frame.to_metres(listed), axis=2)
    return mapped.select(apart_m.min(axis=1) > _SAME_TURBINE_M)


def whole_farm(study: Study) -> Farm:
    """The study's layout, followed by the existing turbines on its map."""
    return Farm.of(study) + neighbours(study)


def estimate_warnings(study: Study) -> list[str]:
    """One warning for all the mapped turbines, however many sizes they come in."""
    if not len(farm := neighbours(study)):
        return []
    guessed = sum(farm.kinds[index].type.source == GUESSED_SIZE for index in farm.kind_index)
    sizes = f", and {guessed} of them an estimated size" if guessed else ""
    return [
        f"The map's existing turbines ({len(farm)}) have a generic power curve and sound power{sizes}. "
        "To give one its true type, add it to the layout as existing."
    ]
