"""Shortest paths for the separation oracles, for several sets of lengths at once."""

from dataclasses import dataclass

import numpy as np

from .arrays import Floats, Integers

ZERO = -1
"""In place of a variable: the arc's length is fixed at 0."""

FREE = -2
"""In place of a variable: the arc's length costs nothing, so it is long enough for no path to use it."""

TICKS = 2.0**51
"""Lengths become whole numbers of ticks, this many to the cap, so that floats add them without error."""


@dataclass(frozen=True)
class Arcs:
    """The arcs of a graph, numbered as certificates number them, and the variables that are their lengths."""

    n: int
    tails: Integers
    heads: Integers
    variable: Integers
    variables: int


class ShortestPaths:
    """All distances, up to `cap`, in layers. In layer i, arc a has the length factors[i, a]·x[variable[a]]."""

    def __init__(self, arcs: Arcs, x: Floats, factors: Floats, cap: float) -> None:
        self.arcs, self.factors, self.tick = arcs, factors, cap / TICKS
        lengths = np.concatenate([x, [np.inf, 0.0]])[arcs.variable] * factors
        # Each arc has at least one tick, so that following shortest arcs backwards never goes in circles.
        self.lengths = np.floor(np.minimum(lengths, cap) / self.tick) + 1
        self.ticks = np.full((len(factors), arcs.n, arcs.n), TICKS)
        pairs = (np.arange(len(factors))[:, None] * arcs.n + arcs.tails) * arcs.n + arcs.heads
        np.minimum.at(self.ticks.reshape(-1), pairs.ravel(), self.lengths.ravel())
        np.einsum("kii->ki", self.ticks)[:] = 0
        self.work = 40.0 * self.ticks.size * arcs.n  # In floating-point operations of a matrix product.
        through = np.empty_like(self.ticks)
        for via in range(arcs.n):  # Floyd and Warshall.
            np.add(self.ticks[:, :, via, None], self.ticks[:, None, via, :], out=through)
            np.minimum(self.ticks, through, out=self.ticks)

    def distances(self) -> Floats:
        """Never more than the true distances, and less only by n ticks or by the cap."""
        distances: Floats = np.maximum(self.ticks - self.arcs.n, 0) * self.tick
        return distances

    def trees(
        self, layers: Integers, roots: Integers, members: Integers, *, inward: bool
    ) -> tuple[Integers, Floats]:
        """For each row, shortest paths between a root and the vertices where `members` is not 0.

        Returns each vertex's arc on the way to the root (−1 for the root), and the sum of the paths' lengths as
        coefficients of the variables. The members must be nearer than the cap.
        """
        arcs, count = self.arcs, len(roots)
        near, far = (arcs.heads, arcs.tails) if inward else (arcs.tails, arcs.heads)
        ticks = self.ticks[layers, :, roots] if inward else self.ticks[layers, roots]
        row, arc = np.nonzero(ticks[:, near] + self.lengths[layers] == ticks[:, far])
        tree = np.full((count, arcs.n), -1)
        tree[row, far[arc]] = arc

        row, vertex = np.nonzero(members)
        rows_used, arcs_used = [row[:0]], [row[:0]]
        while len(row):
            arc = tree[row, vertex]
            onward = arc >= 0
            row, arc = row[onward], arc[onward]
            vertex = near[arc]
            rows_used.append(row)
            arcs_used.append(arc)
        row, arc = np.concatenate(rows_used), np.concatenate(arcs_used)
        width = arcs.variables + 1  # Arcs of length ZERO land in a spare first column.
        totals = np.bincount(
            row * width + arcs.variable[arc] + 1, self.factors[layers[row], arc], count * width
        )
        return tree, totals.reshape(count, width)[:, 1:].astype(np.float64)


def nearest_sets(distances: Floats, roots: Integers, sizes: Integers) -> Integers:
    """For each row, 2 at the root, 1 at the other vertices among the `size` nearest, and 0 elsewhere."""
    row = np.arange(len(roots))
    distances = distances.copy()
    distances[row, roots] = -1
    members = np.zeros(distances.shape, dtype=np.int64)
    members[row[:, None], np.argsort(distances, kind="stable")] = (
        np.arange(distances.shape[1]) < sizes[:, None]
    )
    members[row, roots] = 2
    return members
