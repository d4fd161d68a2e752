"""How a layout is written as genes: the three modes of Pillai et al. 2017, and the tiles of Wade 2018, section 6.1.

Genes are an array with one row for each thing that is inherited whole: a parameter, a cell or a turbine.
"""

import math
from abc import ABC, abstractmethod

import numpy as np

from wakefield.optimizers.layouts import in_order_of
from wakefield.optimizers.packing import EMPTY, fill
from wakefield.optimizers.patterns.fitting import Fitting
from wakefield.optimizers.patterns.shapes import Points, square_grid
from wakefield.optimizers.placing import grid_in_area, widest_kind, with_start_kinds
from wakefield.optimizers.problem import Problem
from wakefield.optimizers.repair import repair
from wakefield.optimizers.space import Design
from wakefield.study.values import Floats

Decoded = tuple[Floats, Design | None]

_MOST_CELLS = 4000
_JUMPS = 5
_TILE_NEIGHBOURS = 12
_TILE_ATTEMPTS = 3


class Encoding(ABC):
    """Genes run from 0 to 1."""

    def __init__(self, problem: Problem) -> None:
        self.problem, self.space, self.rng = problem, problem.space, problem.rng

    @abstractmethod
    def random(self) -> Floats:
        """The genes of a founder."""

    @abstractmethod
    def decode(self, genes: Floats) -> Decoded:
        """A lawful design, if one is found, and the genes as they had to be changed for it."""

    def first(self) -> Floats:
        """The genes of the first founder: those of the start, where it can be written in this way."""
        return self.random()

    def mutated(self, genes: Floats) -> Floats:
        """The genes with a few rows changed, by steps from tiny to half of their range."""
        changed = genes.copy()
        rows = self.rng.integers(len(genes), size=self.rng.geometric(0.5))
        changed[rows] += 10 ** self.rng.uniform(-2.3, -0.3) * self.rng.standard_normal(changed[rows].shape)
        return changed.clip(0, 1)

    def flown(self, genes: Floats, velocity: Floats) -> tuple[Floats, Floats]:
        """The genes one step on, and the velocity, clamped to the room that each gene has left."""
        velocity = velocity.clip(-genes, 1 - genes)
        return genes + velocity, velocity


class Array(Encoding):
    """A rectangular grid: its turn, the ratio of its two spacings, its size, and its offset both ways."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self._fitting = Fitting(problem)

    def random(self) -> Floats:
        return self.rng.random((5, 1))

    def decode(self, genes: Floats) -> Decoded:
        turn, ratio, size, along, across = genes[:, 0]
        offset = complex(along - 0.5, across - 0.5)

        def points(count: int) -> Points:
            shifted = square_grid()[:count] + offset
            return shifted[np.argsort(np.abs(shifted), kind="stable")]

        # The top fifth of the range means the full size, where the best grid for yield nearly always lies.
        size = np.interp(size, (0, 0.8), (self._fitting.least_size, 1))
        return genes, self._fitting.fit(points, self._fitting.axes(180 * turn, 4**ratio), size)


class Binary(Encoding):
    """One bit for each cell of a grid: whether a turbine stands there."""

    def __init__(self, problem: Problem, cell_d: float) -> None:
        from scipy.spatial import KDTree

        super().__init__(problem)
        self._count, self._kind = problem.start.size, widest_kind(self.space, problem.start.kinds)
        cell_m = cell_d * self.space.rules.diameter_m[self._kind]
        self._cells_m = grid_in_area(self.space, self._kind, cell_m, max(_MOST_CELLS, 10 * self._count))[0]
        self._tree = KDTree(self._cells_m)

    def _bits(self, design: Design) -> Floats:
        bits = np.zeros((len(self._cells_m), 1))
        bits[self._tree.query(design.positions_m)[1]] = 1
        return bits

    def first(self) -> Floats:
        return self._bits(self.problem.start)

    def random(self) -> Floats:
        return np.zeros((len(self._cells_m), 1))

    def decode(self, genes: Floats) -> Decoded:
        """Marked cells come first, and others make up the count. A sweep packs what a random order cannot."""
        angle = self.rng.uniform(0, 2 * np.pi)
        for ties in (self.rng.random(len(genes)), self._cells_m @ (math.cos(angle), math.sin(angle))):
            design = fill(self.space, EMPTY, self._kind, self._cells_m[np.lexsort((ties, -genes[:, 0]))], self._count)
            if design.size == self._count:
                return self._bits(design), with_start_kinds(self.problem, design)
        return genes, None

    def mutated(self, genes: Floats) -> Floats:
        """A few turbines are taken away. Decoding puts them somewhere else."""
        changed = genes.copy()
        changed[self.rng.permutation(np.flatnonzero(genes))[: self.rng.geometric(0.5)]] = 0
        return changed

    def flown(self, genes: Floats, velocity: Floats) -> tuple[Floats, Floats]:
        """The paper's transfer function turns a velocity into the chance that a bit flips."""
        flips = self.rng.random(genes.shape) < np.abs(2 / np.pi * np.arctan(np.pi / 2 * velocity))
        return np.where(flips, 1 - genes, genes), np.where(flips, 0.0, velocity)


class Continuous(Encoding):
    """Each turbine's coordinates, within the box around the site."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.home = problem.start
        bounds_m = np.array([self.space.areas[kind].bounds for kind in np.unique(self.home.kinds)])
        self.corner_m = bounds_m[:, :2].min(axis=0)
        self.side_m = bounds_m[:, 2:].max(axis=0) - self.corner_m

    def genes_of(self, design: Design) -> Floats:
        return np.asarray((design.positions_m - self.corner_m) / self.side_m).clip(0, 1)

    def first(self) -> Floats:
        return self.genes_of(self.home)

    def random(self) -> Floats:
        """A random layout, sorted so that one row means a turbine in the same part of the site in every founder."""
        spots = self.rng.integers(self.space.spots.shape[1], size=self.home.size)
        return self.genes_of(in_order_of(self.home, self.home.moved(self.space.spots[self.home.kinds, spots])))

    def decode(self, genes: Floats) -> Decoded:
        design = self.made_lawful(self.home.moved(self.corner_m + genes * self.side_m))
        return (genes, None) if design is None else (self.genes_of(design), design)

    def made_lawful(self, design: Design) -> Design | None:
        return repair(self.space, design, self.rng, _JUMPS)


class Tiles(Continuous):
    """Each turbine stays in its tile: the part of the site that is nearer to its home than to any other's.

    The homes are the study's layout, whose tiles are then those between its rows and columns, or else a square grid.
    """

    def __init__(self, problem: Problem) -> None:
        from scipy.spatial import KDTree

        super().__init__(problem)
        if problem.given.size != self.home.size:
            fitting = Fitting(problem)
            self.home = fitting.fit(lambda count: square_grid()[:count], fitting.axes(0, 1), 1) or self.home
        homes_m = self.home.positions_m
        self._tree = KDTree(homes_m)
        distances_m, nearest = self._tree.query(homes_m, k=np.arange(min(_TILE_NEIGHBOURS, len(homes_m))) + 1)
        self._to_neighbours_m = homes_m[nearest[:, 1:]] - homes_m[:, None]
        if len(homes_m) > 1:
            self.side_m = 1.5 * distances_m[:, 1:5].max(axis=1, keepdims=True)
            self.corner_m = homes_m - self.side_m / 2

    def random(self) -> Floats:
        return self.first() + self.rng.random() * (self.rng.random((self.home.size, 2)) - self.first())

    def made_lawful(self, design: Design) -> Design | None:
        homes_m, towards_m = self.home.positions_m, self._to_neighbours_m
        offsets_m = design.positions_m - homes_m
        beyond = 2.001 * np.einsum("tk,tnk->tn", offsets_m, towards_m) / (towards_m**2).sum(axis=2)
        positions_m = homes_m + offsets_m / beyond.max(axis=1, initial=1.0)[:, None]
        for _ in range(_TILE_ATTEMPTS):
            if (mended := repair(self.space, design.moved(positions_m), self.rng, 0)) is None:
                return None
            strays = self._tree.query(mended.positions_m)[1] != np.arange(design.size)
            if not strays.any():
                return mended
            positions_m = np.where(strays[:, None], homes_m, mended.positions_m)
        return None
