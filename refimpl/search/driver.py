"""A search from start to end: constructive orders first, then the compiled strategies."""

from collections.abc import Iterator
from fractions import Fraction
from math import sqrt

from proofs_checks import InputError, Instance, Order, check_permutation

from ..run import Run
from .objective import Layout, Objective
from .traversal import adjacency, breadth_first, depth_first, peeled, topological

MAX_DEFAULT_WORK = 3e9


def default_work(objective: Objective) -> float:
    """In steps of the inner loops: milliseconds for 10 vertices, and under a minute for any size."""
    return min(2000 * objective.n**3, 3e7 * sqrt(objective.n + len(objective.arcs)), MAX_DEFAULT_WORK)


def search(instance: Instance, run: Run, effort: float, lower_bound: Fraction, start: Order | None) -> Order:
    if not effort >= 0:
        raise InputError(f"effort: expected a number from 0 up, found {effort}")
    objective = Objective(instance)
    goal = lower_bound // objective.unit
    best: Layout | None = None

    def settled(layout: Layout) -> bool:
        nonlocal best
        previous, best = best, layout if best is None else objective.recombine(best, layout)
        if previous is None or best.cost < previous.cost:
            run.report("searching", best.cost * objective.unit)
        return best.cost <= goal or run.expired()

    if start is None:
        starts = map(objective.layout, _constructive_orders(objective))
    else:
        starts = map(objective.adopt, [check_permutation(instance, start)])
    done = any(map(settled, starts))
    assert best is not None
    if not done and effort > 0:
        from .schedule import attempts

        any(map(settled, attempts(objective, run, best, effort * default_work(objective))))
    return objective.restore(best.order)


def _constructive_orders(objective: Objective) -> Iterator[list[int]]:
    n, arcs = objective.n, objective.arcs
    yield depth_first(adjacency(n, arcs), range(n))
    if not objective.undirected:
        order = peeled(n, arcs)  # It goes by weight, so it does not see a precedence of weight 0.
        yield topological(adjacency(n, arcs), order) if objective.precedences else order
    if not objective.q:
        return
    neighbours = adjacency(n, arcs, backward=True)
    far_ends = [group[-1] for group in breadth_first(neighbours, range(n))]
    swept = [v for group in breadth_first(neighbours, far_ends) for v in group]
    for order in (swept, depth_first(neighbours, far_ends)):
        for directed in [order] if objective.undirected else [order, order[::-1]]:
            yield topological(adjacency(n, arcs), directed) if objective.precedences else directed
