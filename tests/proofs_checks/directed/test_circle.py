"""The separator, and Theorem 1."""

from dataclasses import replace
from fractions import Fraction as F
from itertools import permutations
from math import log

import pytest

from proofs_checks import Ledger, cost, make_instance
from proofs_checks.directed import (
    Region,
    SeparatorMetric,
    check_circle,
    check_separator,
    check_thirds,
    check_unrolling,
    circle,
    dca_factor,
    dpla_factor,
    part_instance,
)
from proofs_checks.directed.separator import ball_radius, largest_part, region_factor, third
from tests.support import random_instance, ratios, refused, rejected

TINY = F(1, 10**20)
PATH = make_instance("dca", 4, [(0, 1, 5), (2, 1, 2), (2, 3, 3)])
METRIC = SeparatorMetric.from_lengths(PATH, [F(1, 6), 1, 0])
PARTS = [[0, 1], [2, 3]]
REGIONS = [Region(0, F(1, 3))]


def test_the_constants():
    assert [(third(n), largest_part(n)) for n in (0, 1, 3, 4, 7)] == [(0, 1), (1, 1), (1, 1), (2, 2), (3, 3)]
    assert min(map(ball_radius, range(200))) == ball_radius(7) == F(1, 4)
    assert float(region_factor(7).low) == pytest.approx(4 * log(8))
    assert float(dca_factor(7).low) == pytest.approx(3 * 8 * log(8) + 2 * float(dpla_factor(3).low))


def test_a_separator_by_hand():
    ledger, sigma = Ledger(), F(17, 6)
    assert check_separator(METRIC, REGIONS, PARTS, ledger=ledger) == 2
    assert ratios(ledger, "Separator: metric") == [F(12, 13), F(12, 13), 1, 1]
    assert ratios(ledger, "Separator: region") == [
        2 / (region_factor(4).low * (sigma / 4 + F(5, 6) + F(2, 6)))
    ]
    assert ratios(ledger, "Separator") == [2 / (region_factor(4).low * 2 * sigma)]


def test_a_region_ignores_what_earlier_regions_took():
    ledger = Ledger()
    check_separator(METRIC, [Region(2, F(1, 3)), Region(1, F(1, 3))], PARTS, ledger=ledger)
    assert ratios(ledger, "Separator: region") == [2 / (region_factor(4).low * (F(17, 24) + F(2, 3))), 0]


@pytest.mark.parametrize(
    ("regions", "clause", "witness"),
    [
        ([Region(4, F(1, 3))], "a root that no earlier region took", {"root": 4}),
        ([*REGIONS, Region(1, F(1, 3))], "a root that no earlier region took", {"root": 1}),
        ([Region(0, F(0))], "0 < radius ≤ r", {"root": 0, "radius": 0}),
        ([Region(0, F(1, 3) + TINY)], "0 < radius ≤ r", {"root": 0, "radius": F(1, 3) + TINY}),
        ([Region(0, TINY)], "cut ≤ ln(n+1)/r · volume", {"root": 0, "radius": TINY}),
    ],
)
def test_forged_regions(regions, clause, witness):
    with rejected("Separator: region", clause, **witness):
        check_separator(METRIC, regions, PARTS)


@pytest.mark.parametrize(
    ("regions", "parts", "clause", "witness"),
    [
        (REGIONS, [[0, 1], [2]], "a partition", {}),
        (REGIONS, [[0, 1], [2, 3], [3]], "a partition", {}),
        (REGIONS, [[0, 1, 2], [3]], "a part's size ≤ n/2", {"part": [0, 1, 2]}),
        (REGIONS, [[0, 1], [2], [3]], "the separator's weight ≤ the regions' cuts", {}),
        ([], PARTS, "the separator's weight ≤ the regions' cuts", {}),
    ],
)
def test_forged_separators(regions, parts, clause, witness):
    with rejected("Separator", clause, **witness):
        check_separator(METRIC, regions, parts)


def test_balls_are_open():
    assert check_separator(METRIC, [Region(0, F(1, 6)), Region(1, F(1, 3))], [[0], [1], [2, 3]]) == 7


def test_a_region_pays_for_every_edge_that_leaves_it():
    assert check_separator(METRIC, [Region(1, F(1, 6))], [[0], [1], [2, 3]]) == 5 + 2


def test_a_heavy_separator():
    heavy = SeparatorMetric.from_lengths(make_instance("dca", 4, [(0, 1, 1)]), [0])
    with rejected("Separator", "the separator's weight ≤ (2/r)·ln(n+1)·σ", n=4):
        check_separator(heavy, [], [[0, 2], [1, 3]])


def test_forged_separator_metrics():
    with rejected("Separator: metric", "n − ⌈n/3⌉ ≤ Σ_u min(1, dist(v,u))", v=2):
        check_separator(SeparatorMetric.from_lengths(PATH, [F(1, 6), 1 - TINY, 0]), REGIONS, PARTS)
    with rejected("Separator: metric", "0 ≤ length", u=2, v=3):
        SeparatorMetric.from_lengths(PATH, [1, 1, -TINY])
    with refused("expected one for each of the 3 edges"):
        SeparatorMetric.from_lengths(PATH, [1])
    with refused("1 metrics on 6000 vertices exceed"):
        SeparatorMetric.from_lengths(make_instance("dca", 6000, []), [])


@pytest.mark.parametrize("n", [3, 4, 6])
def test_thirds_on_a_cycle(n):
    cycle, ledger = make_instance("dca", n, [(v, (v + 1) % n, F(1, 2)) for v in range(n)]), Ledger()
    arcs = 2 if n == 4 else 3
    check_thirds(cycle, range(n), F(arcs, 2), ledger=ledger)
    assert ratios(ledger, "Theorem 1: thirds") == [F(arcs, 3)]
    assert ledger.observations[0].witness == {"n": n}
    with rejected("Theorem 1: thirds", "σ ≤ the weight between thirds", rotation=0):
        check_thirds(cycle, range(n), F(arcs, 2) + TINY)


def test_every_rotation_counts():
    with rejected("Theorem 1: thirds", "σ ≤ the weight between thirds", rotation=1):
        check_thirds(make_instance("dca", 6, [(1, 2, 1)]), range(6), TINY)
    with rejected("Theorem 1: thirds", "σ ≤ the weight between thirds", rotation=2):
        check_thirds(make_instance("dca", 9, [(1, 3, 1)]), range(9), TINY)


def test_a_circle_of_no_cost_has_no_ratio():
    ledger, edgeless = Ledger(), make_instance("dca", 3, [])
    check_thirds(edgeless, range(3), F(0), ledger=ledger)
    check_unrolling(edgeless, range(3), [], F(0), ledger=ledger)
    assert [seen.ratio for seen in ledger.observations] == [None, None]


def test_the_printed_parts_of_at_most_n_over_3_break_the_proof_on_the_four_cycle(monkeypatch):
    monkeypatch.setattr(circle, "third", lambda n: n // 3)
    with rejected("Theorem 1: thirds", "Σ weight between thirds ≤ 3·cost") as caught:
        check_thirds(make_instance("dca", 4, [(v, (v + 1) % 4, 1) for v in range(4)]), range(4), F(4))
    assert (caught.value.left, caught.value.right) == (16, 12)


def test_unrolling_finds_the_lightest_gap():
    triangle, ledger = make_instance("dca", 5, [(0, 2, 3), (2, 4, 1), (4, 0, 2), (1, 0, 9)]), Ledger()
    assert part_instance(triangle, [4, 0, 2]) == make_instance(
        "dpla", "024", [(0, 1, 3), (1, 2, 1), (2, 0, 2)], p=2
    )
    check_unrolling(triangle, range(5), [4, 0, 2], F(7), ledger=ledger)
    assert ratios(ledger, "Theorem 1: unrolling") == [F(7, 10)]
    with rejected("Theorem 1: unrolling", "τ_i ≤ the DPLA cost of the unrolled part", part=[0, 2, 4]):
        check_unrolling(triangle, range(5), [4, 0, 2], 7 + TINY)


def test_unrolling_follows_the_circle_and_not_the_labels():
    path, ledger = make_instance("dca", 4, [(2, 1, 1), (1, 0, 1)]), Ledger()
    check_unrolling(path, [2, 1, 0, 3], [0, 1, 2], F(2), ledger=ledger)
    check_unrolling(path, [0, 1, 2, 3], [0, 1, 2], F(2), ledger=ledger)
    assert ratios(ledger, "Theorem 1: unrolling") == [1, F(3, 6)]


def test_unrolling_holds_for_every_circle():
    instance, ledger = random_instance("dca", 5, 12), Ledger()
    for rest in permutations(range(1, 5)):
        check_unrolling(instance, [0, *rest], [0, 1, 3, 4], F(0), ledger=ledger)
    assert len(ratios(ledger, "Theorem 1: unrolling")) == 24


def test_unrolling_fails_with_a_larger_penalty(monkeypatch):
    monkeypatch.setattr(circle, "part_instance", lambda *a: replace(part_instance(*a), p=F(3)))
    with rejected(
        "Theorem 1: unrolling", "the DPLA cost of the unrolled part ≤ its cost on the circle", part=[0, 1]
    ):
        check_unrolling(make_instance("dca", 3, [(0, 1, 1), (1, 0, 1)]), range(3), [0, 1], F(0))


def test_the_upper_bounds_by_hand():
    ledger = Ledger()
    check_circle(PATH, [[0, 1], [3, 2]], F(2), [F(3), F(4)], ledger=ledger)
    assert ratios(ledger, "Theorem 1: parts") == [F(1, 2), F(3, 4)]
    assert ratios(ledger, "Theorem 1: separator edges") == [F(2, 3)]
    assert ratios(ledger, "Theorem 1") == [18 / (region_factor(4).low * 16 + dpla_factor(2).low * 14)]


def test_forged_upper_bounds(monkeypatch):
    sigma = cost(PATH, range(4)) / region_factor(4).low / 8
    check_circle(PATH, PARTS, sigma, [0, 0])
    with rejected("Theorem 1", "cost ≤ α·n·σ + 2β·Σ τ_i", n=4):
        check_circle(PATH, PARTS, sigma - TINY, [0, 0])
    sigma = 1 / region_factor(4).low
    check_circle(PATH, PARTS, sigma, [9, 9])
    with rejected("Theorem 1: separator edges", "the separator's weight ≤ α·σ", n=4):
        check_circle(PATH, PARTS, sigma - TINY, [9, 9])
    with rejected("Theorem 1: parts", "cost on the circle ≤ 2 · DPLA cost", part=[1, 0, 2]):
        check_circle(make_instance("dca", 4, [(0, 1, 1)]), [[1, 0, 2], [3]], F(9), [0, 0])
    monkeypatch.setattr(circle, "cost", lambda *arguments: cost(*arguments) + TINY)
    with rejected("Theorem 1: separator edges", "the separator's cost ≤ (n−1) · weight", n=4):
        check_circle(PATH, PARTS, F(9), [0, 0])
