"""Hypothesis strategies for instances."""

from fractions import Fraction
from itertools import permutations
from typing import Literal

from hypothesis import strategies as st

from proofs_checks import Instance, make_instance

_SCALES: tuple[st.SearchStrategy[int | Fraction], ...] = (
    st.just(1),
    st.integers(0, 3),
    st.integers(1, 99),
    st.builds(lambda digit, power: digit * 10**power, st.integers(1, 9), st.sampled_from([0, 6, 12])),
    st.integers(10**12, 10**12 + 3),
)
_FRACTIONS = st.fractions(0, 4, max_denominator=10)


@st.composite
def instances(
    draw: st.DrawFn, problem: str, *, min_vertices: int = 0, max_vertices: int = 7, fractions: bool = True
) -> Instance:
    """Instances of one problem, sparse to complete, which shrink towards few vertices and weights of 1.

    They reach ties, zero weights, weights 12 orders of magnitude apart, disconnected graphs, loops, and for
    dpla p = 0, q = 0 and p = ∞. With `fractions=False` every number is whole.
    """
    n = draw(st.integers(min_vertices, max_vertices))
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
