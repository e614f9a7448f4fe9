"""How the work is spent: ever longer attempts from afresh, each polished and then merged with the best."""

from collections.abc import Generator, Iterator
from math import inf
from time import monotonic

from ..run import Run
from .objective import Layout, Objective
from .strategies import Strategies, Strategy

_OVERHEAD = 1_000_000
"""The work that a call of any strategy is worth before its inner loops start."""

_DESCENT = 30
"""The work of the descent that comes first, for each vertex and arc."""

_FIRST_SWEEPS = 1000
"""The work of the first attempt, for each vertex and arc."""

_AMPLE = 100
"""From this work for each vertex, times the vertices and arcs, more attempts are better than longer ones."""

_GROWTH = 2.0
_AMPLE_ATTEMPTS = 25
_MAX_POLISHES = 8
_OUTSIDER = 0.25
"""The work of the other strategies, as a share of that of the one that did best last."""


class Search:
    """`best` only improves. Between two steps, it may be given orders from elsewhere."""

    def __init__(self, objective: Objective, run: Run, best: Layout) -> None:
        self.objective, self.run, self.best = objective, run, best

    def offer(self, layout: Layout) -> None:
        self.best = self.objective.recombine(self.best, layout)

    def steps(self, work: float) -> Iterator[float]:
        """Yields the work of each step before it is done, until `work` is spent.

        The clock has a say only in the last round before a deadline.
        """
        run, strategies = self.run, Strategies(self.objective, self.run)
        extent = strategies.network.extent
        yield _DESCENT * extent
        self.offer(self.objective.layout(strategies.descend(self.best.order, _DESCENT * extent)))
        length = min(_FIRST_SWEEPS * extent + 2 * _OVERHEAD, work / 2)
        favourite, spent, speed = 0, 0.0, inf
        while spent < work and not run.expired():
            shares = [1.0 if i == favourite else _OUTSIDER for i in range(len(strategies.fresh))]
            left = min(work - spent, 0.95 * speed * run.remaining())
            if left < _GROWTH * length * sum(shares):
                length = left / sum(shares) + 1
            started, costs = monotonic(), []
            for strategy, share in zip(strategies.fresh, shares, strict=True):
                costs.append((yield from self._attempt(strategies, strategy, length * share)))
            favourite = costs.index(min(costs))
            spent += length * sum(shares)
            speed = length * sum(shares) / max(monotonic() - started, 1e-6)
            ample = max(_AMPLE * self.objective.n * extent, spent / _AMPLE_ATTEMPTS, 2 * _OVERHEAD)
            length = min(_GROWTH * length, ample)

    def _attempt(self, strategies: Strategies, fresh: Strategy, work: float) -> Generator[float, None, float]:
        """Half the work on a new order, a quarter on polishing it, and a quarter on the best of all.

        Returns what the new order cost on its own.
        """
        objective, rival = self.objective, self.best.cost
        each = _OVERHEAD + _FIRST_SWEEPS / 2 * strategies.network.extent
        polishes = int(min(work / 2 / each, _MAX_POLISHES)) // 2
        if self.run.expired():
            return inf
        yield work / 2 if polishes else work
        current = objective.layout(fresh(self.best.order, work / 2 if polishes else work))
        self.offer(current)
        own_cost = current.cost
        merge_at = polishes if 10 * own_cost <= 11 * rival else 0  # Polishing will not make up a tenth.
        for step in range(2 * polishes):
            if self.run.expired():
                break
            yield work / 4 / polishes
            if step == merge_at:
                own_cost, current = current.cost, objective.recombine(self.best, current)
            polish = strategies.polishing[step % len(strategies.polishing)]
            current = objective.recombine(
                current, objective.layout(polish(current.order, work / 4 / polishes))
            )
            self.offer(current)
        return own_cost
