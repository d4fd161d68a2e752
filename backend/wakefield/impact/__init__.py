"""What a farm means for its neighbours. A farm here is a study's layout followed by the existing turbines near it."""

from wakefield.impact.limits import limit_warnings, noise_violations

__all__ = ["limit_warnings", "noise_violations"]
