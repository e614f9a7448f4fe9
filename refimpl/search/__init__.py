"""Local search for all six problems. numpy and numba load on first use."""

from fractions import Fraction

from proofs_checks import Instance, Order
from proofs_checks.fields import Json

from ..run import Run

__all__ = ["cheap_bound", "search_order"]


def search_order(
    instance: Instance,
    run: Run,
    *,
    effort: float = 1.0,
    lower_bound: Fraction = Fraction(0),
    start: Order | None = None,
) -> Order:
    """A good feasible order, the same for the same seed unless the run ends first.

    `effort` multiplies the default amount of work: 0.05 gives a warm start, 0 a constructive order that
    needs no compiled code, and infinity searches until the run ends. The search also stops at an order
    whose cost, loops aside, meets `lower_bound`. It returns nothing worse than a feasible `start`.
    """
    from .driver import search

    return search(instance, run, effort, lower_bound, start)


def cheap_bound(
    instance: Instance, run: Run, *, target: Fraction | None = None
) -> tuple[Fraction, tuple[Json, ...]]:
    """A lower bound on the cost, loops aside, with evidence that suits any order.

    Once it reaches `target`, the cost of a known order, no better one is sought.
    """
    from ..bounds.packing import packing_bound

    return packing_bound(instance, run, target)
