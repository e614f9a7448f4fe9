"""dca and dfes as a 0-1 program. Column j is 1 if `steps[j]` points left; a row says that a cycle has such a step.

Only steps with a price have a column, so the model of a sparse dfes instance grows with its edges.
"""

from collections.abc import Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from heapq import heapify, heappop, heappush

import numpy as np

from proofs_checks import Order, positions_of
from proofs_checks.optimality.tree import Prices

from .budget import Budget
from .cycles import Cycle, canonical, short_cycles
from .highs import Vector

Fixings = Mapping[int, int]
"""The value, 0 or 1, of each column that has been branched on."""

Sides = tuple[list[int], list[int]]
"""The columns that a cycle runs along, and those that it runs against."""


class Model:
    def __init__(self, n: int, prices: Prices, budget: Budget) -> None:
        self.n, self.budget = n, budget
        self.steps = sorted(prices.steps)
        self.prices = [prices.steps[step] for step in self.steps]
        self._column = {step: j for j, step in enumerate(self.steps)}
        self._tails, self._heads = np.array(self.steps, dtype=np.intp).reshape(-1, 2).T
        self._starts = np.searchsorted(self._tails, np.arange(n + 1)).tolist()
        self._random = np.random.default_rng(abs(budget.run.seed))

    def point(self, order: Sequence[int]) -> Vector:
        f = np.array(positions_of(order))
        return np.array(f[self._tails] > f[self._heads], dtype=np.float64)

    def price_of(self, order: Sequence[int]) -> int:
        return sum(self.prices[j] for j in np.flatnonzero(self.point(order)).tolist())

    def sides(self, cycle: Cycle) -> Sides:
        column = self._column
        steps = list(zip(cycle, (*cycle[1:], cycle[0]), strict=True))
        return [column[s] for s in steps if s in column], [column[v, u] for u, v in steps if (v, u) in column]

    def violated(self, x: Vector, fixings: Fixings) -> list[Cycle]:
        """Cycles whose steps point left less than once in all. They may run against a step fixed to 1."""
        turned = [j for j, value in fixings.items() if value]
        tails = np.concatenate([self._tails, self._heads[turned]])
        heads = np.concatenate([self._heads, self._tails[turned]])
        lengths = np.concatenate([x, np.zeros(len(turned))])
        return short_cycles(self.n, tails, heads, lengths, self._random, self.budget)

    def contradiction(self, fixings: Fixings) -> Cycle | None:
        """A cycle that the fixings make point right all the way round, if there is one."""
        sorter: TopologicalSorter[int] = TopologicalSorter()
        for j, value in fixings.items():
            u, v = self.steps[j]
            sorter.add(*((u, v) if value else (v, u)))
        try:
            sorter.prepare()
        except CycleError as error:
            return canonical(error.args[1][:-1])
        return None

    def rounded(self, x: Vector) -> Order:
        """Always place the vertex that x least wants to keep waiting, of equals the lowest.

        If x is integral and violates no cycle, the order costs no more. In dca, vertex 0 comes first.
        """
        keep = np.rint(1000 * (1 - x))
        waiting = np.bincount(self._heads, keep, self.n).tolist()
        heap = [(amount, v) for v, amount in enumerate(waiting)]
        heapify(heap)
        placed: dict[int, None] = {}
        while len(placed) < self.n:
            _, u = heappop(heap)
            if u not in placed:
                placed[u] = None
                for j in range(self._starts[u], self._starts[u + 1]):
                    v = self.steps[j][1]
                    waiting[v] -= keep.item(j)
                    heappush(heap, (waiting[v], v))
        self.budget.work += 10 * len(x)
        return Order(tuple(placed))
