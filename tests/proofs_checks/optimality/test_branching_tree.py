from fractions import Fraction
from itertools import permutations
from unittest.mock import ANY

import pytest

from proofs_checks import InputError, Ledger, cost, make_instance, positions_of
from proofs_checks.fields import Field
from proofs_checks.optimality import check_branching_tree, tree
from tests.support import random_instance, rejected

TRIANGLE = make_instance("dfes", 3, [(0, 1, 2), (1, 2, 3), (2, 0, 5)])


def leaf(*multipliers, denominator=1):
    return {"denominator": denominator, "cycles": [0] * len(multipliers), "multipliers": list(multipliers)}


def branch(u, v):
    return {"branch": [u, v]}


def check(nodes, bound=0, cycle=(0, 1, 2), instance=TRIANGLE, extra=(), **options):
    check_branching_tree(
        instance, bound, Field({"cycles": [list(cycle)], "nodes": nodes, **dict(extra)}), **options
    )


def assert_tight(nodes, bound, **options):
    ledger = Ledger()
    check(nodes, bound, ledger=ledger, **options)
    assert [seen.claim.name for seen in ledger.observations] == ["Branching tree"]
    with rejected("Branching tree", "bound ≤ the leaf's bound", node=ANY) as caught:
        check(nodes, bound + Fraction(1, 1000), **options)
    leaves = [f"certificate.nodes[{i}]" for i, node in enumerate(nodes) if "cycles" in node]
    assert caught.value.witness["node"] in leaves


@pytest.mark.parametrize(("multiplier", "bound"), [(0, 0), (1, 1), (2, 2), (3, 2), (4, 1), (6, -2)])
def test_an_overloaded_step_is_paid_back(multiplier, bound):
    assert_tight([leaf(multiplier)], bound)


def test_multipliers_add_and_fractions_round_up():
    assert_tight([leaf(1, 1)], 2)
    assert_tight([leaf(2, 2)], 1)
    assert_tight([leaf(3, denominator=3)], 1)
    assert_tight([leaf(4, denominator=3)], 2)


def test_cycles_that_are_not_in_the_graph_gain_nothing():
    assert_tight([leaf(1)], -2, cycle=(2, 1, 0))
    assert_tight([leaf(1)], 0, cycle=(0, 1))


def test_opposite_edges_and_the_unit():
    edges = [(u, v, Fraction(w, 7)) for u, v, w in [(0, 1, 6), (1, 0, 4), (1, 2, 3), (2, 0, 5)]]
    assert_tight([leaf(2)], Fraction(6, 7), instance=make_instance("dfes", 3, edges))


def test_the_first_subtree_has_u_before_v():
    assert_tight([branch(0, 1), leaf(3), leaf()], 2)
    assert_tight([branch(0, 1), leaf(), leaf(3)], 0)
    assert_tight([branch(1, 0), leaf(), leaf(3)], 2)
    assert_tight([branch(0, 1), leaf(1), leaf()], 1)
    assert_tight([branch(0, 1), leaf(3), leaf(4)], 1)


def test_decisions_accumulate_and_stay_in_their_subtree():
    assert_tight([branch(0, 1), branch(1, 2), leaf(5), leaf(), leaf()], 2)
    assert_tight([branch(0, 1), branch(1, 2), leaf(9), leaf(), leaf()], 2)
    assert_tight([branch(0, 1), leaf(3), branch(1, 2), leaf(), leaf()], 2)
    assert_tight([branch(1, 0), branch(1, 2), leaf(), leaf(), leaf()], 0)


@pytest.mark.parametrize("problem", ["dca", "dfes"])
@pytest.mark.parametrize("m", [4, 9, 16])
def test_prices_give_the_cost_of_every_order(problem, m):
    instance = random_instance(problem, 5, m)
    prices = tree.prices_of(instance)
    assert all(price > 0 and (v, u) not in prices.steps for (u, v), price in prices.steps.items())
    for rest in permutations(range(1, 5)):
        f = positions_of((0, *rest))
        paid = sum(price for (u, v), price in prices.steps.items() if f[u] > f[v])
        assert (prices.constant + paid) * prices.unit == cost(instance, (0, *rest))


def test_the_tree_must_be_whole():
    for nodes in [], [branch(0, 1)], [branch(0, 1), leaf()]:
        with rejected("Branching tree", "two subtrees below every branch"):
            check(nodes)
    with rejected("Branching tree", "no node after the last leaf", node="certificate.nodes[1]"):
        check([leaf(), leaf()])


@pytest.mark.parametrize("pair", [(0, 1), (1, 0), (2, 2)])
def test_a_pair_is_decided_once(pair):
    with rejected("Branching tree", "a branch on an undecided pair", node="certificate.nodes[1]"):
        check([branch(0, 1), branch(*pair), leaf(), leaf(), leaf()])


@pytest.mark.parametrize("cycle", [(), (1,), (1, 1), (0, 1, 0)])
def test_false_cycles(cycle):
    with rejected("Branching tree", "a cycle of distinct vertices", cycle="certificate.cycles[0]"):
        check([leaf(1)], cycle=cycle)


@pytest.mark.parametrize(
    "node",
    [
        *(leaf(-1), leaf(1, denominator=0), leaf(1.0), leaf() | {"note": 1}, branch(0, 1) | {"note": 1}),
        *(leaf(1) | {"cycles": indices} for indices in ([1], [-1], [], [0, 0])),
        *({"branch": pair} for pair in ([0, 3], [-1, 0], [0], [0, 1, 2])),
    ],
)
def test_misshapen_nodes(node):
    with pytest.raises(InputError, match=r"nodes\[0\]"):
        check([node])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"cycle": (0, 3)}, "less than 3"),
        ({"cycle": (0, -1)}, "at least 0"),
        ({"extra": {"note": 1}}, "unknown key"),
        ({"bound": 0.0}, "bound: expected an int"),
        ({"instance": make_instance("dpla", 3, [])}, "not to dpla"),
    ],
)
def test_unusable_input(options, message):
    with pytest.raises(InputError, match=message):
        check([leaf()], **options)


def test_ceilings(monkeypatch):
    monkeypatch.setattr(tree, "MAX_TREE_DEPTH", 1)
    monkeypatch.setattr(tree, "MAX_CIRCLE_VERTICES", 3)
    check([branch(0, 1), leaf(), leaf()], instance=make_instance("dca", 3, []))
    with pytest.raises(InputError, match="more than 1 branches deep"):
        check([branch(0, 1), branch(1, 2), leaf(), leaf(), leaf()])
    with pytest.raises(InputError, match="at most 3 vertices"):
        check([leaf()], instance=make_instance("dca", 4, []))
