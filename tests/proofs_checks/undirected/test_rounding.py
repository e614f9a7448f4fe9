"""Separation, charging, and whole runs of the rounding."""

from dataclasses import replace
from fractions import Fraction as F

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
)
from proofs_checks.undirected.charging import log2_ceiling
from proofs_checks.undirected.separation import level_cuts
from tests.support import ratios, rejected

TINY = F(1, 10**20)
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
    """The vertices are 3 apart. Two pairs are split from each other, and then each is halved."""
    a, b, c, e = order
    instance = make_instance("ula", 4, [(a, b, 2), (a, c, 3), (b, c, 5), (c, e, 7)])
    d = Metric([[3 * x for x in row] for row in embed(instance, order).rows], 1)
    steps = [
        Step([b, a], [c], F(3), False, [0]),
        *(Step([u], [v], F(3), False, [0]) for u, v in ((a, b), (c, e))),
    ]
    ledger = Ledger()
    assert check_rounding(instance, d, order, steps, ledger=ledger) == F(16, 3)
    assert ratios(ledger, "Section 6: bucket") == [F(1, 16), F(1, 8), F(1, 8)]
    check_rounding(
        instance, d, order, [steps[0], *(replace(s, light=True) for s in steps[1:])], ledger=ledger
    )
    assert ratios(ledger, "Section 6: light cut") == [F(2, 3), F(2, 3)]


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
