"""Optimal orders from the subset program, for every problem but uca."""

from collections.abc import Callable
from time import monotonic

from proofs_checks import Instance, Order
from proofs_checks.optimality.subsets import Charges, best_rows, charges_of
from proofs_checks.optimality.tables import MAX_TABLE_VERTICES, table_fits

from ..run import Run
from .outcome import Outcome

INSTANT_VERTICES = 12
"""Up to here the program and its replay take milliseconds, and finish even if the run has ended."""

MAX_COMPILED_VERTICES = 27
"""The table then takes 1 GB."""

_COMPILED_FROM = 20
_COMPILED_CEILING = 2**62
_SLOWDOWN = 1.5
"""How much slower a large table may be, step for step, than a small one that fits the cache."""


def replayable(instance: Instance) -> bool:
    """Whether the checker will replay the program."""
    return instance.n <= MAX_TABLE_VERTICES and table_fits(instance.n, charges_of(instance).largest)


def compilable(instance: Instance) -> bool:
    """Whether the table fits in memory and no sum can overflow 64 bits."""
    return instance.n <= MAX_COMPILED_VERTICES and charges_of(instance).largest < _COMPILED_CEILING


def solve_by_subsets(instance: Instance, run: Run) -> Outcome | None:
    """The optimum, with a proof if there is room and time to replay it. None if the run ends first.

    The instance must be `replayable` or `compilable`.
    """
    n, charges = instance.n, charges_of(instance)
    instant = n <= INSTANT_VERTICES
    replay_seconds = _replay_seconds(charges) if run.timed and not instant else 0.0
    if n >= _COMPILED_FROM and compilable(instance):
        from .subset_kernel import compiled_table

        array = compiled_table(charges, run)
        best = None if array is None else array.item
    else:
        best = _plain_table(charges, Run() if instant else run)
    if best is None:
        return None
    order = _trace(charges, best)
    if instant or (replayable(instance) and run.remaining() > replay_seconds):
        return Outcome(order, best(2**n - 1) * charges.unit, {"proof": "subsets"}, True, replay_seconds)
    return Outcome(order, optimal=True)


def _plain_table(charges: Charges, run: Run) -> Callable[[int], int] | None:
    table: list[int] = []
    for row in best_rows(charges):
        if run.expired():
            return None
        table += row
    return table.__getitem__


def _trace(charges: Charges, best: Callable[[int], int]) -> Order:
    """Walk back from the set of all vertices, each time dropping the best last vertex."""
    remaining = list(range(len(charges.left)))
    backwards = []
    while remaining:
        members = sum(1 << v for v in remaining)
        ways = ((best(members - 2**v) + sum(charges.left[v][u] for u in remaining), -v) for v in remaining)
        last = -min(ways)[1]  # Of equals the highest, so that ties leave the vertices in their given order.
        remaining.remove(last)
        backwards.append(last)
    return Order(tuple(reversed(backwards)))


def _replay_seconds(charges: Charges) -> float:
    """Extrapolated from a replay on the first few vertices."""
    n, k = len(charges.left), INSTANT_VERTICES
    across, left = ([row[:k] for row in matrix[:k]] for matrix in (charges.across, charges.left))
    began = monotonic()
    _plain_table(Charges(across, left, charges.unit), Run())
    return _SLOWDOWN * (monotonic() - began) * (n << n) / (k << k)
