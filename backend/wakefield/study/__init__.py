"""The study's types, units and coordinate frame."""

from wakefield.study.farm import Farm, Kind, kind_of
from wakefield.study.study import Study
from wakefield.study.turbines import Turbine, TurbineType

__all__ = ["Farm", "Kind", "Study", "Turbine", "TurbineType", "kind_of"]
