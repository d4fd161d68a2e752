"""Noise limits at homes, as a rule that a layout keeps or breaks."""

import numpy as np

from wakefield.impact.homes import Homes, homes_of
from wakefield.impact.noise import energy_of, level_of, sound_energy, total_energy
from wakefield.impact.scene import ASSUMED_SOUND_POWER_DBA, Scene
from wakefield.study import Farm, Study
from wakefield.study.impact import or_defaults
from wakefield.study.values import Flags, Floats
from wakefield.study.violations import Violation

NEGLIGIBLE_DB = 10.0
"""So far below its limit, a source has no bearing on a home."""
_ROUNDING = float(energy_of(0.001))


def allowance(scene: Scene, homes: Homes) -> Floats:
    """The sound energy that planned turbines may cause at each home, beside the scene's existing ones.

    Where those break the limit on their own, no layout can keep it, and the planned ones must be negligible instead.
    """
    limit = energy_of(homes.limit_dba)
    left = limit - total_energy(scene.select(scene.existing), homes.receivers_m)
    return np.where(left > 0, left, limit / energy_of(NEGLIGIBLE_DB))


def too_loud(scene: Scene, homes: Homes) -> Flags:
    """The homes at which the planned turbines cause more than their allowance."""
    return _excess(scene, homes) > _ROUNDING


def _excess(scene: Scene, homes: Homes) -> Floats:
    return total_energy(scene.select(~scene.existing), homes.receivers_m) / allowance(scene, homes)


def noise_violations(study: Study, farm: Farm) -> list[Violation]:
    """One violation for each turbine that is the loudest at some home above its limit, where limits are kept."""
    if not or_defaults(study.impact).limits_are_kept or farm.existing.all():
        return []
    homes, scene = homes_of(study), Scene.of(study, farm)
    excess = _excess(scene, homes)
    worst_first = np.argsort(-excess, kind="stable")[: np.count_nonzero(excess > _ROUNDING)]
    energy = sound_energy(scene, homes.receivers_m[worst_first])
    loudest = (energy * ~farm.existing).argmax(axis=1)
    movable = ~(farm.existing | farm.locked)
    violations = []
    for turbine, worst, count in zip(*np.unique(loudest, return_index=True, return_counts=True), strict=True):
        home = worst_first[worst]
        others = {1: "", 2: " So is one more home near it."}.get(count, f" So are {count - 1} more homes near it.")
        message = (
            f"{homes.names[home]} is above its noise limit of {homes.limit_dba[home]:g} dB(A), at "
            f"{level_of(energy[worst].sum()):.2f} dB(A); the loudest planned turbine is {farm.names[turbine]}.{others}"
        )
        # Where the loudest is locked, the one that could give way shares the blame.
        blamed = [int(turbine), *([int((energy[worst] * movable).argmax())] if movable.any() else [])]
        violations.append(Violation("noise", tuple(dict.fromkeys(blamed)), message))
    return violations


def limit_warnings(study: Study, farm: Farm) -> list[str]:
    """The `noise_warnings`, where limits are kept and so bear on a layout."""
    return noise_warnings(study, farm) if or_defaults(study.impact).limits_are_kept else []


def noise_warnings(study: Study, farm: Farm) -> list[str]:
    """What a planner should know before trusting the levels at homes."""
    used = [farm.kinds[index] for index in np.unique(farm.kind_index)]
    warnings = [
        f"Turbine type '{name}' has no sound_power_dba; {ASSUMED_SOUND_POWER_DBA:g} dB(A) is assumed."
        for name in dict.fromkeys(kind.name for kind in used if kind.type.sound_power_dba is None)
    ]
    homes = homes_of(study)
    if not len(homes) and or_defaults(study.impact).limits_are_kept:
        warnings.append("The noise limits apply to no home. Load OpenStreetMap data, or list some in impact.homes.")
    before = total_energy(Scene.of(study, farm.select(farm.existing)), homes.receivers_m)
    if count := int((before >= energy_of(homes.limit_dba)).sum()):
        warnings.append(
            f"Existing turbines alone break the noise limit at {count} {'home' if count == 1 else 'homes'}. "
            f"There, the planned ones count as too loud unless they stay {NEGLIGIBLE_DB:g} dB below it."
        )
    return warnings
