"""Graph traversals and the constructive orders that they give. Plain Python, in near-linear time."""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush

from proofs_checks import Instance

_PLAIN_UP_TO = 20_000
"""Edges. Beyond, scipy is faster, even with the time that it takes to load."""

Arc = tuple[int, int, int]
"""Source, target and integer weight."""

Adjacency = list[list[int]]


def adjacency(n: int, arcs: Iterable[Arc], *, forward: bool = True, backward: bool = False) -> Adjacency:
    lists: Adjacency = [[] for _ in range(n)]
    for u, v, _ in arcs:
        if forward:
            lists[u].append(v)
        if backward:
            lists[v].append(u)
    return lists


def depth_first(successors: Adjacency, roots: Iterable[int]) -> list[int]:
    """The reverse postorder, which is topological if there is no cycle."""
    seen = [False] * len(successors)
    finished = []
    stack = [(-1, iter(roots))]
    while stack:
        for v in stack[-1][1]:
            if not seen[v]:
                seen[v] = True
                stack.append((v, iter(successors[v])))
                break
        else:
            finished.append(stack.pop()[0])
    return finished[::-1][1:]


def breadth_first(successors: Adjacency, roots: Iterable[int]) -> list[list[int]]:
    """For each root not reached before, the new vertices that it reaches, nearest first."""
    seen = [False] * len(successors)
    groups = []
    for root in roots:
        if seen[root]:
            continue
        seen[root] = True
        group = [root]
        for u in group:
            for v in successors[u]:
                if not seen[v]:
                    seen[v] = True
                    group.append(v)
        groups.append(group)
    return groups


def components(n: int, arcs: Sequence[Arc]) -> list[list[int]]:
    return breadth_first(adjacency(n, arcs, backward=True), range(n))


def strong_components(n: int, arcs: Sequence[Arc]) -> list[list[int]]:
    """The strongly connected components, in topological order."""
    predecessors = adjacency(n, arcs, forward=False, backward=True)
    return breadth_first(predecessors, depth_first(adjacency(n, arcs), range(n)))


def independent_groups(instance: Instance, *, strong: bool = False) -> list[list[int]]:
    """The components. If edges that point right are free, or if asked, the strong ones in topological order."""
    strong = strong or not instance.q
    counted = [bool(w) or instance.p is None for w in instance.integer_weights[0]]
    if len(counted) > _PLAIN_UP_TO:
        from .components import large_components

        return large_components(instance, counted, strong=strong)
    arcs = [(u, v, 1) for u, v, kept in zip(instance.sources, instance.targets, counted, strict=True) if kept]
    return (strong_components if strong else components)(instance.n, arcs)


def topological(successors: Adjacency, preferred: Sequence[int]) -> list[int]:
    """The topological order that always takes the available vertex that comes first in `preferred`."""
    rank = {v: i for i, v in enumerate(preferred)}
    waiting = [0] * len(successors)
    for targets in successors:
        for v in targets:
            waiting[v] += 1
    available = [i for i, v in enumerate(preferred) if not waiting[v]]
    order = []
    while available:
        order.append(preferred[heappop(available)])
        for v in successors[order[-1]]:
            waiting[v] -= 1
            if not waiting[v]:
                heappush(available, rank[v])
    return order


def peeled(n: int, arcs: Sequence[Arc]) -> list[int]:
    """Peel off sinks to the right, and sources, or else the vertex of most surplus outflow, to the left."""
    outgoing: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    incoming: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    outflow, inflow = [0] * n, [0] * n
    for u, v, w in arcs:
        outgoing[u].append((v, w))
        incoming[v].append((u, w))
        outflow[u] += w
        inflow[v] += w

    def urgency(v: int) -> tuple[bool, int, int]:
        return inflow[v] > 0 and outflow[v] > 0, inflow[v] - outflow[v], v

    heap = [urgency(v) for v in range(n)]
    heapify(heap)
    placed = [False] * n
    left: list[int] = []
    right: list[int] = []
    while len(left) + len(right) < n:
        entry = heappop(heap)
        v = entry[2]
        if placed[v] or entry != urgency(v):
            continue
        placed[v] = True
        (left if outflow[v] else right).append(v)
        for neighbours, flow in ((outgoing[v], inflow), (incoming[v], outflow)):
            for u, w in neighbours:
                if not placed[u]:
                    flow[u] -= w
                    heappush(heap, urgency(u))
    return left + right[::-1]
