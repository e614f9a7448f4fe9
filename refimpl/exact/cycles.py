"""Separation: the cycles of a digraph that are shorter than 1."""

from collections.abc import Iterator

import numpy as np

from .budget import Budget
from .highs import Indices, Vector

Cycle = tuple[int, ...]
"""Distinct vertices, the least first."""

_VIOLATION = 1e-4
_ALL_PAIRS_UP_TO = 160
"""Vertices. Floyd and Warshall's algorithm is then fast, and scipy need not be loaded."""

_SOURCES_AT_ONCE = 64

Paths = tuple[Indices, Vector, Indices]
"""Some sources and, in a row for each, every vertex's distance and its parent on a shortest path."""


def canonical(cycle: list[int]) -> Cycle:
    least = cycle.index(min(cycle))
    return (*cycle[least:], *cycle[:least])


def short_cycles(
    n: int, tails: Indices, heads: Indices, lengths: Vector, random: np.random.Generator, budget: Budget
) -> list[Cycle]:
    """The shortest cycle through each arc, if it is shorter than 1. A large graph yields a sample of them."""
    lengths = (
        np.maximum(lengths, 0) + (1 + random.random(len(lengths))) * _VIOLATION / n
    )  # Fewer arcs win ties.
    if n <= _ALL_PAIRS_UP_TO:
        batches = _all_pairs(n, tails, heads, lengths, budget)
    else:
        batches = _from_sources(random.permutation(n), tails, heads, lengths, budget)
    found: dict[Cycle, None] = {}
    for sources, distances, parents in batches:
        row_of = np.full(n, -1)
        row_of[sources] = np.arange(len(sources))
        rows = row_of[heads]
        closing = np.flatnonzero((rows >= 0) & (distances[rows, tails] + lengths < 1 - _VIOLATION))
        for row, last, first in zip(
            *(array[closing].tolist() for array in (rows, tails, heads)), strict=True
        ):
            path = [last]
            while path[-1] != first:
                path.append(parents.item(row, path[-1]))
            found[canonical(path[::-1])] = None
            budget.work += 10 * len(path)
        if len(found) >= len(lengths) // 4 + 1 or budget.spent():
            break
    return list(found)


def _all_pairs(n: int, tails: Indices, heads: Indices, lengths: Vector, budget: Budget) -> Iterator[Paths]:
    distances = np.full((n, n), np.inf)
    distances[tails, heads] = lengths
    np.fill_diagonal(distances, 0)
    parents = np.repeat(np.arange(n), n).reshape(n, n)
    for k in range(n):
        through = distances[:, k, None] + distances[k]
        np.copyto(parents, parents[k].copy(), where=through < distances)
        np.minimum(distances, through, out=distances)
    budget.work += n**3 // 30 + 100 * n
    yield np.arange(n), distances, parents


def _from_sources(
    vertices: Indices, tails: Indices, heads: Indices, lengths: Vector, budget: Budget
) -> Iterator[Paths]:
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import dijkstra

    n = len(vertices)
    graph = csr_array((lengths, (tails.astype(np.int32), heads.astype(np.int32))), shape=(n, n))
    for start in range(0, n, _SOURCES_AT_ONCE):
        sources = vertices[start : start + _SOURCES_AT_ONCE]
        budget.work += len(sources) * (n + len(lengths) // 10)
        yield sources, *dijkstra(graph, indices=sources, return_predecessors=True, limit=1)
