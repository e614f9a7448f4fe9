"""Separation, charging, and whole runs of the rounding."""

from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction as F
from math import ceil

import pytest

from proofs_checks import Ledger, make_instance
from proofs_checks.directed import Metric
from proofs_checks.undirected import (
    Level,
    Step,
    check_bucket,
    check_light_cut,
    check_rounding,
    check_separation,
    embed,
    rounding,
    uca_factor,
)
from proofs_checks.undirected.charging import log2_ceiling
from proofs_checks.undirected.separation import level_cuts, separation_floor, spreading_slack
from tests.support import ratios, refused, rejected

TINY = F(1, 10**20)
LIGHT = "Section 6: light cut"
D = embed(make_instance("ula", 17, []), range(17))


def test_a_tight_separation():
    ledger = Ledger()
    check_separation(D, range(16), [0, 1], [4, 9, 15], F(3), ledger=ledger)
    check_separation(D, range(2), [0], [1], F(1, 2), ledger=ledger)
    assert ratios(ledger, "Section 6: separation") == [1, F(1, 4)]
    assert ledger.observations[0].witness == {"k": 16, "delta": 3}


@pytest.mark.parametrize(
    ("k", "first", "second", "delta", "clause"),
    [
        (16, [0, 1], [4, 9], 3 + TINY, "δ ≤ d(a,b)"),
        (16, [0, 1], [4, 9], 0, "0 < δ"),
        (0, [], [], 1, "0 < δ"),
        (1, [], [0], 1, "k/8 ≤ each set's size"),
        (17, [0, 1], [4, 8, 9], 3, "k/8 ≤ each set's size"),
        (16, [0, 0], [4, 9], 3, "k/8 ≤ each set's size"),
        (16, [0, 1], [4, 4], 3, "k/8 ≤ each set's size"),
        (16, [0, 1], [4, 16], 3, "sets within the subgraph"),
        (16, [0, -1], [4, 9], 3, "sets within the subgraph"),
    ],
)
def test_forged_separations(k, first, second, delta, clause):
    witnesses = {"δ ≤ d(a,b)": {"a": 1, "b": 4}, "0 < δ": {"delta": delta}}
    with rejected("Section 6: separation", clause, **witnesses.get(clause, {"A": first, "B": second})):
        check_separation(D, range(k), first, second, F(delta))


def test_level_cuts():
    edges = [(0, 1, F(1)), (1, 4, F(2)), (2, 4, F(4))]
    assert level_cuts(D, [0, 1, 2, 4], edges, [1], F(5, 2)) == [
        Level({1}, 1, 3),
        Level({0, 1, 2}, F(3, 2), 6),
    ]
    assert len(level_cuts(D, [0, 1, 2, 4], edges, [1], F(3))) == 2


def test_logarithms():
    assert [log2_ceiling(x) for x in (F(1, 3), 1, 2, 2 + TINY, 4, 5)] == [1, 1, 1, 2, 2, 3]


def test_light_cuts():
    assert check_light_cut(5, F(30), F(2), F(10)) == F(1, 3)
    with rejected("Section 6: light cut", "k·weight ≤ W/λ", k=5):
        check_light_cut(5, 30 - TINY, F(2), F(10))
    with rejected("Section 6: light cut", "the cut's cost ≤ k·weight", k=5):
        check_light_cut(5, F(30), F(2), 10 + TINY)


def bucket(width=F(1, 4), weight=F(4), removed=F(3, 2), cost=F(48)):
    """k = 4 and δ = 2 give b = 3, so a bucket must be 1/3 wide. This one is 1/2 wide, with the rate 32."""
    return check_bucket(
        4, F(2), [Level(frozenset(), F(1, 4), F(2)), Level(frozenset(), width, weight)], removed, cost
    )


def test_tight_buckets():
    assert (bucket(), bucket(width=F(1, 12))) == (32, 48)


@pytest.mark.parametrize(
    ("change", "clause"),
    [
        ({"width": F(1, 12) - TINY}, "δ/2b ≤ the bucket's width"),
        ({"weight": 4 + TINY}, "weights within a factor 2"),
        ({"removed": F(3, 2) - TINY}, "Σ width·weight ≤ the volume removed"),
        ({"cost": 48 + TINY}, "the cuts' cost ≤ 4k/width · the volume removed"),
    ],
)
def test_forged_buckets(change, clause):
    with rejected("Section 6: bucket", clause, k=4, **({"b": 3} if "width" in change else {})):
        bucket(**change)


PATH = make_instance("ula", 5, [(0, 1, 2), (1, 2, 2), (2, 3, 1), (3, 4, 20)])
STEPS = [
    Step([0], [4], F(4), True, [2]),
    Step([0], [2], F(2), False, [0, 1]),
    Step([3], [4], F(1), False, [0]),
]


def test_a_rounding_by_hand():
    ledger = Ledger()
    assert check_rounding(PATH, D, range(5), STEPS, ledger=ledger) == F(1, 3) + 8
    assert ratios(ledger, "Section 6: light cut") == [F(15, 25)]
    assert ratios(ledger, "Section 6: bucket") == [F(1, 6), F(1, 8)]
    assert len(ratios(ledger, "Section 6: rounding")) == len(ratios(ledger, "Section 6: separation")) == 3


@pytest.mark.parametrize("order", [[0, 1, 2, 3], [3, 2, 1, 0], [2, 0, 3, 1]])
def test_a_step_is_charged_for_its_own_edges_alone(order):
    """Two pairs are split from each other, and then each is halved. Closer vertices make heavier levels."""
    a, b, c, e = order
    instance, ledger = make_instance("ula", 4, [(a, b, 2), (a, c, 3), (b, c, 5), (c, e, 7)]), Ledger()
    for apart, light in ((1, False), (3, True)):
        d = Metric([[apart * x for x in row] for row in embed(instance, order).rows], 1)
        halves = (Step([u], [v], F(apart), light, [0]) for u, v in ((a, b), (c, e)))
        steps = [Step([b, a], [c], F(apart), False, [0]), *halves]
        assert check_rounding(instance, d, order, steps, ledger=ledger) == F(16, apart)
    assert ratios(ledger, "Section 6: bucket") == [F(1, 16), F(1, 8), F(1, 8), F(1, 16)]
    assert ratios(ledger, "Section 6: light cut") == [F(2, 3), F(2, 3)]


def test_a_light_level_must_be_cut_and_it_must_be_the_lightest():
    pair = make_instance("ula", 2, [(0, 1, 1)])
    for apart, outcome in (
        (2 - TINY, nullcontext()),
        (F(2), rejected(LIGHT, "a light step, as a level is light", k=2)),
    ):
        with outcome:
            check_rounding(
                pair, Metric.of([[0, apart], [apart, 0]]), [0, 1], [Step([0], [1], apart, False, [0])]
            )
    path = make_instance("ula", 5, [(0, 1, 1), (1, 2, 1 + TINY), (2, 3, 2), (3, 4, 20)])
    with rejected(LIGHT, "the cut's weight = the lightest level's", k=5):
        check_rounding(path, D, range(5), [replace(STEPS[0], levels=[1])])


@pytest.mark.parametrize(("k", "floor"), [(2, F(1, 2)), (9, F(9, 8)), (16, 2)])
def test_the_floor(k, floor):
    ledger = Ledger()
    check_separation(D, range(k), [0, 1][: k // 2], [k - 1, k - 2][: k // 2], floor, ledger=ledger)
    assert ratios(ledger, "Section 6: floor") == [1]
    for delta, slack in ((floor - TINY, 1), (floor - TINY, F(1, 2)), (floor, 1 + TINY)):
        with rejected("Section 6: floor", "k/(4·√λ) ≤ δ", k=k):
            check_separation(D, range(k), [0, 1][: k // 2], [k - 1, k - 2][: k // 2], delta, slack=slack)


def test_the_sets_distance_is_in_the_metric_s_scale():
    with rejected("Section 6: separation", "δ ≤ d(a,b)", a=0, b=1):
        check_separation(Metric([[0, 3], [3, 0]], 2), [0, 1], [0], [1], F(2))


def test_the_slack_is_that_of_the_tightest_size():
    assert spreading_slack(Metric([[0, 3, 30], [3, 0, 30], [30, 30, 0]], 2)) == 2
    assert spreading_slack(Metric([[0, 3, 3], [3, 0, 3], [3, 3, 0]], 1)) == 3


def test_an_irrational_floor_is_enclosed():
    floor = separation_floor(5)
    assert floor.low**2 < F(25, 16 * 3) < floor.high**2 < floor.low**2 + TINY


@pytest.mark.parametrize("scale", [1, 1000])
def test_a_metric_that_is_scaled_up_has_a_higher_floor(scale):
    """Evens and odds are only 1 apart on a line, and that would let any order pass."""
    d = Metric([[scale * x for x in row] for row in D.rows], 1)
    assert spreading_slack(d) == scale
    step = Step(range(0, 17, 2), range(1, 17, 2), F(scale), True, [0])
    with rejected("Section 6: floor", "k/(4·√λ) ≤ δ", k=17):
        check_rounding(make_instance("ula", 17, []), d, [*step.first, *step.second], [step])


def test_theorem_10_s_factor():
    """A bucket charges 32·√λ·b: b = 3 at k = 2, 6 from k = 9 and 7 at 17. Light steps go 16, 14, 12, 10."""
    assert [uca_factor(n) for n in (0, 1, 2, 9, 16, 17)] == [0, 0, 96, 384, 384 + F(3, 4), ceil(224 * 5**0.5)]
    assert spreading_slack(Metric([[0]], 1)) == 1


def test_light_steps_count_in_the_factor(monkeypatch):
    monkeypatch.setattr(rounding, "bucket_count", lambda *_: 0)
    assert uca_factor(8) == uca_factor(9) == 1 + F(2, 2) + F(4, 3)


def test_misshapen_input():
    for vertices in ([0, 0, 1], [0, 1, -1], [0, 1, 17]):
        with refused("vertices: expected distinct vertices from 0 to 16"):
            check_separation(D, vertices, [0], [1], F(1))
    with refused("distances: expected 18 rows"):
        check_rounding(make_instance("ula", 18, []), D, range(18), [])
    with refused("the rounding applies to ula, uca, not to dca"):
        check_rounding(make_instance("dca", 0, []), D, [], [])
    with rejected("Section 6: bucket", "0 < δ", k=2):
        check_bucket(2, F(0), [], F(0), F(0))


def test_light_steps_add_up():
    steps = [Step([0], [2], F(2), True, [0]), Step([1], [2], F(1), True, [0])]
    assert check_rounding(make_instance("ula", 3, []), D, range(3), steps) == F(3, 2)
    assert check_rounding(make_instance("ula", 1, []), D, [0], []) == 0


@pytest.mark.parametrize(
    ("order", "steps", "clause", "witness"),
    [
        (range(5), STEPS[:2], "a step for each piece of two or more vertices", {"piece": (3, 4)}),
        (range(5), [*STEPS, STEPS[0]], "no step left over", {}),
        ([0, 1, 3, 2, 4], STEPS, "each level's inside on the left", {"k": 5}),
        ([0, 2, 1, 3, 4], STEPS, "each level's inside on the left", {"k": 3}),
        *(
            (range(5), [replace(STEPS[0], levels=bad)], "ascending levels", {"levels": bad})
            for bad in ([], [-1], [4], [1, 1])
        ),
        (range(5), [replace(STEPS[0], levels=[1, 2])], "one level in a light step", {"levels": [1, 2]}),
    ],
)
def test_forged_roundings(order, steps, clause, witness):
    with rejected("Section 6: rounding", clause, **witness):
        check_rounding(PATH, D, order, steps)
