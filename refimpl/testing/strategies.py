"""Hypothesis strategies for instances."""

from collections import deque
from fractions import Fraction
from itertools import permutations
from typing import TYPE_CHECKING, Literal

from hypothesis import strategies as st

from proofs_checks import InputError, Instance, make_instance
from proofs_checks.instance import UNDIRECTED

from ..oracle.schedule import LANDMARKS, MAX_VERTICES, SMALL_VERTICES
from ..planted import FAMILIES, Planted, plant

if TYPE_CHECKING:
    import networkx as nx

_SCALES: tuple[st.SearchStrategy[int | Fraction], ...] = (
    st.just(1),
    st.integers(0, 3),
    st.integers(1, 99),
    st.builds(lambda digit, power: digit * 10**power, st.integers(1, 9), st.sampled_from([0, 6, 12])),
    st.integers(10**12, 10**12 + 3),
)
_FRACTIONS = st.fractions(0, 4, max_denominator=10)

_PLANTED: deque[Planted] = deque(maxlen=16)
"""The latest large instances, so that an assertion finds their optimum and need not search for it."""


def drawn(instance: Instance) -> Planted | None:
    return next((each for each in _PLANTED if each.instance == instance), None)


@st.composite
def instances(
    draw: st.DrawFn, problem: str, *, min_vertices: int = 0, max_vertices: int = 7, fractions: bool = True
) -> Instance:
    """Instances of one problem, sparse to complete, which shrink towards few vertices and weights of 1.

    They reach ties, zero weights, weights 12 orders of magnitude apart, disconnected graphs, loops, and for
    dpla p = 0, q = 0 and p = ∞. With `fractions=False` every number is whole. Beyond 13 vertices the
    instances are planted, and shrink in size alone.
    """
    if not 0 <= min_vertices <= max_vertices <= MAX_VERTICES:
        raise InputError(f"expected 0 ≤ min_vertices ≤ max_vertices ≤ {MAX_VERTICES}")
    sizes = st.integers(min_vertices, max_vertices)
    if max_vertices > SMALL_VERTICES:
        landmarks = sorted(n for n in (max_vertices, *LANDMARKS) if min_vertices <= n <= max_vertices)
        sizes |= st.sampled_from(landmarks)
    if (n := draw(sizes)) > SMALL_VERTICES:
        family, heaviest = draw(st.sampled_from(FAMILIES)), draw(st.sampled_from([9, 10**6]))
        _PLANTED.appendleft(plant(problem, family, n, draw(st.integers(0, 999)), heaviest=heaviest))
        return _PLANTED[0].instance
    p: int | Fraction | Literal["inf"] | None = None
    q: int | Fraction | None = None
    if problem == "dpla":
        penalty = st.sampled_from([1, 0, 2, n, 1000]) | (_FRACTIONS if fractions else st.nothing())
        p, q = "inf" if draw(st.integers(0, 5)) == 5 else draw(penalty), draw(penalty)
    pairs = list(permutations(range(n), 2))
    if problem == "dla" or p == "inf":
        rank = draw(st.permutations(range(n)))
        pairs = [(u, v) for u, v in pairs if rank[u] < rank[v]]
    else:
        pairs += [(v, v) for v in range(min(n, 1))]
    weights = draw(st.sampled_from((*_SCALES, _FRACTIONS) if fractions else _SCALES))
    sparseness = draw(st.sampled_from([1, 2, 4]))
    flip = draw(st.booleans())
    edges = [
        (u, v, draw(weights)) for u, v in pairs if (draw(st.integers(0, sparseness)) == sparseness) != flip
    ]
    return make_instance(problem, n, edges, p=p, q=q)


def graphs(
    problem: str, *, min_vertices: int = 0, max_vertices: int = 7
) -> st.SearchStrategy["nx.Graph[int]"]:
    """The same instances as networkx graphs, with whole numbers as the edges' `weight`.

    `graph.graph` holds `problem`, and in dpla `p` and `q`. The assertions read them there.
    """
    whole = instances(problem, min_vertices=min_vertices, max_vertices=max_vertices, fractions=False)
    return whole.map(_as_graph)


def _as_graph(instance: Instance) -> "nx.Graph[int]":
    import networkx as nx

    graph: nx.Graph[int] = nx.Graph() if instance.problem in UNDIRECTED else nx.DiGraph()
    graph.graph["problem"] = instance.problem
    if instance.problem == "dpla":
        graph.graph.update(p=float("inf") if instance.p is None else int(instance.p), q=int(instance.q))
    graph.add_nodes_from(range(instance.n))
    graph.add_weighted_edges_from((u, v, int(w)) for u, v, w in instance.edges + instance.loops)
    return graph
