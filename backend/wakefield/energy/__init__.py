"""Yield: the wind climate, power curves and wakes."""

from wakefield.energy.annual import Yield, annual_yield

__all__ = ["Yield", "annual_yield"]
