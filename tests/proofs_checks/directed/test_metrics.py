"""Constraints (1)–(5), Lemma 3's oracle, and Lemma 2's embedding."""

from array import array
from dataclasses import replace
from fractions import Fraction as F
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from proofs_checks import Ledger, Violation, cost, make_instance
from proofs_checks.directed import (
    DoubleMetric,
    Metric,
    check_double_metric,
    check_embedding,
    check_spreading,
    check_triangle_inequality,
    embed,
    embedding,
    least_spread_sets,
)
from proofs_checks.directed.metric import MAX_METRIC_BITS, require_affordable, shortest_paths
from tests.support import random_instance, ratios, refused, rejected

TINY = F(1, 10**30)
EDGE = make_instance("dpla", 2, [(0, 1, 5)], p=3, q=2)


def matrices(n, entries):
    rows = st.lists(st.lists(entries, min_size=n, max_size=n), min_size=n, max_size=n)
    return rows.map(lambda d: [[0 if u == v else d[u][v] for v in range(n)] for u in range(n)])


def holds(check, *arguments):
    try:
        check(*arguments)
    except Violation:
        return False
    return True


def test_the_packed_triangle_test_agrees_with_the_definition():
    for a, b, c, d, e, f in product((0, 3, 4, 7), repeat=6):
        rows = [[0, a, b], [c, 0, d], [e, f, 0]]
        metric = all(rows[u][w] <= rows[u][v] + rows[v][w] for u, v, w in product(range(3), repeat=3))
        assert holds(check_triangle_inequality, Metric(rows, 1)) == metric


def test_a_true_metric_passes_without_a_look_at_single_triangles():
    class Counting(Metric):
        def __call__(self, u, v):
            looks.append((u, v))
            return super().__call__(u, v)

    looks = []
    check_triangle_inequality(Counting([[0, 7, 7], [7, 0, 7], [7, 7, 0]], 1))
    assert looks == [(0, 0), (1, 1), (2, 2)]


def test_forged_metrics():
    check_triangle_inequality(Metric.of([[0, 1, 3], [0, 0, 2], [0, 0, 0]]))
    with rejected("Constraint (3)", "d(u,w) ≤ d(u,v) + d(v,w)", u=0, v=1, w=2) as caught:
        check_triangle_inequality(Metric.of([[0, 1, 3 + TINY], [0, 0, 2], [0, 0, 0]]))
    assert (caught.value.left, caught.value.right) == (3 + TINY, 3)
    with rejected("Constraint (3)", "d(u,u) = 0", u=1):
        check_triangle_inequality(Metric.of([[0, 1], [1, TINY]]))
    with rejected("Constraint (3)", "0 ≤ d(u,v)", u=1, v=0) as caught:
        check_triangle_inequality(Metric.of([[0, 1], [-TINY, 0]]))
    assert caught.value.right == -TINY
    with refused("distances, row 0: expected an int or a Fraction"):
        Metric.of([[0.0]])


def test_shortest_paths_are_capped_and_take_the_shorter_of_parallel_arcs():
    arcs = [(0, 1, 2), (0, 1, 5), (1, 2, 3), (0, 2, 6), (2, 3, 4), (3, 0, 0)]
    assert shortest_paths(4, arcs, 8, 3) == Metric(
        [[0, 2, 5, 8], [7, 0, 3, 7], [4, 6, 0, 4], [0, 2, 5, 0]], 3
    )


@given(matrices(5, st.integers(0, 4)))
def test_the_oracle_finds_the_tightest_of_all_sets(rows):
    for k, (u, members, total) in enumerate(least_spread_sets(Metric(rows, 2), range(2, 6)), 2):
        sums = [sum(rows[a][v] + rows[v][a] for v in s) for s in combinations(range(5), k) for a in s]
        assert 2 * total == min(sums) == sum(rows[u][v] + rows[v][u] for v in members)
        assert (members[0], len(set(members))) == (u, k)


def test_the_oracle_counts_the_root_s_own_distance():
    assert list(least_spread_sets(Metric([[9, 2, 4], [3, 20, 4], [4, 4, 20]], 1), [2])) == [(0, [0, 1], 23)]


def test_spreading_is_tight_on_a_line():
    ledger = Ledger()
    check_spreading(Metric.of([[0, 1, 2], [0, 0, 1], [0, 0, 0]]), [2, 3], ledger=ledger)
    assert ratios(ledger, "Constraint (4), Lemma 3") == [F(3, 4), 1]
    with rejected("Constraint (4), Lemma 3", "(k²−1)/4 ≤ Σ d_k(u,v) + d_k(v,u)", k=3, u=1, S=[1, 2, 0]):
        check_spreading(Metric.of([[0, 1, 2], [0, 0, 1 - TINY], [0, 0, 0]]), [2, 3])
    for k in (1, 3):
        with refused(f"k = {k} is not between 2 and the number of vertices, 2"):
            check_spreading(Metric.of([[0, 1], [1, 0]]), [k])


def edge_metric(right, left, forward=F(1, 4), backward=F(1, 2), instance=EDGE):
    return DoubleMetric.from_matrices(instance, [right], [left], {2: [[0, forward], [backward, 0]]})


def test_a_tight_double_metric_passes():
    metric, ledger = edge_metric(F(1, 4), F(1, 4)), Ledger()
    check_double_metric(metric, ledger=ledger)
    assert (metric.value, ledger.observations[1].witness) == (F(25, 4), {"k": 2})
    assert [seen.claim.name[11:] for seen in ledger.observations] == [
        "(5)",
        " (1), (2)",
        "(3)",
        "(4), Lemma 3",
    ]


@pytest.mark.parametrize(
    ("metric", "claim", "clause"),
    [
        (edge_metric(F(1, 4) - TINY, F(1, 4)), "Constraints (1), (2)", "d_k(u,v) ≤ d_R(u,v)"),
        (edge_metric(F(1, 4), F(1, 4) - TINY), "Constraints (1), (2)", "d_k(v,u) ≤ k·d_L(u,v)"),
        (edge_metric(-TINY, 1), "Constraint (5)", "0 ≤ d_R(u,v)"),
        (edge_metric(1, -TINY), "Constraint (5)", "0 ≤ d_L(u,v)"),
        (edge_metric(1, 1, -1, 2), "Constraint (3)", "0 ≤ d(u,v)"),
        (
            edge_metric(1, TINY, instance=make_instance("dla", 2, [(0, 1, 0)])),
            "Constraint (5)",
            "d_L(u,v) = 0, as p = ∞",
        ),
    ],
)
def test_forged_double_metrics(metric, claim, clause):
    level = {"k": 2} if claim == "Constraints (1), (2)" else {}
    with rejected(claim, clause, u=0, v=1, **level):
        check_double_metric(metric)


def test_a_left_length_is_free_when_p_is_zero():
    assert edge_metric(1, 1, instance=make_instance("dpla", 2, [(0, 1, 5)], p=0, q=2)).value == 10


def test_a_level_must_spread_for_every_k_that_it_serves():
    path = make_instance("dpla", 3, [(0, 1, 1), (1, 2, 1)])
    check_double_metric(DoubleMetric.from_lengths(path, [0, 0], [F(3, 8)] * 2))
    with rejected("Constraint (4), Lemma 3", "(k²−1)/4 ≤ Σ d_k(u,v) + d_k(v,u)", k=3, u=1, S=[1, 0, 2]):
        check_double_metric(DoubleMetric.from_lengths(path, [0, 0], [F(3, 8)] * 2, [2]))
    with rejected("Constraint (4), Lemma 3", "(k²−1)/4 ≤ Σ d_k(u,v) + d_k(v,u)", k=2, u=0, S=[0, 1]):
        check_double_metric(DoubleMetric.from_lengths(path, [0, 0], [F(3, 8) - TINY] * 2))


def test_lengths_give_the_largest_metrics():
    metric = DoubleMetric.from_lengths(make_instance("dpla", 4, [(0, 1, 1)]), [F(1, 3)], [F(1, 5)], [2, 4])
    assert [metric.d(k)(1, 0) for k in (2, 3, 4)] == [F(2, 5), F(2, 5), F(4, 5)]
    assert (metric.d(4)(0, 1), metric.d(2)(0, 2)) == (F(1, 3), F(15, 4))
    with rejected("Constraint (5)", "0 ≤ d_R(u,v)", u=0, v=1):
        DoubleMetric.from_lengths(EDGE, [-1], [0])


@pytest.mark.parametrize("levels", [[], [3], [1, 2], [2, 2], [2, 4], [2, 3, 3]])
def test_levels_must_cover_every_k(levels):
    with refused("levels: expected ascending values of k that start at 2 and stay within n = 3"):
        DoubleMetric.from_lengths(make_instance("dpla", 3, []), [], [], levels)


def test_misshapen_solutions():
    with refused("expected one for each of the 1 edges, found 0"):
        DoubleMetric.from_lengths(EDGE, [], [1])
    with refused("expected 2 rows"):
        DoubleMetric.from_matrices(EDGE, [1], [1], {2: [[0]]})
    with refused("a double spreading metric applies to dpla, dla, dfes, not to dca"):
        DoubleMetric.from_lengths(make_instance("dca", 0, []), [], [])
    with refused("levels: expected"):
        check_double_metric(replace(edge_metric(1, 1), levels={}))


def test_metrics_that_would_fill_the_memory_are_refused():
    require_affordable(1024, 16, 2**255)
    with refused(f"16 metrics on 1024 vertices exceed the limit of {MAX_METRIC_BITS} bits"):
        require_affordable(1024, 16, 2**256)
    with refused("499 metrics on 500 vertices"):
        DoubleMetric.from_lengths(make_instance("dpla", 500, []), [], [])


def test_the_embedding_is_the_paper_s():
    metric = embed(make_instance("dpla", 4, [(0, 1, 1), (1, 2, 1), (2, 3, 1)]), [0, 3, 2, 1])
    assert (metric.right, metric.left) == ((3, 0, 0), (0, 1, 1))
    assert metric.d(2) == Metric([[0, 2, 2, 1], [0, 0, 0, 0], [0, 1, 0, 0], [0, 2, 1, 0]], 1)
    assert list(embed(make_instance("dla", 65, []), range(65)).levels) == [*range(2, 33), 64]


@pytest.mark.parametrize("n", [0, 1, 2, 5, 40])
def test_embeddings_are_feasible_at_equal_cost(n):
    instance, ledger = random_instance("dpla", n, 2 * n, p=7, q=F(1, 2)), Ledger()
    check_embedding(instance, range(n), ledger=ledger)
    assert embed(instance, range(n)).value == cost(instance, range(n))
    assert ratios(ledger, "Lemma 2: embedding") == [None]


def test_forged_embeddings():
    with rejected("Lemma 2: embedding", "objective = cost", order=(0, 1)):
        check_embedding(EDGE, [0, 1], edge_metric(1 + TINY, 0, 1, 0))
    with rejected("Constraints (1), (2)", "d_k(v,u) ≤ k·d_L(u,v)", k=2, u=0, v=1):
        check_embedding(EDGE, [0, 1], edge_metric(1, 0))
    with rejected("Lemma 2: embedding", "a metric for this instance"):
        check_embedding(replace(EDGE, p=F(9)), [0, 1], embed(EDGE, [0, 1]))
    with refused("Lemma 2 applies to dpla, dla, dfes, not to dca"):
        embed(make_instance("dca", 0, []), [])


@pytest.mark.parametrize("seed", range(4))
def test_shortest_paths_agree_with_floyd_and_warshall(seed):
    arcs, cap = [(u, v, int(w) ** 2 // 4) for u, v, w in random_instance("dca", 14, 50, seed).edges], 15
    d = [[cap * (u != v) for v in range(14)] for u in range(14)]
    for u, v, length in arcs:
        d[u][v] = min(cap, length)
    for via, u, v in product(range(14), repeat=3):
        d[u][v] = min(d[u][v], d[u][via] + d[via][v])
    assert shortest_paths(14, arcs, cap, 1).rows == d


def test_many_short_distances_are_kept_in_arrays():
    rows = [
        shortest_paths(n, [(0, 1, 5)], cap, 1).rows[0]
        for n, cap in ((128, 2**63 - 1), (127, 9), (128, 2**63))
    ]
    assert [(type(row), row[1]) for row in rows] == [(array, 5), (list, 5), (list, 5)]
    check_triangle_inequality(Metric([array("q", [0, 1]), array("i", [1, 0])], 1))
    with refused("rows: expected an int, found 0.0"):
        check_triangle_inequality(Metric([array("d", [0])], 1))


def test_the_checker_s_own_distances_are_tested_along_their_arcs():
    """The gate drops `arcs`, so this calls the checker behind it."""
    d = shortest_paths(4, [(0, 1, 2), (1, 2, 3)], 9, 1)
    d.rows[0][3] = d.rows[3][2] = 1
    check_triangle_inequality.__wrapped__(d)
    d.rows[0][2] += 1
    with rejected("Constraint (3)", "d(u,w) ≤ d(u,v) + d(v,w)", u=0, v=1, w=2):
        check_triangle_inequality.__wrapped__(d)


@pytest.mark.parametrize(("n", "levels"), [(5, [2, 3, 4, 5]), (6, [2, 4])])
def test_a_long_order_is_embedded_at_powers_of_two(monkeypatch, n, levels):
    monkeypatch.setattr(embedding, "EVERY_LEVEL_UP_TO", 5)
    monkeypatch.setattr(embedding, "check_double_metric", lambda metric: seen.extend(metric.levels))
    seen = []
    check_embedding(make_instance("dla", n, []), range(n))
    assert seen == levels


def test_domination_is_exact_beyond_floating_point():
    with rejected("Constraints (1), (2)", "d_k(u,v) ≤ d_R(u,v)", k=2, u=0, v=1):
        check_double_metric(edge_metric(2**60 - 1, 0, 2**60, 0))
    with rejected("Constraints (1), (2)", "d_k(v,u) ≤ k·d_L(u,v)", k=2, u=0, v=1):
        check_double_metric(edge_metric(0, 2**60 - 1, 0, 2**61))
