"""The least that a unit of weight on a cycle, a tree or a set of edges costs, whatever the order."""

from collections.abc import Iterator
from itertools import count, repeat

from ..instance import PENALIZED, Instance
from ..rationals import coprime_integers


class Prices:
    """Prices in multiples of `unit`. Without penalties, `p` is None and `q` is 1."""

    def __init__(self, instance: Instance) -> None:
        (p, self.q), self.unit = coprime_integers([instance.p or 0, instance.q])
        self.p = p if instance.problem in PENALIZED and instance.p is not None else None
        self.n = instance.n
        self.circular = instance.problem in ("dca", "uca")

    def of_distance(self, k: int) -> int:
        """A path whose ends are k places apart either covers that distance or has an edge pointing left."""
        return self.q * k if self.p is None else min(self.q * k, self.p)

    def of_cycle(self, edges: int) -> int:
        """A closed directed walk has an edge pointing left. In dca, it goes round the circle.

        The other problems have none: their graphs are acyclic, or their edges stored with u < v.
        """
        return self.n if self.p is None else self.p + (edges - 1) * self.of_distance(1)

    def from_one_vertex(self, *, directed: bool) -> Iterator[int]:
        """Ascending prices of paths between one vertex and distinct others.

        Each distance is available once to paths that all leave the vertex or all enter it, else twice.
        """
        for k in count(1):
            yield from repeat(self.of_distance(k), 1 if directed else 2)

    def of_distinct_edges(self) -> Iterator[int]:
        """Ascending prices of distinct edges: at most n span k places on a circle, and n − k on a line."""
        for k in range(1, self.n):
            yield from repeat(self.of_distance(k), self.n if self.circular else self.n - k)
        if self.p is not None:
            yield from repeat(self.p)
