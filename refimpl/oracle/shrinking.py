"""Making a failing case as small as it will go."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

from proofs_checks import InputError

from .cases import Case


def shrink(case: Case, still_fails: Callable[[Case], bool]) -> Case:
    """Until no vertex or edge can go and no number can fall."""
    tried = {case.name}
    while True:
        for smaller in _smaller(case):
            if smaller.name not in tried and _is_valid(smaller):
                tried.add(smaller.name)
                if still_fails(smaller):
                    case = smaller
                    break
        else:
            return case


def _is_valid(case: Case) -> bool:
    try:
        return case.instance.n == case.n
    except InputError:  # Merging two vertices has closed a cycle in dla.
        return False


def _without(case: Case, gone: int, heir: int | None = None) -> Case:
    """Without a vertex. Its edges go too, or pass to `heir`."""
    label = [v - (v > gone) for v in range(case.n)]
    label[gone] = -1 if heir is None else label[heir]
    edges = ((label[u], label[v], w) for u, v, w in case.edges if u == v or label[u] != label[v])
    return replace(case, n=case.n - 1, edges=tuple(edge for edge in edges if -1 not in edge[:2]))


def _smaller(case: Case) -> Iterator[Case]:
    edges = case.edges
    for v in reversed(range(case.n)):
        yield _without(case, v)
    for index in range(len(edges)):
        yield replace(case, edges=edges[:index] + edges[index + 1 :])
    for heir, gone in combinations(range(case.n), 2):
        yield _without(case, gone, heir)
    yield replace(case, edges=tuple((u, v, min(w, 1)) for u, v, w in edges))
    for index, (u, v, w) in enumerate(edges):
        for lower in _lower(w):
            yield replace(case, edges=(*edges[:index], (u, v, lower), *edges[index + 1 :]))
    yield from (replace(case, p=p) for p in _lower(case.p))
    yield from (replace(case, q=q) for q in _lower(case.q))


def _lower(value: object) -> list[int]:
    """Small numbers, then powers of two, so that large ones do not creep down."""
    if not isinstance(value, int):
        return []
    candidates = (
        1,
        2,
        value - 1 if value < 10 else 0,
        2 ** (value.bit_length() // 2),
        2 ** max(value.bit_length() - 1, 0),
        value // 2,
    )
    return sorted({candidate for candidate in candidates if 0 < candidate < value})
