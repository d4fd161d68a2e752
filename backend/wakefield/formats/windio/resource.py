"""A windIO wind resource as a study's wind: sector Weibulls, a table of probabilities, or a series."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from wakefield.errors import InputError, naming
from wakefield.formats.questions import Question, UnclearInputError
from wakefield.formats.wind.distributions import sector_distribution, state_distribution
from wakefield.formats.windio.includes import number, numbers, section
from wakefield.study.validation import validated
from wakefield.study.values import Floats
from wakefield.study.wind import Distribution, Wind

_DIRECTION, _SPEED = "wind_direction", "wind_speed"
_SERIES_SECTOR_DEG, _SERIES_BIN_MS, _FASTEST_MS = 10, 0.5, 75
_TURBULENCE_AT_MS = 10


def resource_wind(document: Mapping[str, Any], height_m: float | None) -> tuple[Wind, list[str]]:
    """The wind of a plant, a site or a resource file, and notes. `height_m` is used where the file names none."""
    holders = (document, section(document, "energy_resource"), section(document, "site", "energy_resource"))
    holder = next((each for each in holders if section(each, "wind_resource")), None)
    if holder is None:
        raise InputError("the file has no wind_resource.")
    resource = _Resource(holder["wind_resource"], height_m)
    name = " ".join(str(holder.get("name", "")).split())[:200]
    with naming("wind_resource"):
        wind = resource.distribution().document() | resource.conditions()
        return validated(Wind, wind | {"north": "grid", "source": f"windIO: {name}"}), list(resource.notes)


class _Resource:
    def __init__(self, given: Mapping[str, Any], height_m: float | None) -> None:
        self._given, self._wanted_m = given, height_m
        self.notes: dict[str, None] = {}

    def distribution(self) -> Distribution:
        if "weibull_a" in self._given:
            keys = ("sector_probability", "weibull_a", "weibull_k")
            columns = [self._along(key, _DIRECTION) for key in keys]
            count = max(map(len, columns))
            is_even = _DIRECTION not in self._given
            direction_deg = np.arange(count) * 360 / count if is_even else self._along(_DIRECTION, _DIRECTION)
            direction_deg, frequency, scale_ms, shape = self._broadcast(direction_deg, *columns)
            return sector_distribution(direction_deg, frequency, scale_ms, shape)
        if "probability" in self._given:
            return self._table()
        if "time" in self._given or "time" in self._dims(_SPEED):
            return self._series()
        raise InputError("it needs probability, or weibull_a, weibull_k and sector_probability, or a time series.")

    def conditions(self) -> dict[str, Any]:
        found: dict[str, Any] = {"height_m": self._height_m()}
        if shear := section(self._given, "shear"):
            found["shear"] = {"exponent": number(shear, "alpha")}
        elif "z0" in self._given and (roughness_m := self._typical("z0")) > 0:
            found["shear"] = {"roughness_m": roughness_m}
        for key, ours in (("turbulence_intensity", "turbulence_intensity"), ("density", "air_density_kg_m3")):
            if self._given.get(key) is not None:
                found[ours] = self._typical(key)
        if found.get("turbulence_intensity", 0) > 1:
            given = found.pop("turbulence_intensity")
            self.notes[f"A turbulence_intensity of {given:.3g} is no share. It was left out."] = None
        return found

    def _table(self) -> Distribution:
        probability = self._along("probability", _DIRECTION, _SPEED)
        if "sector_probability" in self._given and np.nansum(probability) > 1.5:  # Each row sums to 1.
            shares, probability = self._broadcast(self._along("sector_probability", _DIRECTION)[:, None], probability)
            probability = probability * shares
        axes = np.meshgrid(self._along(_DIRECTION, _DIRECTION), self._along(_SPEED, _SPEED), indexing="ij", sparse=True)
        if probability.shape != (axes[0].size, axes[1].size):
            raise InputError("probability needs a value for each wind_direction and wind_speed.")
        return state_distribution(*(array.ravel() for array in self._broadcast(*axes, probability)))

    def _series(self) -> Distribution:
        direction_deg, speed_ms = self._along(_DIRECTION, "time"), self._along(_SPEED, "time")
        if direction_deg.shape != speed_ms.shape:
            raise InputError("wind_speed and wind_direction need a value for each time.")
        good = (np.abs(direction_deg) <= 360) & (speed_ms >= 0) & (speed_ms <= _FASTEST_MS)
        if not good.any():
            raise InputError("no record has both a wind_speed and a wind_direction.")
        self.notes[f"The wind is a histogram of {good.sum():,} of the file's {len(good):,} records."] = None
        sector_deg = (direction_deg[good] / _SERIES_SECTOR_DEG).round() * _SERIES_SECTOR_DEG
        bin_ms = (speed_ms[good] / _SERIES_BIN_MS).round() * _SERIES_BIN_MS
        return state_distribution(sector_deg, bin_ms, np.full(good.sum(), 1 / good.sum()))

    def _height_m(self) -> float:
        if "height" in self._given:
            return float(numbers(self._given, "height").ravel()[self._level()])
        for holder, key in ((self._given, "reference_height"), (section(self._given, "shear"), "h_ref")):
            if key in holder:
                return number(holder, key)
        if self._wanted_m is None:
            raise UnclearInputError(Question("height_m", "At which height is the wind given?", "number", unit="m"))
        self.notes[f"The wind names no height, so it is taken to be at {self._wanted_m:g} m."] = None
        return self._wanted_m

    def _level(self) -> int:
        """The height nearest to the wanted one, or else the top one."""
        heights_m = numbers(self._given, "height").ravel()
        if not heights_m.size:
            raise InputError("height is empty.")
        return int(np.abs(heights_m - (self._wanted_m or heights_m.max())).argmin())

    def _dims(self, key: str) -> list[str]:
        dims = section(self._given, key).get("dims")
        return [str(name) for name in dims] if isinstance(dims, list) else []

    def _along(self, key: str, *wanted: str) -> Floats:
        """An array with the wanted axes. Of any others, such as x and y, the middle is taken."""
        values = numbers(self._given, key)
        dims = self._dims(key) or list(wanted[: values.ndim])
        if len(set(dims)) != values.ndim or len(dims) != values.ndim or not values.size:
            raise InputError(f"{key} is empty, or its dims do not match its data.")
        for name in [name for name in dims if name not in wanted]:
            size = values.shape[dims.index(name)]
            at = min(self._level(), size - 1) if name == "height" else size // 2
            if size > 1 and name != "height":
                self.notes["The wind varies over the site. That in its middle is used everywhere."] = None
            values = np.asarray(values.take(at, axis=dims.index(name)))
            dims.remove(name)
        missing = [name for name in wanted if name not in dims]
        order = [[*dims, *missing].index(name) for name in wanted]
        return values.reshape(values.shape + (1,) * len(missing)).transpose(order)

    def _typical(self, key: str) -> float:
        values = numbers(self._given, key)
        if not np.isfinite(values).any():
            raise InputError(f"{key} holds no number.")
        if np.nanmin(values) == np.nanmax(values):
            return float(np.nanmax(values))
        title = {"density": "air density", "z0": "roughness"}.get(key, key.replace("_", " "))
        if self._dims(key) == [_SPEED] and (speed_ms := numbers(self._given, _SPEED)).shape == values.shape:
            self.notes[f"The {title} varies with the speed. Its value at {_TURBULENCE_AT_MS} m/s is used."] = None
            return float(np.interp(_TURBULENCE_AT_MS, speed_ms, values))
        self.notes[f"The {title} varies. Its mean is used."] = None
        return float(np.nanmean(values))

    @staticmethod
    def _broadcast(*arrays: Floats) -> tuple[Floats, ...]:
        if not all(np.isfinite(array).all() for array in arrays):
            raise InputError("a value of the distribution is not a number.")
        try:
            return np.broadcast_arrays(*arrays)
        except ValueError:
            raise InputError("the distribution needs one value for each wind_direction.") from None
