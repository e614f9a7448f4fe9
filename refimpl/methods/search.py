"""`--method search`: local search, with a cheap certified lower bound."""

from dataclasses import replace
from math import inf

from proofs_checks import Instance, cost

from ..answer import Answer
from ..run import Run
from ..search import cheap_bound, search_order

FIRST_EFFORT = 0.02

_CHECK_SECONDS = 3e-5
"""For each vertex and edge: the time to write and check a certificate, with room to spare."""


def answer(instance: Instance, run: Run) -> Answer:
    run = before_check(instance, run)
    return search_on(instance, run, first_answer(instance, run), inf if run.timed else 1.0)


def before_check(instance: Instance, run: Run) -> Run:
    """The same run, ending in time for the certificate to be written and checked."""
    return replace(run, deadline=run.deadline - _CHECK_SECONDS * (instance.n + len(instance.edges)))


def first_answer(instance: Instance, run: Run) -> Answer:
    """A quick order and then the bound, so that an early stop finds both."""
    order = search_order(instance, run.portion(0.5), effort=FIRST_EFFORT)
    total = cost(instance, order)
    if total == 0:
        return Answer(order)
    run.report("bounding", total)
    lower_bound, evidence = cheap_bound(instance, run.portion(0.4), target=total)
    run.report("bounding", total, lower_bound)
    return Answer(order, lower_bound, evidence)


def search_on(instance: Instance, run: Run, start: Answer, effort: float) -> Answer:
    """`start` with a better order, if one is found before the effort is spent or the bound is met."""
    if run.expired() or start.solver_optimal:
        return start
    order = search_order(instance, run, effort=effort, lower_bound=start.lower_bound, start=start.order)
    return replace(start, order=order)
