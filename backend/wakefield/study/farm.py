"""A layout as arrays in true metres, which is how the computing packages take it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np

from wakefield.study.memo import memoized
from wakefield.study.study import Study
from wakefield.study.turbines import TurbineType
from wakefield.study.values import Flags, Floats, Integers


class Kind(NamedTuple):
    """A turbine type at one hub height."""

    name: str
    type: TurbineType
    hub_height_m: float

    @property
    def rotor_diameter_m(self) -> float:
        return self.type.rotor_diameter_m

    @property
    def tip_height_m(self) -> float:
        return self.hub_height_m + self.type.rotor_diameter_m / 2


def kind_of(study: Study, type_name: str | None, hub_height_m: float | None = None) -> Kind:
    """One of the study's turbine types, in the site's air, on its usual tower unless a height is given."""
    name = study.type_name(type_name)
    turbine_type = study.turbine_types[name]
    if (density := study.wind.air_density_kg_m3) is not None:
        turbine_type = _in_air(turbine_type, density)
    return Kind(name, turbine_type, hub_height_m or turbine_type.hub_height_m)


_in_air = memoized(size=256)(TurbineType.in_air)


@dataclass(frozen=True, eq=False)
class Farm:
    """n turbines. Every array has one entry, or one row, for each."""

    positions_m: Floats
    kinds: tuple[Kind, ...]
    kind_index: Integers
    existing: Flags
    locked: Flags
    names: tuple[str, ...]

    @staticmethod
    def of(study: Study) -> "Farm":
        """The study's layout, in its order. Callers share its arrays, and must not change them."""
        return _farm_of(study)

    @classmethod
    def standing(cls, positions_m: Floats, kinds: Sequence[Kind], names: Sequence[str]) -> Self:
        """Existing turbines, with one kind and one name for each."""
        fixed = np.ones(len(kinds), dtype=bool)
        return cls(positions_m.reshape(-1, 2), *_index(kinds), existing=fixed, locked=fixed, names=tuple(names))

    def __len__(self) -> int:
        return len(self.kind_index)

    def __add__(self, other: "Farm") -> "Farm":
        if not len(other):
            return self
        kinds, index = _index([*self.kinds, *other.kinds])
        return Farm(
            positions_m=np.concatenate([self.positions_m, other.positions_m]),
            kinds=kinds,
            kind_index=index[np.concatenate([self.kind_index, other.kind_index + len(self.kinds)])],
            existing=np.concatenate([self.existing, other.existing]),
            locked=np.concatenate([self.locked, other.locked]),
            names=self.names + other.names,
        )

    def moved(self, positions_m: Floats) -> Self:
        """The same turbines somewhere else."""
        return replace(self, positions_m=positions_m)

    def select(self, chosen: Flags) -> "Farm":
        """Only the chosen turbines, in their order."""
        names = tuple(name for name, keep in zip(self.names, chosen, strict=True) if keep)
        return Farm(
            self.positions_m[chosen],
            self.kinds,
            self.kind_index[chosen],
            self.existing[chosen],
            self.locked[chosen],
            names,
        )

    @property
    def rotor_diameter_m(self) -> Floats:
        return self._each([kind.rotor_diameter_m for kind in self.kinds])

    @property
    def hub_height_m(self) -> Floats:
        return self._each([kind.hub_height_m for kind in self.kinds])

    @property
    def rated_power_kw(self) -> Floats:
        return self._each([kind.type.rated_power_kw for kind in self.kinds])

    def _each(self, by_kind: list[float]) -> Floats:
        return np.array(by_kind, dtype=float)[self.kind_index]


@memoized(size=2)
def _farm_of(study: Study) -> Farm:
    layout = study.layout
    towers: dict[tuple[str | None, float | None], int] = {}
    tower_index = [towers.setdefault((turbine.type, turbine.hub_height_m), len(towers)) for turbine in layout]
    kinds, kind_index = _index([kind_of(study, *tower) for tower in towers])
    return Farm(
        positions_m=study.frame.to_metres([(turbine.x, turbine.y) for turbine in layout]),
        kinds=kinds,
        kind_index=kind_index[tower_index],
        existing=np.array([turbine.existing for turbine in layout], dtype=bool),
        locked=np.array([turbine.locked for turbine in layout], dtype=bool),
        names=tuple(map(study.turbine_name, range(len(layout)))),
    )


def _index(kinds: Sequence[Kind]) -> tuple[tuple[Kind, ...], Integers]:
    """The distinct kinds, and the place of each given one among them."""
    places: dict[tuple[str, int, float], tuple[int, Kind]] = {}
    index = [places.setdefault((kind.name, id(kind.type), kind.hub_height_m), (len(places), kind))[0] for kind in kinds]
    return tuple(kind for _, kind in places.values()), np.array(index, dtype=np.int64)
