"""`--method auto`: the best order and the best certified bound that the other methods give together."""

from dataclasses import replace
from math import inf

from proofs_checks import Instance, cost
from proofs_checks.arrangement import round_up_bound
from proofs_checks.instance import UNDIRECTED

from ..answer import Answer
from ..exact.parts import independent_parts
from ..run import Run
from . import exact
from .search import before_check, first_answer, search_on

PROVE_AT_ONCE, PROVE_CIRCLE_AT_ONCE = 14, 10
"""Up to this many vertices in a component, a proof takes less time than loading the compiled search."""

RELAX_UP_TO = 60
"""The most vertices at which the paper's relaxation is tried as a bound, where no proof is in reach."""

RELAXATION_EFFORT = 0.1

SEARCH_SHARE, BOUND_SHARE = 0.3, 0.7
"""Of the time that is left: for the first search, and then for the bound. The rest is for more search."""


def answer(instance: Instance, run: Run) -> Answer:
    small = PROVE_CIRCLE_AT_ONCE if instance.problem == "uca" else PROVE_AT_ONCE
    if all(part.instance.n <= small for part in independent_parts(instance)):
        return exact.answer(instance, run)
    run = before_check(instance, run)
    found = first_answer(instance, run)
    provable = exact.within_reach(instance)
    if provable or instance.n <= RELAX_UP_TO:
        found = search_on(instance, run.portion(SEARCH_SHARE), found, 0.3)
        if found.lower_bound < cost(instance, found.order) and not run.expired():
            found = (exact.improve if provable else _relax)(instance, run.portion(BOUND_SHARE), found)
    return search_on(instance, run, found, inf if run.timed else 1.0)


def _relax(instance: Instance, run: Run, start: Answer) -> Answer:
    from . import paper_directed, paper_undirected

    method = paper_undirected if instance.problem in UNDIRECTED else paper_directed
    bound, evidence = method.bound(instance, run, effort=RELAXATION_EFFORT)
    if bound <= start.lower_bound:
        return start
    return replace(start, lower_bound=round_up_bound(instance, bound), evidence=evidence)
