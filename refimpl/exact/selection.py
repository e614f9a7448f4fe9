"""Which exact algorithms can take a part, and trying them in turn."""

from collections.abc import Iterator
from dataclasses import replace

from proofs_checks import Instance, Order, cost

from ..search import search_order
from .budget import Budget
from .outcome import Outcome
from .rotation import rotatable, solve_by_rotation
from .subsets import compilable, replayable, solve_by_subsets, work_of

MAX_TREE_EDGES = 100_000
"""dfes."""

MAX_TREE_VERTICES = 300
"""dca, whose model has a column for every pair."""

MAX_SCIP_VERTICES = 60

_PROGRAM_FIRST = 14
"""Up to this many vertices a program ends before a solver library has loaded."""

_WARM_START = 0.05


def branchable(instance: Instance) -> bool:
    if instance.problem == "dca":
        return instance.n <= MAX_TREE_VERTICES
    return instance.problem == "dfes" and len(instance.edges) <= MAX_TREE_EDGES


def provable(instance: Instance) -> bool:
    """Whether some algorithm would give a proof that the checker accepts, given enough time."""
    if not instance.edges or branchable(instance):
        return True
    return rotatable(instance) if instance.problem == "uca" else replayable(instance)


def solvable(instance: Instance) -> bool:
    return provable(instance) or instance.n <= MAX_SCIP_VERTICES


def solve_part(instance: Instance, budget: Budget, start: Order | None) -> Outcome:
    """The best order and the best bound of all the algorithms that were tried.

    A caller who brings a `start` has searched already and wants proofs, so nothing else is tried.
    """
    if not instance.edges:
        return Outcome(Order(tuple(range(instance.n))), optimal=True)
    best = None if start is None else Outcome(start)
    for outcome in _attempts(instance, budget, start):
        best = outcome if best is None else _better(instance, best, outcome)
        if best.optimal:
            break
    return best or Outcome(search_order(instance, budget.run, effort=0))


def _attempts(instance: Instance, budget: Budget, start: Order | None) -> Iterator[Outcome]:
    proofs_only = start is not None
    circle = instance.problem == "uca"
    replay = not circle and replayable(instance)
    if branchable(instance) and not (replay and instance.n <= _PROGRAM_FIRST) and not budget.spent():
        from .tree import solve_by_tree

        start = start or search_order(instance, budget.run, effort=0)
        limit = budget.limit
        if replay:  # The program is sure to finish, so the tree gets only a part of the program's work.
            budget.limit = min(limit, budget.work + work_of(instance.n) // 4)
        outcome = solve_by_tree(instance, budget, start, search=not (proofs_only or replay))
        budget.limit, start = limit, outcome.order
        yield outcome
    if circle and rotatable(instance) and not budget.spent():
        small = instance.n <= _PROGRAM_FIRST
        start = start or (Order(tuple(range(instance.n))) if small else _warm_start(instance, budget))
        outcome = solve_by_rotation(instance, budget, start)
        start = outcome.order
        yield outcome
    program = replay or (not (circle or proofs_only) and compilable(instance))
    if program and not budget.spent() and (solved := solve_by_subsets(instance, budget)):
        yield solved
    if not proofs_only and instance.n <= MAX_SCIP_VERTICES and not budget.spent():
        from .scip import solve_with_scip

        start = start or _warm_start(instance, budget)
        yield Outcome(start)
        found = solve_with_scip(instance, budget.run.within(budget.seconds()), start=start)
        if found.order is not None:
            yield Outcome(found.order, optimal=found.optimal)


def _warm_start(instance: Instance, budget: Budget) -> Order:
    return search_order(instance, budget.run.within(budget.seconds() / 2), effort=_WARM_START)


def _better(instance: Instance, old: Outcome, new: Outcome) -> Outcome:
    """A solver's word that its order is optimal lapses if a cheaper one is known."""
    bounding = new if new.bound > old.bound else old
    leading = new if cost(instance, new.order) <= cost(instance, old.order) else old
    return replace(bounding, order=leading.order, optimal=leading.optimal)
