"""The first half of a rounding step: two large sets that are far apart, and the level cuts between them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from ..directed.metric import Metric
from ..instance import Edge
from ..ledger import UNRECORDED, Claim, Ledger

SEPARATION = Claim(
    "Section 6: separation", "Two sets, each with k/8 of a step's k vertices, are at least δ > 0 apart."
)

BALANCE = Fraction(1, 8)


@dataclass(frozen=True)
class Level:
    """The cut around `inside`, which stays the same for a range of `width` in the distance from the first set."""

    inside: frozenset[int]
    width: Fraction
    weight: Fraction


def check_separation(
    d: Metric,
    vertices: Sequence[int],
    first: Sequence[int],
    second: Sequence[int],
    delta: Fraction,
    *,
    ledger: Ledger = UNRECORDED,
) -> None:
    SEPARATION.require({*first, *second} <= set(vertices), "sets within the subgraph", A=first, B=second)
    SEPARATION.require(delta > 0 and len(vertices) > 0, "0 < δ", delta=delta)
    k, size = len(vertices), min(len(set(first)), len(set(second)))
    SEPARATION.require_at_most(BALANCE * k, size, "k/8 ≤ each set's size", A=first, B=second)
    nearest, a, b = min((d(a, b), a, b) for a in set(first) for b in set(second))
    SEPARATION.require_at_most(delta, nearest, "δ ≤ d(a,b)", a=a, b=b)
    ledger.record(SEPARATION, BALANCE * k / size, k=k, delta=delta)


def level_cuts(
    d: Metric, vertices: Sequence[int], edges: Sequence[Edge], first: Sequence[int], delta: Fraction
) -> list[Level]:
    """The distinct cuts {v: d(first, v) < t} for 0 < t ≤ δ, with their weight among `edges`."""
    distance = {v: min(d(a, v) for a in set(first)) for v in vertices}
    levels = []
    for start, end in pairwise([*sorted({x for x in distance.values() if x < delta}), delta]):
        inside = frozenset(v for v in vertices if distance[v] <= start)
        weight = sum((w for u, v, w in edges if (u in inside) != (v in inside)), Fraction(0))
        levels.append(Level(inside, end - start, weight))
    return levels
