"""Which provers suit a piece, and in which order."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf

from proofs_checks import Instance, Order, cost
from proofs_checks.arrangement import round_up_bound
from proofs_checks.optimality.statements import price_count

from ..bounds.packing import OPENING_WORK
from ..exact.budget import Budget
from ..exact.limits import MAX_SCIP_VERTICES
from ..exact.outcome import Outcome
from ..exact.rotation import rotatable, solve_by_rotation
from ..exact.subsets import compilable, replayable, solve_by_subsets, work_of
from ..run import Run
from ..search import search_order
from .board import Piece
from .provers import Branching, GreedyPacking, InOneGo, Packing, Program, Prover

_PACKING_BESIDE_TREE = 60_000
"""From this many prices on, a tree is slow enough to start for a packing to be worth having meanwhile."""

_GREEDY_FROM, _SLOW_FROM = 50_000, 400_000
_TO_BEAT_GREEDY = 100_000
"""From these numbers of edges on, dfes gets greedy cycles first, and a tree only if there is time for this much work
on each edge. On a generated graph of a million edges, the tree had three fifths of their bound after a minute."""

_WARM_START = 0.05
"""The rotation program prunes by the best order, so that gets this much of a search first."""

_SEMIDEFINITE_UP_TO, _SEMIDEFINITE_EFFORT = 60, 0.1


@dataclass(frozen=True)
class Ambition:
    """What a method asks for. Work is in steps of a nanosecond or two."""

    proofs: bool
    """Whether to try more than a cheap bound."""

    unchecked: bool
    """Whether to fall back on algorithms that give no proof."""

    bounding: float
    """The most work on bounds, and for each prover that cannot be paused."""

    effort: float
    """Each searcher's work, as a multiple of the search's default."""


def branchable(instance: Instance) -> bool:
    from ..bounds.ordering.model import fits

    return fits(instance)


def solvable(instance: Instance) -> bool:
    """Whether some algorithm would find the optimum, given enough time."""
    return not instance.m or instance.n <= MAX_SCIP_VERTICES or branchable(instance)


def stages(piece: Piece, ambition: Ambition, run: Run) -> Iterator[list[Prover]]:
    """The provers of a stage share the time. The next stage is asked for when they have all ended."""
    instance, arguments = piece.kernel.instance, (piece.kernel, piece.incumbent, run)
    packing = Packing(*arguments)
    packing.opening, packing.limit = OPENING_WORK * instance.m, ambition.bounding

    def in_one_go(stage: str, program: Program, duration: float = 0.0) -> list[Prover]:
        prover = InOneGo(*arguments, stage, program)
        prover.limit, prover.duration = ambition.bounding, duration
        return [prover]

    if instance.problem == "uca":
        small = ambition.proofs and instance.n <= _SEMIDEFINITE_UP_TO
        if ambition.proofs and rotatable(instance):
            yield in_one_go("rotation program", _rotation, 2.0**instance.n * instance.n**2)
        packing.limit = min(packing.limit, 1e5 * instance.n**2 if small else inf)
        yield [packing]
        if small:
            yield in_one_go("semidefinite program", _semidefinite, 1e4 * instance.n**3)
    else:
        whole = instance is piece.part.instance  # Only a tree can prove anything from a kernel.
        replay = ambition.proofs and whole and replayable(instance)
        if greedy := not instance.q and instance.m >= _GREEDY_FROM:
            cycles = GreedyPacking(*arguments)
            cycles.opening, cycles.whole = 60 * instance.m, whole
            yield [cycles]
        if (ambition.proofs or not instance.q) and branchable(instance):
            tree = Branching(*arguments)
            tree.persistent = ambition.unchecked
            tree.opening = 300 * (price_count(instance) + instance.m)
            tree.worthwhile = _TO_BEAT_GREEDY * instance.m if greedy and instance.m > _SLOW_FROM else 0
            if replay:  # The program is sure to finish, so the tree gets only a part of the program's work.
                tree.limit = Budget.STEP * work_of(instance.n) / 2
            packing.limit = min(packing.limit, 5 * tree.opening)
            yield [packing, tree] if price_count(instance) >= _PACKING_BESIDE_TREE else [tree]
        elif whole and not greedy:
            yield [packing]
        if replay or (ambition.unchecked and whole and compilable(instance)):
            yield in_one_go("subset program", lambda graph, budget, _: solve_by_subsets(graph, budget))
    if ambition.unchecked and instance.n <= MAX_SCIP_VERTICES:
        yield in_one_go("SCIP", _scip, 1e13)


def _rotation(instance: Instance, budget: Budget, start: Order) -> Outcome:
    start = search_order(instance, budget.run.portion(0.3), effort=_WARM_START, start=start)
    return solve_by_rotation(instance, budget, start)


def _semidefinite(instance: Instance, budget: Budget, start: Order) -> Outcome:
    from ..methods.paper_undirected import bound

    run = budget.run.within(budget.seconds() / 2 if budget.run.timed else inf)
    value, (evidence,) = bound(instance, run, effort=_SEMIDEFINITE_EFFORT)
    return Outcome(start, round_up_bound(instance, value), {"proof": "whole", "whole": evidence})


def _scip(instance: Instance, budget: Budget, start: Order) -> Outcome | None:
    from ..exact.scip import solve_with_scip

    found = solve_with_scip(instance, budget.run, start=start)
    better = found.order is not None and cost(instance, found.order) <= cost(instance, start)
    return Outcome(found.order, optimal=found.optimal) if found.order and better else None
