"""Finding the evidence that `proofs_checks.bounds` checks. Floats propose the amounts; integers cap them."""

from fractions import Fraction

from proofs_checks import Instance
from proofs_checks.arrangement import round_up_bound
from proofs_checks.bounds import check_packing
from proofs_checks.bounds.prices import Prices
from proofs_checks.fields import Json
from proofs_checks.rationals import coprime_integers

from ...run import Run
from .stars import star_shares

_RESOLUTION = 720720
"""Units in the weights' common measure. Every number up to 16 divides it, so simple fractions are exact."""

_LEAST_SECONDS = 0.25
"""With less time left, cycles and trees are not tried: their code may first have to be compiled."""


def packing_bound(instance: Instance, run: Run, target: Fraction | None) -> tuple[Fraction, tuple[Json, ...]]:
    """The better of stars alone and of cycles and trees with stars on what they leave."""
    weights, unit = coprime_integers([w for _, _, w in instance.edges])
    if not any(weights):
        return Fraction(0), ()
    capacity = [w * _RESOLUTION for w in weights]
    prices = Prices(instance)

    def completed(
        cycles: list[Json], trees: list[Json], left: list[int]
    ) -> tuple[Fraction, tuple[Json, ...]]:
        evidence = {"kind": "packing", "unit": str(unit / _RESOLUTION), "cycles": cycles, "trees": trees}
        whole = evidence | star_shares(instance, prices, left, run)
        return round_up_bound(instance, check_packing(instance, whole)), (whole,)

    best = completed([], [], capacity) if prices.of_distance(1) else (Fraction(0), ())
    if (target is None or best[0] < target) and run.remaining() > _LEAST_SECONDS:
        from .pieces import pack_pieces

        packed = completed(*pack_pieces(instance, prices, capacity, run))
        best = packed if packed[0] > best[0] else best
    return best
