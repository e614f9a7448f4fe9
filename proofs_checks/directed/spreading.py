"""The spreading constraint (4), through the separation oracle of Lemma 3."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from itertools import accumulate
from operator import add

from ..errors import InputError
from ..ledger import UNRECORDED, Claim, Ledger
from .metric import Metric

SPREADING = Claim(
    "Constraint (4), Lemma 3",
    "Σ_{v∈S} d_k(u,v) + d_k(v,u) ≥ (k²−1)/4 for the k vertices S nearest to u, and so for every S.",
)


def spread(k: int) -> Fraction:
    """The right side of constraint (4)."""
    return Fraction(k * k - 1, 4)


def least_spread_sets(d: Metric, sizes: Iterable[int]) -> Iterator[tuple[int, list[int], Fraction]]:
    """Lemma 3's oracle: for each size k, the (u, S, left side) of the tightest constraint (4)."""
    trips = [
        list(map(add, row, column)) for row, column in zip(d.rows, zip(*d.rows, strict=True), strict=True)
    ]
    vertices = range(len(trips))
    nearest = [[u, *sorted((v for v in vertices if v != u), key=trips[u].__getitem__)] for u in vertices]
    totals = [list(accumulate(trips[u][v] for v in nearest[u])) for u in vertices]
    for k in sizes:
        if not 2 <= k <= len(trips):
            raise InputError(f"k = {k} is not between 2 and the number of vertices, {len(trips)}")
        total, u = min((totals[u][k - 1], u) for u in vertices)
        yield u, nearest[u][:k], Fraction(total, d.scale)


def check_spreading(d: Metric, sizes: Iterable[int], *, ledger: Ledger = UNRECORDED) -> None:
    """Constraint (4) with d as d_k, for each k in `sizes`."""
    for u, members, total in least_spread_sets(d, sizes):
        k = len(members)
        ledger.at_most(SPREADING, spread(k), total, "(k²−1)/4 ≤ Σ d_k(u,v) + d_k(v,u)", k=k, u=u, S=members)
