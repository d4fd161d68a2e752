from wakefield.optimizers.method import Method
from wakefield.study.values import Value
class AutoSettings(Value):
    pass
def search(problem, settings, budget):
    from wakefield.optimizers.auto.annealing import Annealer
    from wakefield.optimizers.auto.lane import Lane
    from wakefield.optimizers.auto.prices import free_of_charge
    from wakefield.optimizers.auto.surrogate import build_surrogate
    lane = Lane(problem, build_surrogate(problem.space), problem.rng, False)
    a = Annealer(lane, lane.enter(problem.start, budget), lambda d: free_of_charge(problem.space.placeable))
    a.cool(budget, a.typical_change_gwh(budget), 1.0)
METHOD = Method("Automatic", "The best known method.", AutoSettings, search)
