"""`--method exact`: the optimum, with a proof wherever one is within reach."""

from dataclasses import replace
from math import inf

from proofs_checks import Instance, Order, cost
from proofs_checks.instance import require_problem

from ..answer import Answer
from ..errors import OutOfReach
from ..exact.budget import Budget
from ..exact.outcome import Outcome
from ..exact.parts import Part, independent_parts, join, restricted
from ..exact.selection import branchable, provable, solvable, solve_part
from ..run import Run
from ..search import cheap_bound, search_order

IMPROVEMENT_WORK = 10**8
"""What `improve` may spend when there is no time limit: some seconds."""

_EXACT_SHARE = 0.85
"""Of a time limit. If the exact algorithms do not finish, local search and a cheap bound get the rest."""

_CHECK_SECONDS_PER_EDGE = 2e-5


def answer(instance: Instance, run: Run) -> Answer:
    """Runs until the optimum is known or the run ends. Raises OutOfReach at once if there is no hope."""
    parts = independent_parts(instance)
    for part in parts:
        if not solvable(part.instance):
            raise _out_of_reach(instance, part.instance)
    budget = _budget(instance, run.portion(_EXACT_SHARE), inf)
    found = _solve(instance, parts, budget, [None] * len(parts))
    if found.lower_bound == cost(instance, found.order):
        return found
    rest = run.within(run.remaining() - budget.reserve)
    if rest.expired() and found.evidence:
        return found
    if not found.solver_optimal:
        order = search_order(instance, rest.portion(0.5), lower_bound=found.lower_bound, start=found.order)
        found = replace(found, order=order)
    bound, evidence = cheap_bound(instance, rest.portion(0.8), target=cost(instance, found.order))
    return replace(found, lower_bound=bound, evidence=evidence) if bound > found.lower_bound else found


def within_reach(instance: Instance) -> bool:
    """Whether `improve` has an algorithm with a proof for every part of the instance."""
    return all(provable(part.instance) for part in independent_parts(instance))


def improve(instance: Instance, run: Run, start: Answer) -> Answer:
    """An order and a certified bound, neither worse than those of `start`, whose evidence must suit any order.

    Works until the deadline, or without one for a fixed amount of work.
    """
    parts = independent_parts(instance)
    budget = _budget(instance, run, inf if run.timed else IMPROVEMENT_WORK)
    found = _solve(instance, parts, budget, [*restricted(parts, start.order)])
    if found.lower_bound > start.lower_bound:
        return replace(found, solver_optimal=False)
    return replace(start, order=found.order)


def answer_by_tree(instance: Instance, run: Run) -> Answer:
    """For dca and dfes: branch and cut alone, on the whole graph, however small it is."""
    from ..exact.tree import solve_by_tree

    require_problem(instance, ["dca", "dfes"], "a branching tree")
    if not branchable(instance):
        raise _out_of_reach(instance, instance)
    start = search_order(instance, run, effort=0)
    outcome = (
        solve_by_tree(instance, _budget(instance, run, inf), start) if instance.edges else Outcome(start)
    )
    return join(instance, [Part(list(range(instance.n)), instance)], [outcome])


def _budget(instance: Instance, run: Run, limit: float) -> Budget:
    return Budget(run, limit, reserve=_CHECK_SECONDS_PER_EDGE * (instance.n + len(instance.edges)))


def _solve(instance: Instance, parts: list[Part], budget: Budget, starts: list[Order | None]) -> Answer:
    """Small parts first. Each but the last may use half of the time that is left."""
    run = budget.run
    queue = sorted(range(len(parts)), key=lambda i: parts[i].instance.n)
    if sum(bool(part.instance.edges) for part in parts) > 1:  # A part's figures are not those of the whole.
        report = run.report
        run = replace(run, on_progress=lambda progress: report(progress.stage))
    outcomes = {}
    for i in queue:
        budget.run = run if i == queue[-1] else run.within((run.remaining() + budget.reserve) / 2)
        outcomes[i] = solve_part(parts[i].instance, budget, starts[i])
    return join(instance, parts, [outcomes[i] for i in range(len(parts))])


def _out_of_reach(instance: Instance, part: Instance) -> OutOfReach:
    subject = "this graph" if part.n == instance.n else "a component of this graph"
    return OutOfReach(
        f"{subject} has {part.n} vertices and {len(part.edges)} edges, too many to solve {instance.problem} "
        "exactly; the methods auto and search give a good order and a certified bound"
    )
