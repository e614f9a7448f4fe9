"""The volume functions, Lemmas 4 to 7, and the footnote."""

from dataclasses import replace
from fractions import Fraction as F
from math import e, log
from random import Random

import pytest

from proofs_checks import InputError, Ledger, OverBudget, make_instance
from proofs_checks.budget import budgeted, fractions
from proofs_checks.directed import (
    DoubleMetric,
    Piece,
    VolumeFunction,
    check_half_volume,
    check_radius,
    check_slow_growth,
    check_sphere_cut,
    check_volume_monotone,
    embed,
    volume_function,
)
from proofs_checks.directed.cut import check_sphere_size
from proofs_checks.directed.growth import growth_bound
from proofs_checks.directed.volume import full_volume
from tests.support import random_instance, ratios, refused, rejected

TINY = F(1, 10**20)

# The order 0, 1, 2, 3 costs 2·(1 + 2·2 + 5) + 6·4 = 44, so each seed is 11.
LINE = embed(make_instance("dpla", 4, [(0, 1, 1), (0, 2, 2), (2, 1, 4), (2, 3, 5)], p=6, q=2), range(4))


def function(seed, *pieces):
    """From (end, slope, end value) triples."""
    ends = [F(0), *(F(piece[0]) for piece in pieces)]
    made = [Piece(ends[i], *map(F, piece), i + 1) for i, piece in enumerate(pieces)]
    return VolumeFunction(F(seed), made, list(range(len(pieces) + 1)))


def test_a_volume_function_by_hand():
    # With k = 3, the slopes are 2·(1 + 2) and then 2·2 + 6·4/3.
    assert volume_function(LINE, [2, 0, 1], 0) == function(11, (1, 6, 11 + 6), (2, 12, 22 + 2 + 8 + 8))
    assert full_volume(LINE, [0, 1, 2]) == 33 + 2 + 8 + 24


def test_a_reverse_volume_function_by_hand():
    expected = replace(function(11, (1, 12, 11 + 12), (2, 6, 22 + 24 + 8 + 2)), nearest=[2, 1, 0])
    assert volume_function(LINE, [0, 1, 2], 2, reverse=True) == expected
    assert [expected.at(r) for r in (0, F(1, 2), 1, F(3, 2))] == [11, 17, 23, 53]


@pytest.mark.parametrize("reverse", [False, True])
@pytest.mark.parametrize("p", [0, 5])
@pytest.mark.parametrize("seed", range(3))
def test_volume_functions_agree_with_the_definition(seed, p, reverse):
    instance, rng = random_instance("dpla", 7, 20, seed, p=p, q=2), Random(seed)
    metric = DoubleMetric.from_lengths(
        instance, *([F(rng.randint(1, 9), 7) for _ in range(20)] for _ in "RL")
    )
    vertices, d = [0, 1, 2, 4, 5, 6], metric.d(6)
    distance = {v: d(v, 0) if reverse else d(0, v) for v in vertices}

    def defined(r):
        sphere = {v for v in vertices if distance[v] < r}
        total = metric.value / 7 * len(sphere)
        for (u, v, w), right, left in zip(instance.edges, metric.right, metric.left, strict=True):
            if u in sphere and v in sphere:
                total += w * (2 * right + p * left)
            elif {u, v} <= set(vertices) and {u, v} & sphere:
                price = 2 if (u in sphere) != reverse else F(p, 6)
                total += w * price * (r - min(distance[u], distance[v]))
        return total

    volume = volume_function(metric, vertices, 0, reverse=reverse)
    assert [piece.start for piece in volume.pieces] == sorted(set(distance.values()))[:-1]
    for piece in volume.pieces:
        for r in (piece.start + TINY, piece.end):
            assert volume.at(r) == defined(r)


def test_vertices_at_distance_zero_enter_with_the_root():
    volume = volume_function(LINE, range(4), 2)
    assert (volume.nearest, volume.pieces) == ([2, 0, 1, 3], [Piece(0, 1, 10, 33 + 34 + 10, 3)])
    assert (volume.at(0), volume.at(TINY)) == (11, 33 + 34 + 10 * TINY)
    assert volume_function(LINE, range(4), 3).delta == 0


@pytest.mark.parametrize("vertices", [[0], [0, 0], [0, 4], [0, -1]])
def test_a_subgraph_has_distinct_vertices(vertices):
    with refused("expected at least two distinct vertices from 0 to 3"):
        volume_function(LINE, vertices, 0)
    with refused("expected at least two distinct vertices"):
        check_radius(LINE, vertices)


def test_the_root_is_in_the_subgraph():
    with refused("the root 0 is not among"):
        volume_function(LINE, [1, 2], 0)


def test_no_edge_may_enter_a_sphere_if_p_is_infinite():
    dag = make_instance("dla", 2, [(0, 1, 0)])
    assert (
        volume_function(DoubleMetric.from_matrices(dag, [1], [0], {2: [[0, 1], [0, 0]]}), [0, 1], 1).delta
        == 0
    )
    with rejected("Lemma 4", "no edge that would point left, as p = ∞", u=0, v=1):
        volume_function(DoubleMetric.from_matrices(dag, [1], [0], {2: [[0, 1], [1, 0]]}), [0, 1], 1)


def test_lemma_4_measures_each_jump():
    ledger = Ledger()
    check_volume_monotone(function(1, (1, 2, 3), (2, 0, 3), (4, 1, 8)), ledger=ledger)
    check_volume_monotone(function(0, (1, 0, 0)))
    assert ratios(ledger, "Lemma 4") == [None, 1, F(1, 2)]


@pytest.mark.parametrize(
    ("volume", "clause", "witness"),
    [
        (function(-TINY), "0 ≤ Vol(0)", {}),
        (function(1, (1, -TINY, 2)), "0 ≤ Vol'(r)", {"r": 1}),
        (function(1, (1, 2, 3 - TINY)), "Vol(r) ≤ Vol(r+)", {"r": 0}),
        (function(1, (1, 2, 3), (2, 1, 4 - TINY)), "Vol(r) ≤ Vol(r+)", {"r": 1}),
        (function(1, (1, 0, 1), (1, 0, 1)), "consecutive pieces", {"r": 1}),
        (VolumeFunction(F(1), [Piece(F(1), F(2), F(0), F(1))]), "consecutive pieces", {"r": 1}),
        (function(0, (1, TINY, TINY)), "0 < Vol(0), unless the function is 0", {}),
    ],
)
def test_forged_volume_functions(volume, clause, witness):
    with rejected("Lemma 4", clause, **witness):
        check_volume_monotone(volume)


def test_the_growth_bound_is_the_printed_formula():
    bound = growth_bound(F(2), F(3), F(11), F(5))
    assert float(bound.low) == pytest.approx(3 / 5 * log(e * 11 / 3) * log(log(e * 11 / 2)), rel=1e-14)
    assert growth_bound(F(0), F(0), F(0), F(1)).high == 0
    fine = growth_bound(F(2), F(3), F(11), F(5), 200)
    assert 0 < fine.high - fine.low < F(1, 2**180)


def test_lemma_5_takes_the_best_radius_below_the_limit():
    ledger = Ledger()
    volume = function(1, (1, 9, 10), (2, 1, 12), (4, 5, 30), (5, 0, 31))
    assert check_slow_growth(volume, F(4), ledger=ledger) == 2
    assert ratios(ledger, "Lemma 5") == [1 / growth_bound(F(1), F(12), F(30), F(4), 98).low]
    assert (check_slow_growth(volume, F(3, 2)), check_slow_growth(volume, F(5))) == (F(3, 2), 5)
    for limit in (0, 5 + TINY):
        with refused("is not above 0 and at most Δ = 5"):
            check_slow_growth(volume, limit)


@pytest.mark.parametrize("unit", [F(1, 1000), 1, 1000])
def test_lemma_5_weighs_each_slope_against_its_own_bound(unit):
    """The first piece is flatter, but the second has more room."""
    volume = function(unit, (1, unit, 2 * unit), (2, 2 * unit, 50 * unit))
    assert check_slow_growth(volume, F(2)) == 2


@pytest.mark.parametrize("rise", [F(1, 10), F(1, 10**12), F(1, 10**200)])
def test_lemma_5_is_tight_to_second_order_on_a_gentle_line(rise):
    ledger = Ledger()
    check_slow_growth(function(1, (1, rise, 1 + rise)), F(1), ledger=ledger)
    assert 1 - rise**2 / 6 < ratios(ledger, "Lemma 5")[0] < 1


def test_lemma_5_on_flat_and_on_forged_functions():
    assert (
        check_slow_growth(function(0, (1, 0, 0)), F(1))
        == check_slow_growth(function(2, (1, 0, 2)), F(1))
        == 1
    )
    for forged in (function(1, (1, 2, 2)), function(1, (1, 1, 1))):  # Steeper than their values allow.
        with rejected("Lemma 5", "f'(r) ≤ the bound, at the best r", r=1):
            check_slow_growth(forged, F(1))


def test_lemma_6_at_its_bound():
    bound = growth_bound(F(1), F(3), F(9), F(2))
    ledger = Ledger()
    cut = check_sphere_size(function(1, (1, bound.low, 3), (4, 1, 9)), 1, ledger=ledger)
    assert (cut.members, cut.radius, cut.volume, cut.weight, cut.bound) == ([0], 1, 3, bound.low, bound)
    assert ratios(ledger, "Lemma 6") == [1]
    with rejected("Lemma 6", "adjusted weight ≤ the bound", k=3, S=[0], r=1):
        check_sphere_size(function(1, (1, bound.low + TINY, 3), (4, 1, 9)), 1)


def test_the_radius_stops_at_half_of_delta():
    cut = check_sphere_size(function(1, (2 - TINY, 0, 1), (4, 1, 9)), 2)
    assert (cut.radius, cut.volume) == (2, 7)
    with rejected("Lemma 6", "d_k < Δ/2 within the sphere", S=[0, 1], d_k=2, half=2):
        check_sphere_size(function(1, (2, 0, 1), (4, 1, 9)), 2)


def test_cuts_from_any_source():
    ledger = Ledger()
    assert check_sphere_cut(LINE, range(4), 0, {0}, ledger=ledger).weight == 6
    assert {seen.claim.name for seen in ledger.observations} == {"Lemma 4", "Lemma 6"}
    assert check_sphere_cut(LINE, range(4), 3, {3}, reverse=True).weight == 10
    assert check_sphere_cut(LINE, range(4), 0, {0}).function == volume_function(LINE, range(4), 0)


@pytest.mark.parametrize(
    ("root", "sphere", "clause", "witness"),
    [
        (0, [], "a non-trivial cut", {"size": 0}),
        (0, [0, 1, 2, 3], "a non-trivial cut", {"size": 4}),
        (0, [0, 2], "S = the vertices nearest to the root", {"root": 0}),
        (1, [1], "equally distant vertices on the same side", {"S": [1]}),
    ],
)
def test_forged_cuts(root, sphere, clause, witness):
    with rejected("Lemma 6", clause, **witness):
        check_sphere_cut(LINE, range(4), root, sphere)


def test_lemma_7():
    def metric(d):
        rows = [[0, d, 3], [0, 0, F(1, 4)], [0, 0, 0]]
        return DoubleMetric.from_matrices(make_instance("dpla", 3, []), [], [], {2: [[0] * 3] * 3, 3: rows})

    ledger = Ledger()
    assert check_radius(metric(F(1, 2)), range(3), ledger=ledger) == 3
    assert ratios(ledger, "Lemma 7") == [1]
    with rejected("Lemma 7", "(k+1)/8 ≤ the largest d_k from or to u", k=3, u=1):
        check_radius(metric(F(1, 2) - TINY), range(3))


def test_half_volume():
    check_half_volume(F(1), F(1), F(2))
    with rejected("Half volume", "the chosen sphere's volume ≤ the other's"):
        check_half_volume(1 + TINY, F(1), F(9))
    with rejected("Half volume", "the two spheres' volumes ≤ Vol(G)"):
        check_half_volume(F(1), F(2), 3 - TINY)


@pytest.mark.parametrize(
    ("volume", "message"),
    [
        (
            VolumeFunction(F(1), [Piece(F(1), F(2), F(0), F(1))]),
            "the function's pieces must be consecutive from 0",
        ),
        (function(-1, (2, 0, 1)), "the function must rise from Vol(0) ≥ 0, but at r = 2 it does not"),
        (
            function(2, (1, 0, 1), (2, 0, 3)),
            "the function must rise from Vol(0) ≥ 0, but at r = 1 it does not",
        ),
        (
            function(1, (1, 0, 4), (2, 0, 3)),
            "the function must rise from Vol(0) ≥ 0, but at r = 1 it does not",
        ),
    ],
)
def test_lemma_5_needs_a_rising_function(volume, message):
    with pytest.raises(InputError) as caught:
        check_slow_growth(volume, F(2))
    assert str(caught.value) == f"{message}: see Lemma 4"


def test_lemma_5_pays_only_for_the_ends_that_can_be_best():
    """The first two have f'/f = 1/2, and the third is flatter."""
    volume = function(F(1, 2**90), (1, F(1, 2**90), F(2, 2**90)), (2, 2, 4), (3, 0, 2**90))
    needed = fractions(60, 98 + 1 + 90) + fractions(60, 98 + 91 + 1)
    with budgeted(needed):
        assert check_slow_growth(volume, F(3)) == 3
    with budgeted(needed - 1), pytest.raises(OverBudget):
        check_slow_growth(volume, F(3))
