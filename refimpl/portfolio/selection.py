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
from .board import Piece
from .provers import Branching, InOneGo, Packing, Prover

_PROGRAM_FIRST = 9
"""Up to this many vertices the subset program ends before a tree has been set up."""

_PACKING_BESIDE_TREE = 20_000
"""From this many prices on, a tree is slow enough to start for a packing to be worth having meanwhile."""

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
    return not instance.edges or instance.n <= MAX_SCIP_VERTICES or branchable(instance)


def stages(piece: Piece, ambition: Ambition, run: Run) -> Iterator[list[Prover]]:
    """The provers of a stage share the time. The next stage is asked for when they have all ended."""
    instance, arguments = piece.kernel.instance, (piece.kernel, piece.incumbent, run)
    whole, circle = piece.kernel.instance is piece.part.instance, instance.problem == "uca"
    replay = ambition.proofs and whole and not circle and replayable(instance)
    subsets = InOneGo(*arguments, "subset program", lambda budget, _: solve_by_subsets(instance, budget))
    packing = Packing(*arguments)
    packing.opening, packing.limit = OPENING_WORK * len(instance.edges), ambition.bounding
    if replay and instance.n <= _PROGRAM_FIRST:
        yield [subsets]
    # Only a tree can prove anything from a kernel. Its root is a packing of cycles.
    if (ambition.proofs or not instance.q) and branchable(instance):
        tree = Branching(*arguments)
        tree.opening = 300 * (price_count(instance) + len(instance.edges))
        if replay:  # The program is sure to finish, so the tree gets only a part of the program's work.
            tree.limit = Budget.STEP * work_of(instance.n) / 2
        packing.limit = min(packing.limit, 5 * tree.opening)
        yield [packing, tree] if price_count(instance) >= _PACKING_BESIDE_TREE else [tree]
    elif whole:
        if circle and ambition.proofs and instance.n <= _SEMIDEFINITE_UP_TO:
            packing.limit = min(packing.limit, 10**5 * instance.n**2)
        yield [packing]
    if replay:
        yield [subsets]
    if circle and ambition.proofs and rotatable(instance):
        rotation = InOneGo(*arguments, "rotation program", lambda *given: solve_by_rotation(instance, *given))
        rotation.limit = ambition.bounding
        yield [rotation]
    if circle and ambition.proofs and instance.n <= _SEMIDEFINITE_UP_TO:
        yield [InOneGo(*arguments, "semidefinite program", lambda *given: _semidefinite(instance, *given))]
    if ambition.unchecked and whole and not circle and not replay and compilable(instance):
        yield [subsets]
    if ambition.unchecked and instance.n <= MAX_SCIP_VERTICES:
        yield [InOneGo(*arguments, "SCIP", lambda *given: _scip(instance, *given))]


def _semidefinite(instance: Instance, budget: Budget, start: Order) -> Outcome:
    from ..methods.paper_undirected import bound

    run = budget.run.within(budget.seconds() / 2 if budget.run.timed else inf)
    value, (evidence,) = bound(instance, run, effort=_SEMIDEFINITE_EFFORT)
    budget.work += 100 * instance.n**3
    return Outcome(start, round_up_bound(instance, value), {"proof": "whole", "whole": evidence})


def _scip(instance: Instance, budget: Budget, start: Order) -> Outcome | None:
    from ..exact.scip import solve_with_scip

    found = solve_with_scip(instance, budget.run, start=start)
    better = found.order is not None and cost(instance, found.order) <= cost(instance, start)
    return Outcome(found.order, optimal=found.optimal) if found.order and better else None
