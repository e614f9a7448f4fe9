"""How the work is spent: ever longer attempts from afresh, each polished and then merged with the best."""

from collections.abc import Generator, Iterator
from math import inf
from time import monotonic

from ..run import Run
from .objective import Layout, Objective
from .strategies import Strategies, Strategy

_OVERHEAD = 1_000_000
"""The work that a call of any strategy is worth before its inner loops start."""

_FIRST_SWEEPS = 1000
"""The work of the first attempt, for each vertex and arc."""

_AMPLE = 100
"""From this work for each vertex, times the vertices and arcs, more attempts are better than longer ones."""

_GROWTH = 2.0
_AMPLE_ATTEMPTS = 25
_MAX_POLISHES = 8
_OUTSIDER = 0.25
"""The work of the other strategies, as a share of that of the one that did best last."""


def attempts(objective: Objective, run: Run, best: Layout, work: float) -> Iterator[Layout]:
    """Layouts, until `work` is spent. The clock has a say only in the last round before a deadline."""
    strategies = Strategies(objective, run)
    extent = strategies.network.extent
    length = min(_FIRST_SWEEPS * extent + 2 * _OVERHEAD, work / 2)
    favourite, spent, speed = 0, 0.0, inf
    while spent < work and not run.expired():
        shares = [1.0 if i == favourite else _OUTSIDER for i in range(len(strategies.fresh))]
        left = min(work - spent, 0.95 * speed * run.remaining())
        if left < _GROWTH * length * sum(shares):
            length = left / sum(shares) + 1
        started, costs = monotonic(), []
        for strategy, share in zip(strategies.fresh, shares, strict=True):
            cost, best = yield from _attempt(strategies, strategy, best, length * share)
            costs.append(cost)
        favourite = costs.index(min(costs))
        spent += length * sum(shares)
        speed = length * sum(shares) / max(monotonic() - started, 1e-6)
        ample = max(_AMPLE * objective.n * extent, spent / _AMPLE_ATTEMPTS, 2 * _OVERHEAD)
        length = min(_GROWTH * length, ample)


def _attempt(
    strategies: Strategies, fresh: Strategy, best: Layout, work: float
) -> Generator[Layout, None, tuple[int, Layout]]:
    """Half the work on a new order, a quarter on polishing it, and a quarter on the best of all.

    Returns what the new order cost on its own, and the best layout.
    """
    objective = strategies.objective
    each = _OVERHEAD + _FIRST_SWEEPS / 2 * strategies.network.extent
    polishes = int(min(work / 2 / each, _MAX_POLISHES)) // 2
    current = objective.layout(fresh(best.order, work / 2 if polishes else work))
    yield current
    own_cost = current.cost
    merge_at = polishes if 10 * own_cost <= 11 * best.cost else 0  # Polishing will not make up a tenth.
    for step in range(2 * polishes):
        if step == merge_at:
            own_cost, current = current.cost, objective.recombine(best, current)
        polish = strategies.polishing[step % len(strategies.polishing)]
        current = objective.recombine(current, objective.layout(polish(current.order, work / 4 / polishes)))
        yield current
    return own_cost, objective.recombine(best, current)
