"""What an instance of each of the six problems is."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter
from typing import Literal, get_args

from .errors import InputError, abridged
from .limits import MAX_EDGES, MAX_VERTICES, MAX_WEIGHT_DIGITS
from .rationals import Rational, common_denominator, exact

Problem = Literal["dca", "dpla", "dla", "dfes", "ula", "uca"]
PROBLEMS: tuple[Problem, ...] = get_args(Problem)
PENALIZED: tuple[Problem, ...] = ("dpla", "dla", "dfes")
UNDIRECTED: tuple[Problem, ...] = ("ula", "uca")

Edge = tuple[int, int, Fraction]

_WEIGHT_CEILING = 10**MAX_WEIGHT_DIGITS


@dataclass(frozen=True)
class Instance:
    """A problem on the vertices 0…n−1. Build one with `make_instance`, which establishes these rules.

    `edges` is sorted and has no loops and no pair twice; an undirected edge has u < v. Edges of weight 0
    stay, because they still fix a precedence when p = ∞. `loops` is empty except in dfes.

    `p` is None for ∞. dla has (p, q) = (∞, 1) and dfes (1, 0). dca, ula and uca have no penalties, and
    hold (0, 1).
    """

    problem: Problem
    names: tuple[str, ...]
    edges: tuple[Edge, ...]
    p: Fraction | None
    q: Fraction
    loops: tuple[Edge, ...] = ()

    @property
    def n(self) -> int:
        return len(self.names)

    @property
    def loop_weight(self) -> Fraction:
        return sum((w for _, _, w in self.loops), Fraction(0))

    def without_loops(self) -> "Instance":
        """Every order pays for all loops, so methods and evidence deal with the rest alone."""
        return replace(self, loops=())

    def induced(self, vertices: Sequence[int]) -> "Instance":
        """The loop-free subgraph in which vertex i is `vertices[i]`. The vertices must be ascending."""
        index = {v: i for i, v in enumerate(vertices)}
        edges = tuple((index[u], index[v], w) for u, v, w in self.edges if u in index and v in index)
        return Instance(self.problem, tuple(self.names[v] for v in vertices), edges, self.p, self.q)


def make_instance(
    problem: str,
    vertices: int | Sequence[str],
    edges: Iterable[tuple[int, int, Rational]],
    *,
    p: Rational | Literal["inf"] | None = None,
    q: Rational | None = None,
) -> Instance:
    """Validate and normalise a graph, given by a vertex count or distinct names, and (u, v, weight) triples.

    Parallel edges add, and so do u→v and v→u in ula and uca. Loops are dropped, except that dfes pays for
    them and dla refuses them. Only dpla takes `p` and `q`; both default to 1.
    """
    if problem not in PROBLEMS:
        raise InputError(f"unknown problem {abridged(repr(problem), 40)}: choose from {', '.join(PROBLEMS)}")
    known = PROBLEMS[PROBLEMS.index(problem)]
    names = _names(vertices)
    left, right = _penalties(known, p, q)
    given = [_edge(edge, i, len(names)) for i, edge in enumerate(edges)]
    try:
        common_denominator([right, left or 0, *(w for _, _, w in given)], MAX_WEIGHT_DIGITS)
    except InputError as error:
        raise InputError(f"weights: {error}") from None
    merged: dict[tuple[int, int], Fraction] = {}
    for u, v, w in given:
        pair = (v, u) if known in UNDIRECTED and v < u else (u, v)
        merged[pair] = merged[pair] + w if pair in merged else w
    ordered = [(u, v, _amount(merged[u, v], f"edge ({u}, {v})")) for u, v in sorted(merged)]
    proper = tuple(edge for edge in ordered if edge[0] != edge[1])
    loops = tuple(edge for edge in ordered if edge[0] == edge[1])
    if left is None:
        _require_acyclic(known, names, ordered if known == "dla" else proper)
    return Instance(known, names, proper, left, right, loops if known == "dfes" else ())


def require_problem(instance: Instance, problems: Sequence[Problem], what: str) -> None:
    """Refuse to apply an algorithm or a piece of evidence to a problem that it does not speak of."""
    if instance.problem not in problems:
        raise InputError(f"{what} applies to {', '.join(problems)}, not to {instance.problem}")


def _names(vertices: int | Sequence[str]) -> tuple[str, ...]:
    n = vertices if isinstance(vertices, int) else len(vertices)
    if not 0 <= n <= MAX_VERTICES:
        raise InputError(f"{abridged(n, 40)} vertices: the number must be between 0 and {MAX_VERTICES}")
    if isinstance(vertices, int):
        return tuple(map(str, range(n)))
    seen: set[str] = set()
    for name in vertices:
        if name in seen:
            raise InputError(f"two vertices are named {abridged(repr(name), 40)}")
        seen.add(name)
    return tuple(vertices)


def _edge(edge: tuple[int, int, Rational], index: int, n: int) -> Edge:
    if index >= MAX_EDGES:
        raise InputError(f"more than {MAX_EDGES} edges")
    u, v, w = edge
    for end in (u, v):
        if type(end) is not int or not 0 <= end < n:
            raise InputError(f"edge {index}: {abridged(repr(end), 40)} is not a vertex from 0 to {n - 1}")
    return u, v, _amount(w, f"edge {index}")


def _amount(value: object, place: str) -> Fraction:
    amount = exact(value, place)
    if amount.numerator < 0:
        raise InputError(f"{place}: {abridged(amount, 40)} is negative")
    if amount.numerator >= _WEIGHT_CEILING:
        raise InputError(f"{place}: the number has more than {MAX_WEIGHT_DIGITS} digits")
    return amount


def _penalties(problem: Problem, p: object, q: object) -> tuple[Fraction | None, Fraction]:
    if problem == "dpla":
        left = None if p == "inf" else _amount(1 if p is None else p, "p")
        return left, _amount(1 if q is None else q, "q")
    if p is not None or q is not None:
        raise InputError(f"p and q belong to dpla, not to {problem}")
    if problem == "dfes":
        return Fraction(1), Fraction(0)
    return None if problem == "dla" else Fraction(0), Fraction(1)


def _require_acyclic(problem: Problem, names: Sequence[str], edges: Iterable[Edge]) -> None:
    sorter: TopologicalSorter[int] = TopologicalSorter()
    for u, v, _ in edges:
        sorter.add(v, u)
    try:
        sorter.prepare()
    except CycleError as error:
        cycle = abridged(" -> ".join(names[v] for v in error.args[1]), 2000)
        subject = "dla" if problem == "dla" else "dpla with p = inf"
        raise InputError(
            f"{subject} needs an acyclic graph, but this one has the cycle {cycle}; "
            "dfes, or dpla with a finite p, allows cycles"
        ) from None
