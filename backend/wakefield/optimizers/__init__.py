"""Layout optimisation: one module for each method, behind one `Problem` and one registry."""

from wakefield.optimizers.objectives import OBJECTIVES
from wakefield.optimizers.problem import Progress
from wakefield.optimizers.registry import METHODS
from wakefield.optimizers.request import OptimizeRequest
from wakefield.optimizers.run import Optimization, check_request, optimize, run_optimization

__all__ = [
    "METHODS",
    "OBJECTIVES",
    "Optimization",
    "OptimizeRequest",
    "Progress",
    "check_request",
    "optimize",
    "run_optimization",
]
