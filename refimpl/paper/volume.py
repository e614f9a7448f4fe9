"""Spheres, adjusted cuts and volumes, as defined in Section 5.2."""

from collections.abc import Sequence
from fractions import Fraction

from proofs_checks.directed import DoubleMetric


class Spheres:
    """The spheres around `root` in the subgraph on `vertices`, under d_k with k = |vertices|.

    A reverse sphere uses distances to the root. It is a sphere of the graph with every edge turned round.
    """

    def __init__(
        self, metric: DoubleMetric, vertices: Sequence[int], root: int, *, reverse: bool = False
    ) -> None:
        instance = metric.instance
        self.k = len(vertices)
        d = metric.d(self.k)
        self.distance = {v: d(v, root) if reverse else d(root, v) for v in vertices}
        self.seed = metric.value / instance.n
        # If p = ∞ then d_L = 0, so an edge's tail is never farther than its head, and no edge enters a sphere.
        self.p, self.q = instance.p or Fraction(0), instance.q
        self.edges = [
            (*((v, u) if reverse else (u, v)), w, right, left)
            for (u, v, w), right, left in zip(instance.edges, metric.right, metric.left, strict=True)
            if u in self.distance and v in self.distance
        ]

    def members(self, r: Fraction) -> frozenset[int]:
        """N_k(root, r), an open sphere."""
        return frozenset(v for v, distance in self.distance.items() if distance < r)

    def adjusted_weight(self, r: Fraction) -> Fraction:
        """Definition 2, and the left derivative of the volume."""
        sphere = self.members(r)
        leaving = sum(w for u, v, w, _, _ in self.edges if u in sphere and v not in sphere)
        entering = sum(w for u, v, w, _, _ in self.edges if u not in sphere and v in sphere)
        return self.q * leaving + self.p * entering / self.k

    def volume(self, r: Fraction) -> Fraction:
        """Vol_{k,root}(r)."""
        sphere = self.members(r)
        total = self.seed * max(len(sphere), 1)
        for u, v, w, right, left in self.edges:
            if u in sphere and v in sphere:
                total += w * (self.q * right + self.p * left)
            elif u in sphere:
                total += self.q * w * (r - self.distance[u])
            elif v in sphere:
                total += self.p * w / self.k * (r - self.distance[v])
        return total
