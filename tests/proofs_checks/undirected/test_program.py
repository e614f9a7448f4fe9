"""The semidefinite program: feasible metrics and dual solutions."""

from fractions import Fraction as F
from itertools import combinations, permutations, product
from math import prod
from unittest.mock import patch

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_checks import Ledger, make_instance
from proofs_checks.budget import budgeted
from proofs_checks.directed import Metric
from proofs_checks.undirected import (
    Multiplier,
    check_embedding,
    check_semidefinite_dual,
    check_squared_metric,
    definite,
    embed,
)
from proofs_checks.undirected.definite import failing_pivot
from tests.support import random_instance, ratios, refused, rejected

TINY = F(1, 10**20)
PATH = make_instance("ula", 3, [(0, 1, 2), (1, 2, 3)])


def minor(matrix, rows):
    signs = {p: (-1) ** sum(a > b for a, b in combinations(p, 2)) for p in permutations(rows)}
    return sum(sign * prod(matrix[i][j] for i, j in zip(rows, p, strict=True)) for p, sign in signs.items())


def test_elimination_agrees_with_the_principal_minors():
    for (a, d, f), (b, c, e) in product(product((-1, 0, 2, 3), repeat=3), product((-2, 0, 1), repeat=3)):
        matrix = [[a, b, c], [b, d, e], [c, e, f]]
        definite = all(minor(matrix, rows) >= 0 for k in (1, 2, 3) for rows in combinations(range(3), k))
        assert (failing_pivot(matrix) is None) == definite


def test_a_singular_matrix_is_at_the_boundary():
    vectors = [(3, 1, 0), (6, 2, 0), (1, -2, 2), (0, 5, 1), (2, 2, 7)]
    gram = [[sum(map(prod, zip(a, b, strict=True))) for b in vectors] for a in vectors]
    assert failing_pivot(gram) is None
    gram[4][4] -= 1
    assert failing_pivot(gram) == 4


def test_elimination_is_exact_beyond_floating_point():
    big = 10**30 + 1
    assert failing_pivot([[1, 0, 0], [0, big, big], [0, big, big - 1]]) == 2


@given(st.lists(st.lists(st.integers(-3, 3), min_size=3, max_size=3), max_size=5), st.data())
def test_rounding_never_passes_a_matrix_that_exact_elimination_fails(vectors, data):
    """Gram matrices of low rank are at the boundary, and are moved across it by far less than the rounding."""
    gram = [[sum(map(prod, zip(a, b, strict=True))) << 40 for b in vectors] for a in vectors]
    for u, row in enumerate(gram):
        row[u] += data.draw(st.sampled_from([0, 1, -1]))
    subsets = (rows for k in range(len(gram)) for rows in combinations(range(len(gram)), k + 1))
    with patch.object(definite, "GUARD_BITS", data.draw(st.sampled_from([0, 32]))):
        assert (failing_pivot(gram) is None) == all(minor(gram, rows) >= 0 for rows in subsets)


def test_only_a_matrix_at_the_boundary_or_beyond_pays_for_exact_elimination():
    big = 3**600
    triangle = [[2 * big, -big, -big], [-big, 2 * big + 1, -big - 1], [-big, -big - 1, 2 * big + 1]]
    with budgeted(0):
        assert failing_pivot(triangle) is None
        assert failing_pivot([[0, 0, 0], [0, 2, 1], [0, 1, 1]]) is None
        assert failing_pivot([[1, 9], [9, 82]]) is None
        with refused("about 275 steps"):
            failing_pivot([[big, 1, 0], [1, 0, 0], [0, 0, 0]])


def symmetric(n, *upper):
    rows = [[0] * n for _ in range(n)]
    for (u, v), d in zip(combinations(range(n), 2), upper, strict=True):
        rows[u][v] = rows[v][u] = d
    return Metric.of(rows)


def test_a_tight_metric():
    ledger = Ledger()
    assert check_squared_metric(PATH, symmetric(3, F(3, 4), 2, F(5, 4)), ledger=ledger) == F(21, 4)
    assert ratios(ledger, "Section 6: metric") == [1, 1]


@pytest.mark.parametrize(
    ("d", "claim", "clause", "witness"),
    [
        (Metric.of([[0, 1], [1 + TINY, 0]]), "Section 6: metric", "d(u,v) = d(v,u)", {"u": 0, "v": 1}),
        (
            symmetric(3, 1, 2 + TINY, 1),
            "Constraint (3)",
            "d(u,w) ≤ d(u,v) + d(v,w)",
            {"u": 0, "v": 1, "w": 2},
        ),
        (symmetric(2, F(3, 4) - TINY), "Section 6: metric", "(|S|²−1)/4 ≤ Σ d(u,v)", {"u": 0, "S": [0, 1]}),
        (
            symmetric(3, 1, 1, 1 - TINY),
            "Section 6: metric",
            "(|S|²−1)/4 ≤ Σ d(u,v)",
            {"u": 1, "S": [1, 2, 0]},
        ),
        # The shortest paths of K₂,₃ are a metric, but not squared distances.
        (
            symmetric(5, 4, 2, 2, 2, 2, 2, 2, 4, 4, 4),
            "Section 6: metric",
            "a positive semidefinite Gram matrix",
            {"vertex": 3},
        ),
    ],
)
def test_forged_metrics(d, claim, clause, witness):
    with rejected(claim, clause, **witness):
        check_squared_metric(make_instance("uca", len(d.rows), []), d)


@pytest.mark.parametrize("n", [0, 1, 2, 5, 8])
@pytest.mark.parametrize("problem", ["ula", "uca"])
def test_lines_and_circles_are_feasible(problem, n):
    ledger = Ledger()
    check_embedding(random_instance(problem, n, 2 * n), reversed(range(n)), ledger=ledger)
    assert ratios(ledger, "Section 6: embedding") == [None]


def test_a_forged_embedding():
    assert embed(PATH, [1, 0, 2]) == symmetric(3, 1, 1, 2)
    with rejected("Section 6: embedding", "objective = cost", order=(0, 1, 2)):
        check_embedding(PATH, range(3), symmetric(3, 1, 2, 1 + TINY))


def test_duals():
    ledger = Ledger()
    sets = [Multiplier(F(2), [1, 0, 2]), Multiplier(F(1), [2, 1])]
    assert check_semidefinite_dual(PATH, [], sets, ledger=ledger) == F(19, 4)
    assert ratios(ledger, "Section 6: dual") == [None]
    # Two springs in series hold 6/5 between their ends, and with the triangle inequality the weaker one's 2.
    assert check_semidefinite_dual(PATH, [], [Multiplier(F(6, 5), [0, 2])]) == F(9, 10)
    assert check_semidefinite_dual(PATH, [Multiplier(F(2), [0, 1, 2])], [Multiplier(F(2), [0, 2])]) == F(3, 2)
    assert check_semidefinite_dual(PATH, [], [Multiplier(F(0), [0, 2])]) == 0


@pytest.mark.parametrize(
    ("triangles", "sets", "clause", "witness"),
    [
        ([], [(F(6, 5) + TINY, [0, 2])], "a positive semidefinite Laplacian", {"vertex": 1}),
        ([], [(2 + TINY, [1, 0, 2])], "a positive semidefinite Laplacian", {"vertex": 0}),
        ([(2, [0, 1, 2])], [(2 + TINY, [0, 2])], "a positive semidefinite Laplacian", {"vertex": 0}),
        ([(3, [2, 1, 0])], [(3, [0, 2])], "a positive semidefinite Laplacian", {"vertex": 0}),
        ([(-TINY, [0, 1, 2])], [], "0 ≤ multiplier", {"row": 0}),
        ([(0, [0, 1, 2])], [(-TINY, [0, 1])], "0 ≤ multiplier", {"row": 1}),
        ([(1, [0, 1])], [], "three vertices in a triangle", {"row": 0}),
        ([], [(1, [0, 1, 1])], "no member twice", {"row": 0}),
        ([], [(1, [0, 3])], "a set of vertices", {"row": 0}),
    ],
)
def test_forged_duals(triangles, sets, clause, witness):
    with rejected("Section 6: dual", clause, **witness):
        check_semidefinite_dual(
            PATH, [Multiplier(*row) for row in triangles], [Multiplier(*row) for row in sets]
        )


def test_misuse():
    with refused("distances: expected 3 rows"):
        check_squared_metric(PATH, symmetric(2, 1))
    with refused("multiplier: expected an int or a Fraction"):
        check_semidefinite_dual(PATH, [], [Multiplier(0.5, [0, 1])])
