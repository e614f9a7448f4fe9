"""Spheres, adjusted cuts and volumes, as defined in Section 5.2."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from math import ceil

from proofs_checks.directed import DoubleMetric


class Spheres:
    """The spheres around `root` in the subgraph on `vertices`, under d_k with k = |vertices|.

    A reverse sphere uses distances to the root. It is a sphere of the graph with every edge turned round.
    Distances and the edges' volumes w·(q·d_R + p·d_L) are held as whole multiples of a unit.
    """

    def __init__(
        self, metric: DoubleMetric, vertices: Sequence[int], root: int, *, reverse: bool = False
    ) -> None:
        instance = metric.instance
        self.k = len(vertices)
        d = metric.d(self.k)
        self._scale, rows = d.scale, d.rows
        self._distance = {v: rows[v][root] if reverse else rows[root][v] for v in vertices}
        self.delta = Fraction(max(self._distance.values()), self._scale)
        self.seed = metric.value / instance.n
        # If p = ∞ then d_L = 0, so an edge's tail is never farther than its head, and no edge enters a sphere.
        self.p, self.q = instance.p or Fraction(0), instance.q
        volumes, self._unit = metric.edge_volumes
        self._edges = [
            (v, u, w, volume) if reverse else (u, v, w, volume)
            for (u, v, w), volume in zip(instance.edges, volumes, strict=True)
            if u in self._distance and v in self._distance
        ]

    @cached_property
    def distance(self) -> dict[int, Fraction]:
        """d_k between the root and each vertex."""
        return {v: Fraction(distance, self._scale) for v, distance in self._distance.items()}

    def breakpoints(self) -> Iterator[Fraction]:
        """The distinct positive distances, ascending."""
        return (Fraction(distance, self._scale) for distance in sorted({*self._distance.values()} - {0}))

    def members(self, r: Fraction) -> frozenset[int]:
        """N_k(root, r), an open sphere."""
        limit = ceil(r * self._scale)
        return frozenset(v for v, distance in self._distance.items() if distance < limit)

    def adjusted_weight(self, r: Fraction) -> Fraction:
        """Definition 2, and the left derivative of the volume."""
        leaving, entering = self._cut(self.members(r))
        return self.q * sum(w for _, w in leaving) + self.p * sum(w for _, w in entering) / self.k

    def volume(self, r: Fraction) -> Fraction:
        """Vol_{k,root}(r)."""
        sphere = self.members(r)
        leaving, entering = self._cut(sphere)
        return (
            self.seed * max(len(sphere), 1)
            + self._unit * sum(volume for u, v, _, volume in self._edges if u in sphere and v in sphere)
            + self.q * self._covered(leaving, r)
            + self.p / self.k * self._covered(entering, r)
        )

    def _cut(self, sphere: frozenset[int]) -> tuple[list[tuple[int, Fraction]], list[tuple[int, Fraction]]]:
        """Cut_{k,R} and Cut_{k,L}, each edge as its end in the sphere and its weight."""
        leaving = [(u, w) for u, v, w, _ in self._edges if u in sphere and v not in sphere]
        entering = [(v, w) for u, v, w, _ in self._edges if v in sphere and u not in sphere]
        return leaving, entering

    def _covered(self, cut: list[tuple[int, Fraction]], r: Fraction) -> Fraction:
        """Σ w·(r − d_k(root, v)): the part of the cut's edges that lies within the sphere."""
        return r * sum(w for _, w in cut) - Fraction(sum(w * self._distance[v] for v, w in cut), self._scale)
