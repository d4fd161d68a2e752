"""The turbines in the data folders of `turbine-models` and `windpowerlib`.

Neither package is imported: that is slow, and windpowerlib would go to the network for its data.
"""

import csv
import re
from collections.abc import Callable, Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from wakefield.errors import InputError
from wakefield.formats.documents import parse_document
from wakefield.formats.turbines.answers import usual_hub_height_m
from wakefield.formats.turbines.curves import beats_betz, build_curve, estimate_thrust
from wakefield.study.turbines import STANDARD_AIR_KG_M3, TurbineType
from wakefield.study.values import Floats

Record = tuple[str, str, Callable[[], TurbineType]]
"""A maker, which may be empty, a model, and what builds the type or fails on a bad record."""

_USUAL_CUT_OUT_MS = 25.0
_LOWEST_CUT_OUT_MS = 20


def package_folder(name: str) -> Path:
    spec = find_spec(name)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(name)
    return Path(spec.origin).parent


def turbine_models_records(folder: Path) -> Iterator[Record]:
    for path in sorted(folder.glob("specs/*/*.yaml")):
        if "normalized" not in path.stem.lower():  # Shapes of curves, without a size.
            maker, model = re.sub(r"^Vestas", "Vestas|", path.stem).replace("_", " ").rpartition("|")[::2]
            yield maker, model, partial(_turbine_model, folder, path)


def windpowerlib_records(folder: Path) -> Iterator[Record]:
    data = folder / "data" / "default_turbine_data"
    curves = {row.pop("turbine_type"): row for row in _rows(data / "power_curves.csv")}
    for row in _rows(data / "turbine_data.csv"):
        if row["turbine_type"] in curves:
            yield row["manufacturer"], row["turbine_type"], partial(_library_type, row, curves[row["turbine_type"]])


def _turbine_model(folder: Path, path: Path) -> TurbineType:
    spec = parse_document(path.read_text(encoding="utf-8"))
    rows = [row for row in _rows(folder / "data" / spec["power_curve_file"]) if row["Power [kW]"]]
    speed_ms, power_kw = (np.array([row[key] for row in rows], float) for key in ("Wind Speed [m/s]", "Power [kW]"))
    thrust = np.array([row["Ct [-]"] for row in rows], float) if all(row.get("Ct [-]") for row in rows) else None
    given = spec.get("hub_height")
    heights_m = [
        height for height in (given if isinstance(given, list) else [given]) if isinstance(height, int | float)
    ]
    source = "From turbine-models (NREL, BSD licence)"
    return _completed(speed_ms, power_kw, thrust, spec["rotor_diameter"], heights_m, spec["cut_out_wind_speed"], source)


def _library_type(row: dict[str, str], curve: dict[str, str]) -> TurbineType:
    speed_ms, power_w = np.array([point for point in curve.items() if point[1]], dtype=float).T
    heights_m = [float(height.replace(",", ".")) for height in re.findall(r"\d+(?:[.,]\d+)?", row["hub_height"])]
    source = "From the turbine library of the Open Energy Platform, as windpowerlib ships it"
    return _completed(speed_ms, power_w / 1000, None, float(row["rotor_diameter"]), heights_m, None, source)


def _completed(
    speed_ms: Floats,
    power_kw: Floats,
    thrust: Floats | None,
    diameter_m: float,
    heights_m: list[float],
    cut_out_ms: float | None,
    source: str,
) -> TurbineType:
    """A type with estimates for what its record lacks."""
    estimated = []
    if power_kw.max() <= 0:
        raise InputError("the curve has no power.")
    if thrust is None:
        end_ms = cut_out_ms or (_USUAL_CUT_OUT_MS if speed_ms[-1] < _LOWEST_CUT_OUT_MS else 0)
        if power_kw[-1] > 0 and speed_ms[-1] < end_ms - 1:  # A measured curve ends where the wind ran out.
            source += f". The power at {speed_ms[-1]:g} m/s is held up to {end_ms:g} m/s"
            added_ms = np.append(np.arange(speed_ms[-1] // 1 + 1, end_ms), end_ms)
            speed_ms, power_kw = np.append(speed_ms, added_ms), np.pad(power_kw, (0, len(added_ms)), "edge")
            estimated.append("power_kw")
        thrust = estimate_thrust(speed_ms, power_kw, diameter_m)
        estimated.append("thrust_coefficient")
    if beats_betz(speed_ms, power_kw, diameter_m):
        source += ". At some speeds this curve gives more than a rotor can: check it against the maker's"
    heights_m = sorted({height for height in heights_m if height > diameter_m / 2})
    if not heights_m:
        heights_m = [usual_hub_height_m(diameter_m)]
        estimated.append("hub_height_m")
    hub_height_m = heights_m.pop(len(heights_m) // 2)
    return TurbineType(
        rotor_diameter_m=diameter_m,
        hub_height_m=hub_height_m,
        hub_heights_m=tuple(heights_m),
        curve=build_curve(speed_ms, power_kw, thrust),
        air_density_kg_m3=STANDARD_AIR_KG_M3,
        source=source,
        estimated=tuple(estimated),
    )


def _rows(path: Path) -> list[dict[str, Any]]:
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        return list(csv.DictReader(file))
