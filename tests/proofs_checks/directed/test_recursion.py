"""The recursion, Lemma 8, Theorem 9, and whole runs of APPROXDPLA."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction as F
from math import e, log

import pytest

from proofs_checks import Ledger, make_instance
from proofs_checks.directed import (
    Charging,
    Split,
    Step,
    check_approx_dpla,
    check_charging,
    check_dpla_guarantee,
    dpla_factor,
    embed,
)
from tests.support import ratios, rejected

TINY = F(1, 10**20)
CHARGING = Charging(5, F(10))
CHARGE, POTENTIAL = CHARGING.charge(F(2), F(7)).low, CHARGING.potential(F(7)).low
TIGHT = Step(
    3, F(7), cost=POTENTIAL, sphere=F(2), weight=CHARGE / 3, cut_cost=CHARGE, inside=F(2), outside=F(5)
)


def test_the_constants():
    loglog = log(log(2 * e * 5))
    charging = Charging(5, F(10))
    assert float(charging.charge(F(2), F(7)).low) == pytest.approx(
        16 * 2 * log(e * 7 / 2) * loglog, rel=1e-14
    )
    assert float(charging.potential(F(7)).low) == pytest.approx(48 * 7 * log(5 * 7 / 10) * loglog, rel=1e-14)
    assert float(dpla_factor(5).low) == pytest.approx(96 * log(10) * loglog, rel=1e-14)
    assert dpla_factor(0) == dpla_factor(1) != dpla_factor(2)


def test_a_step_that_is_tight_everywhere_passes():
    ledger = Ledger()
    check_charging(CHARGING, TIGHT, ledger=ledger)
    assert ratios(ledger, "Recursion") == [1]
    expected = (3 * 5 * log(5 / 2) + 2 * log(e * 7 / 2)) / (3 * 7 * log(7 / 2))
    assert ratios(ledger, "Lemma 8") == [pytest.approx(expected)]
    check_charging(CHARGING, replace(TIGHT, sphere=F(7, 2), outside=F(0)), ledger=ledger)
    assert ratios(ledger, "Lemma 8")[1] == pytest.approx((6 * log(7 / 4) + log(2 * e)) / (6 * log(7 / 2)))


@pytest.mark.parametrize(
    ("change", "claim", "clause"),
    [
        ({"sphere": 2 - TINY}, "Recursion", "τ/n ≤ η₁"),
        ({"sphere": F(7, 2) + TINY}, "Recursion", "η₁ ≤ η − η₁"),
        ({"inside": 2 + TINY}, "Recursion", "Vol(G₁) ≤ η₁"),
        ({"outside": 5 + TINY}, "Recursion", "Vol(G₂) ≤ η − η₁"),
        ({"cut_cost": CHARGE + TINY}, "Recursion", "the cut's cost ≤ k · adjusted weight"),
        ({"weight": CHARGE / 3 + TINY}, "Recursion", "k · adjusted weight ≤ the charge"),
        ({"cost": POTENTIAL + TINY}, "Lemma 8", "the subgraph's cost ≤ F(η)"),
    ],
)
def test_forged_steps(change, claim, clause):
    with rejected(claim, clause, k=3):
        check_charging(CHARGING, replace(TIGHT, **change))


def test_lemma_8_fails_for_a_potential_that_is_too_small():
    class Thrifty(Charging):
        def potential(self, volume):
            return super().potential(volume) * F(1, 3)

    with rejected("Lemma 8", "F(η₁) + F(η−η₁) + charge ≤ F(η)", k=3):
        check_charging(Thrifty(5, F(10)), replace(TIGHT, cost=F(0)))


def test_every_cut_is_free_when_tau_is_zero():
    free = Step(2, *[F(0)] * 7)
    check_charging(Charging(2, F(0)), free)
    with rejected("Recursion", "k · adjusted weight ≤ the charge", k=2):
        check_charging(Charging(2, F(0)), replace(free, weight=TINY))
    with rejected("Lemma 8", "the subgraph's cost ≤ F(η)", k=2):
        check_charging(Charging(2, F(0)), replace(free, cost=TINY))


def test_theorem_9():
    check_dpla_guarantee(5, 3 * dpla_factor(5).low, F(3))
    with rejected("Theorem 9", "cost ≤ 96·τ·ln(2n)·ln ln(2en)", n=5):
        check_dpla_guarantee(5, 3 * dpla_factor(5).low + TINY, F(3))


LINE = embed(make_instance("dpla", 4, [(0, 1, 1), (0, 2, 2), (2, 1, 4), (2, 3, 2)], p=6, q=2), range(4))
SPLITS = [Split(0, 3, 1, 1, True), Split(0, 2, 1, 1, False), Split(1, 2, 1, 1, False)]


def test_a_run_by_hand():
    ledger, seed = Ledger(), F(38, 4)
    nodes = check_approx_dpla(LINE, range(4), SPLITS, ledger=ledger)
    assert [(node.start, node.middle, node.end) for node in nodes] == [(0, 3, 4), (0, 1, 3), (1, 2, 3)]
    assert nodes[0].step == Step(4, 76, 38, seed + 4, 4, 4, seed, 3 * seed + 34)
    assert nodes[1].step == Step(3, 3 * seed + 34, 34, seed + 6, 6, 10, seed, 2 * seed + 24)
    assert nodes[2].step == Step(2, 2 * seed + 24, 24, seed + 6, 12, 24, seed, seed)
    assert (nodes[0].split, nodes[0].forward.members, nodes[0].reverse.members) == (SPLITS[0], [0], [3])
    assert ratios(ledger, "Theorem 9") == [1 / dpla_factor(4).low]
    assert [seen.witness["r"] for seen in ledger.observations if seen.claim.name == "Lemma 5"][-1] == F(1, 2)
    counts = Counter(seen.claim.name for seen in ledger.observations)
    assert [counts[f"Lemma {number}"] for number in (4, 5, 6, 7, 8)] == [12, 6, 6, 3, 3]
    assert [counts[name] for name in ("APPROXDPLA", "Half volume", "Constraint (3)")] == [3, 3, 3]


def test_the_left_part_comes_before_the_right():
    pairs = embed(make_instance("dla", 4, [(0, 1, 1), (2, 3, 1)]), range(4))
    splits = [Split(0, 3, 2, 2, False), Split(0, 1, 1, 1, False), Split(2, 3, 1, 1, True)]
    assert [node.middle for node in check_approx_dpla(pairs, range(4), splits)] == [2, 1, 3]


@pytest.mark.parametrize(
    ("order", "change", "claim", "clause", "witness"),
    [
        (
            [0, 1, 2, 3],
            {"s": 4},
            "APPROXDPLA",
            "s and t in the subgraph",
            {"s": 4, "t": 3, "subgraph": (0, 1, 2, 3)},
        ),
        (
            [0, 1, 2, 3],
            {"t": -1},
            "APPROXDPLA",
            "s and t in the subgraph",
            {"s": 0, "t": -1, "subgraph": (0, 1, 2, 3)},
        ),
        ([0, 1, 2, 3], {"t": 2}, "APPROXDPLA", "d_k(s,t) = the diameter", {"s": 0, "t": 2, "k": 4}),
        (
            [0, 1, 2, 3],
            {"forward_size": 3},
            "Lemma 6",
            "d_k < Δ/2 within the sphere",
            {"S": [0, 1, 2], "d_k": 2, "half": F(3, 2)},
        ),
        ([0, 1, 2, 3], {"reverse_size": 0}, "Lemma 6", "a non-trivial cut", {"size": 0}),
        ([0, 1, 2, 3], {"reverse": False}, "Half volume", "the chosen sphere's volume ≤ the other's", {}),
        ([3, 0, 1, 2], {}, "APPROXDPLA", "the sphere at its end of the order", {"k": 4}),
        ([0, 2, 1, 3], {}, "APPROXDPLA", "the sphere at its end of the order", {"k": 2}),
        ([0, 1, 2], {}, "Permutation", "every vertex", {"missing": ["3"]}),
    ],
)
def test_forged_runs(order, change, claim, clause, witness):
    with rejected(claim, clause, **witness):
        check_approx_dpla(LINE, order, [replace(SPLITS[0], **change), *SPLITS[1:]])


def test_a_run_needs_a_feasible_metric_and_all_its_splits():
    with rejected("Constraints (1), (2)", "d_k(u,v) ≤ d_R(u,v)", k=2, u=0, v=1):
        check_approx_dpla(replace(LINE, right=(F(0),) * 4), range(4), SPLITS)
    for splits in (SPLITS[:2], SPLITS * 2):
        with rejected("APPROXDPLA", "n − 1 splits"):
            check_approx_dpla(LINE, range(4), splits)
    for n in (0, 1):
        assert check_approx_dpla(embed(make_instance("dla", n, []), range(n)), range(n), []) == []
