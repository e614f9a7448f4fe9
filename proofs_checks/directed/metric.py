"""Directed metrics (Definition 1), and constraint (3)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from heapq import heappop, heappush

from ..errors import InputError
from ..ledger import UNRECORDED, Claim, Ledger
from ..rationals import Rational, common_denominator, exact

TRIANGLE = Claim("Constraint (3)", "d(u,u) = 0 and d(u,w) ≤ d(u,v) + d(v,w): each d_k is a directed metric.")

MAX_METRIC_BITS = 2**33
"""Evidence is refused if the distances that it defines would fill more bits than this."""


@dataclass(frozen=True)
class Metric:
    """The distances d(u, v) = rows[u][v] / scale. Integers keep the checks fast."""

    rows: Sequence[Sequence[int]]
    scale: int

    @staticmethod
    def of(matrix: Sequence[Sequence[Rational]]) -> "Metric":
        """From a square matrix of ints or Fractions."""
        if any(len(row) != len(matrix) for row in matrix):
            raise InputError("distances: the matrix is not square")
        rows = [[exact(d, f"distances, row {u}") for d in row] for u, row in enumerate(matrix)]
        scale = common_denominator(d for row in rows for d in row)
        return Metric([[int(d * scale) for d in row] for row in rows], scale)

    def __call__(self, u: int, v: int) -> Fraction:
        return Fraction(self.rows[u][v], self.scale)


def require_affordable(n: int, metrics: int, scale: int) -> None:
    if metrics * n * n * (256 + scale.bit_length()) > MAX_METRIC_BITS:
        raise InputError(f"{metrics} metrics on {n} vertices exceed the limit of {MAX_METRIC_BITS} bits")


def shortest_paths(n: int, arcs: Iterable[tuple[int, int, int]], cap: int, scale: int) -> Metric:
    """min(cap, distance) for all pairs, by Dijkstra's algorithm on (tail, head, length ≥ 0) arcs."""
    leaving: list[dict[int, int]] = [{} for _ in range(n)]
    for tail, head, length in arcs:
        if length < leaving[tail].get(head, cap):
            leaving[tail][head] = length
    rows = []
    for source in range(n):
        row = [cap] * n
        row[source] = 0
        heap = [(0, source)]
        while heap:
            distance, tail = heappop(heap)
            if distance == row[tail]:
                for head, length in leaving[tail].items():
                    if distance + length < row[head]:
                        row[head] = distance + length
                        heappush(heap, (distance + length, head))
        rows.append(row)
    return Metric(rows, scale)


def check_triangle_inequality(d: Metric, *, ledger: Ledger = UNRECORDED) -> None:
    """Definition 1, which is constraint (3) with the part of (5) that concerns d_k."""
    for u, row in enumerate(d.rows):
        TRIANGLE.require_equal(d(u, u), 0, "d(u,u) = 0", u=u)
        TRIANGLE.require_at_most(0, Fraction(min(row), d.scale), "0 ≤ d(u,v)", u=u, v=row.index(min(row)))
    # All w are compared at once: a row is packed into one integer, a field for each w. Each field starts with
    # its top bit set, and still has it after adding d(u,v) + d(v,w) − d(u,w) exactly when that is not negative.
    width = max(map(max, d.rows), default=0).bit_length() + 2
    ones = sum(1 << width * w for w in range(len(d.rows)))
    top_bits = ones << width - 1
    packed = [sum(distance << width * w for w, distance in enumerate(row)) for row in d.rows]
    for u, row in enumerate(d.rows):
        start = top_bits - packed[u]
        for v, distance in enumerate(row):
            if (start + distance * ones + packed[v]) & top_bits != top_bits:
                for w in range(len(row)):
                    clause = "d(u,w) ≤ d(u,v) + d(v,w)"
                    TRIANGLE.require_at_most(d(u, w), d(u, v) + d(v, w), clause, u=u, v=v, w=w)
    ledger.record(TRIANGLE)
