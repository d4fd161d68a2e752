"""What a farm means for its neighbours. A farm here is a study's layout followed by the existing turbines near it."""

from wakefield.impact.limits import noise_violations, noise_warnings

__all__ = ["noise_violations", "noise_warnings"]
