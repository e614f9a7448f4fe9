"""The passage between exact numbers and the floats of the cutting-plane loop."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from math import ceil, floor, inf, log10

import numpy as np

from proofs_checks import Instance
from proofs_checks.directed.routing import arc_ends

from ..run import Run
from .arcs import FREE, ZERO, Arcs
from .arrays import Floats
from .central_cuts import MAX_ENTRIES, ROWS_PER_VARIABLE, cut_centrally
from .covering import Covering, Master, Oracle
from .threads import one_thread

MARGIN = 1e-11
"""The relative room left for rounding errors. Those in a sum of t non-negative terms are below t·2⁻⁵³."""

COST_RANGE = 10**100
"""A length that is this much cheaper than the dearest is treated as free, so that no float overflows."""

SMALL_UP_TO, CENTRAL_UP_TO = 320, 2400
"""In variables. A small program gets central cuts; a larger one multiplicative weights, first or alone."""

FINE_GAP, COARSE_GAP = 1e-6, 1e-2
"""The default gaps, for small programs and for the others."""

FINEST_GAP = 1e-10

DEFAULT_EFFORT = 1e12
"""The floating-point operations that are spent at most, unless a gap or a time limit is given."""


class Program:
    """Arc a has the length number `length_of[a]`, which costs `prices[length_of[a]]`. None fixes it at 0."""

    def __init__(
        self, instance: Instance, prices: Sequence[Fraction | None], length_of: Sequence[int]
    ) -> None:
        self.unit = max((price for price in prices if price), default=Fraction(1))
        costs: list[float] = []
        variables = []
        for price in prices:
            if price is None or price * COST_RANGE < self.unit:
                variables.append(ZERO if price is None else FREE)
            else:
                variables.append(len(costs))
                costs.append(float(price / self.unit))
        self.costs = np.array(costs)
        self.ends = arc_ends(instance)
        tails, heads = np.array(self.ends, dtype=np.int64).reshape(-1, 2).T.copy()
        variable = np.array([variables[length] for length in length_of], dtype=np.int64)
        self.arcs = Arcs(instance.n, tails, heads, variable, len(costs))

    def solve(self, oracle: Oracle, run: Run, effort: float) -> Covering:
        small = len(self.costs) <= SMALL_UP_TO
        gap = max(run.gap or (FINE_GAP if small else COARSE_GAP), FINEST_GAP)
        work = inf if run.timed or run.gap is not None else effort * DEFAULT_EFFORT
        gap *= 0.95  # The exact numbers are a little worse.
        covering = Covering(self.costs, oracle, gap, work, run)
        if not len(self.costs):
            return covering
        with one_thread(), np.errstate(all="ignore"):
            matrix, paths = covering.separate(self.costs / (4 * self.arcs.n**2))  # This violates every row.
            if not paths:
                covering.best = 0 * covering.best
                return covering
            master = Master(matrix, paths, np.ones(len(self.costs)), 1 / matrix.sum(axis=1))
            covering.offer_dual(paths, master.y / (master.y @ matrix).max())
            if not small:
                from .multiplicative import cut_multiplicatively  # scipy.sparse loads slowly.

                room = min(int(ROWS_PER_VARIABLE * len(self.costs)), MAX_ENTRIES // 2 // len(self.costs))
                master = cut_multiplicatively(covering, master, 0.95 * COARSE_GAP, room)
            if len(self.costs) <= CENTRAL_UP_TO:
                cut_centrally(covering, master)
            covering.tidy()
        return covering

    def lengths(self, point: Floats, cap: Fraction) -> list[Fraction]:
        """The arcs' lengths, rounded up to decimals that are fine enough to leave the objective as it is."""
        value = self.costs @ np.minimum(point, float(cap))
        scale = 10 ** max(0, ceil(log10(self.costs.sum() / value / MARGIN))) if value else 1
        exact = {FREE: cap, ZERO: Fraction(0)}
        for variable, x in enumerate(point * (1 + MARGIN)):
            exact[variable] = min(cap, Fraction(ceil(Fraction(x) * scale), scale))
        return [exact[variable] for variable in self.arcs.variable.tolist()]

    def dual(
        self, covering: Covering, side: Callable[[int], Fraction]
    ) -> Iterator[tuple[Fraction, list[list[int]]]]:
        """(multiplier, [members, trees…]) for each row, rounded down. A row of k members has the right side(k)."""
        y = covering.multipliers * (1 - MARGIN)
        if not y.any():
            return
        scale = Fraction(10) ** ceil(log10(len(y) * self.arcs.n**2 / y.sum() / MARGIN))
        for multiplier, paths in zip(y.tolist(), covering.paths, strict=True):
            marks, *trees = paths.tolist()
            members = [marks.index(2), *(v for v, mark in enumerate(marks) if mark == 1)]
            if units := floor(Fraction(multiplier) * scale / side(len(members))):
                listed = [self._listed(tree, members, near) for near, tree in enumerate(trees)]
                yield units / scale * self.unit, [members, *listed]

    def _listed(self, tree: list[int], members: list[int], near: int) -> list[int]:
        """The arcs that lead to members, from the root on. End number `near` of an arc is nearer the root."""
        listed: list[int] = []
        reached = {members[0]}
        for v in members:
            at = len(listed)
            while v not in reached:
                reached.add(v)
                listed.insert(at, tree[v])
                v = self.ends[tree[v]][near]
        return listed
