"""A (1/3, 1/2)-separator by region growing, in the manner of Even, Naor, Rao and Schieber."""

from collections.abc import Set
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks import Instance
from proofs_checks.directed import Region, SeparatorMetric
from proofs_checks.directed.separator import ball_radius, largest_part

Incidence = list[list[tuple[int, Fraction, Fraction]]]
"""For each vertex, the (other end, weight, length) of its edges in both directions."""


@dataclass(frozen=True)
class Separation:
    """The components that the separator leaves, and the regions whose cuts make it up."""

    parts: tuple[tuple[int, ...], ...]
    regions: tuple[Region, ...]


def separate(metric: SeparatorMetric) -> Separation:
    """Parts of at most n/2 vertices, with weight ≤ (2/r)·ln(n+1)·metric.value between them, where r ≥ 1/4.

    Takes O(n·(n + m)·log n) arithmetic operations.
    """
    instance = metric.instance
    incident: Incidence = [[] for _ in range(instance.n)]
    for (u, v, w), length in zip(instance.edges, metric.lengths, strict=True):
        incident[u].append((v, w, length))
        incident[v].append((u, w, length))
    neighbours, remaining = neighbours_of(instance), set(range(instance.n))
    parts: list[tuple[int, ...]] = []
    regions: list[Region] = []
    while True:
        components = components_of(neighbours, remaining)
        large = [component for component in components if len(component) > largest_part(instance.n)]
        if not large:
            return Separation(tuple(parts + components), tuple(regions))
        region = _grow_region(metric, incident, remaining, large[0][0])
        ball = {v for v in remaining if metric.d(region.root, v) < region.radius}
        regions.append(region)
        parts += components_of(neighbours, ball)
        remaining -= ball


def _grow_region(metric: SeparatorMetric, incident: Incidence, remaining: set[int], root: int) -> Region:
    """The ball of radius at most r with the least cut for its volume.

    The volume starts at σ/n, ends below σ·(1 + 1/n), and has the cut as its derivative. So somewhere
    cut/volume ≤ ln(n+1)/r.
    """
    instance = metric.instance
    limit = ball_radius(instance.n)
    distance = {v: metric.d(root, v) for v in remaining}
    nearest = sorted(v for v in remaining if distance[v] < limit)
    nearest.sort(key=distance.__getitem__)
    radii = [distance[v] for v in nearest[1:]] + [limit]
    ball: set[int] = set()
    cut, base = Fraction(0), metric.value / instance.n  # volume(r) = base + cut·r
    candidates = []
    for v, r in zip(nearest, radii, strict=True):
        ball.add(v)
        for u, w, length in incident[v]:
            if u in ball:
                cut, base = cut - w, base + w * (distance[u] + length)
            elif u in remaining:
                cut, base = cut + w, base - w * distance[v]
        if distance[v] < r:
            candidates.append((cut / (base + cut * r) if cut else cut, r))
    return Region(root, min(candidates)[1])


def neighbours_of(instance: Instance) -> list[set[int]]:
    """Ignoring directions, and edges of weight 0."""
    neighbours: list[set[int]] = [set() for _ in range(instance.n)]
    for u, v, w in instance.edges:
        if w:
            neighbours[u].add(v)
            neighbours[v].add(u)
    return neighbours


def components_of(neighbours: list[set[int]], vertices: Set[int]) -> list[tuple[int, ...]]:
    """The connected components of the subgraph on `vertices`."""
    unreached = set(vertices)
    components = []
    for start in sorted(vertices):
        if start in unreached:
            unreached.remove(start)
            members = [start]
            for v in members:  # The list grows as it is read.
                members += neighbours[v] & unreached
                unreached -= neighbours[v]
            components.append(tuple(sorted(members)))
    return components
