"""A search from start to end: constructive orders first, then the compiled strategies."""

from collections.abc import Iterator
from fractions import Fraction
from math import inf, sqrt

from proofs_checks import InputError, Instance, Order

from ..run import Run
from .objective import Layout, Objective
from .traversal import adjacency, breadth_first, depth_first, peeled, topological

MAX_DEFAULT_WORK = 10**10


def default_work(n: int, m: int) -> float:
    return min(2000 * n**3, 3e7 * sqrt(n + m), MAX_DEFAULT_WORK)


def search(instance: Instance, run: Run, effort: float, lower_bound: Fraction) -> Order:
    if not effort >= 0:
        raise InputError(f"effort: expected a number from 0 up, found {effort}")
    objective = Objective(instance)
    goal = lower_bound // objective.unit
    best = objective.layout(depth_first(adjacency(objective.n, objective.arcs), range(objective.n)))

    def report(layout: Layout) -> None:
        run.report("searching", layout.cost * objective.unit)

    if best.cost > goal:
        for order in _constructive_orders(objective):
            best = objective.recombine(best, objective.layout(order))
            if best.cost <= goal or run.expired():
                break
    report(best)
    if best.cost > goal and effort > 0 and not run.expired():
        from .strategies import Strategies

        work = inf if effort == inf else effort * default_work(objective.n, len(objective.arcs))
        for layout in Strategies(objective, run).layouts(best, work):
            previous, best = best, objective.recombine(best, layout)
            if best.cost < previous.cost:
                report(best)
            if best.cost <= goal:
                break
    return objective.restore(best.order)


def _constructive_orders(objective: Objective) -> Iterator[list[int]]:
    n, arcs = objective.n, objective.arcs
    if not objective.undirected:
        yield peeled(n, arcs)
    if not objective.q:
        return
    neighbours = adjacency(n, arcs, backward=True)
    far_ends = [group[-1] for group in breadth_first(neighbours, range(n))]
    swept = [v for group in breadth_first(neighbours, far_ends) for v in group]
    for order in (swept, depth_first(neighbours, far_ends)):
        for directed in [order] if objective.undirected else [order, order[::-1]]:
            yield topological(adjacency(n, arcs), directed) if objective.precedences else directed
