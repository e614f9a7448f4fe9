from fractions import Fraction as F

import pytest

from proofs_checks import Ledger, check_cost, check_permutation, cost, make_instance, positions_of
from proofs_checks.arrangement import cost_step, feedback_edges, feedback_names, round_up_bound
from proofs_checks.rationals import coprime_integers
from tests.support import ratios, refused, rejected

# In ORDER the edges span +1, +4, −2 and −1 positions.
EDGES = [(3, 0, 1), (3, 2, 10), (1, 0, 100), (2, 1, F(1, 2)), (4, 4, 1000)]
ORDER = [3, 0, 4, 1, 2]


@pytest.mark.parametrize(
    ("problem", "penalties", "expected"),
    [
        ("dca", {}, 1 + 40 + 300 + 2),
        ("ula", {}, 1 + 40 + 200 + F(1, 2)),
        ("uca", {}, 1 + 10 + 200 + F(1, 2)),
        ("dfes", {}, 100 + F(1, 2) + 1000),
        ("dpla", {"p": 2, "q": 3}, 3 * 41 + 201),
        ("dpla", {"p": 0, "q": 3}, 3 * 41),
    ],
)
def test_costs(problem, penalties, expected):
    assert cost(make_instance(problem, 5, EDGES, **penalties), ORDER) == expected


def test_positions_invert_the_order():
    assert positions_of(ORDER) == (1, 3, 4, 0, 2)


@pytest.mark.parametrize(
    ("order", "clause", "witness"),
    [
        ([0, 1, 3], "only vertices", {"entry": 3}),
        ([0, 1, -1], "only vertices", {"entry": -1}),
        ([0, True, 2], "only vertices", {"entry": True}),
        ([0, 1, 2, 1], "no vertex twice", {"vertex": "b"}),
        ([0, 1], "every vertex", {"missing": ["c"]}),
        ([1, 0, 2], "an edge's source before its target", {"edge": ("a", "b")}),
    ],
)
def test_forged_orders(order, clause, witness):
    with rejected("Permutation", clause, **witness):
        cost(make_instance("dla", "abc", [(0, 1, 0)]), order)


def test_stated_cost():
    instance, ledger = make_instance("dla", 3, [(0, 1, 2)]), Ledger()
    assert check_permutation(instance, [0, 2, 1], ledger=ledger) == (0, 2, 1)
    check_cost(instance, [0, 2, 1], 4, ledger=ledger)
    assert ratios(ledger, "Cost") == ratios(ledger, "Permutation") == [None]
    for stated in (3, 5):
        with rejected("Cost", "stated cost = cost of the order"):
            check_cost(instance, [0, 2, 1], stated)
    with refused("cost: expected an int or a Fraction"):
        check_cost(instance, [0, 2, 1], 4.0)


def test_feedback_edges():
    assert feedback_edges(make_instance("dfes", 5, EDGES), ORDER) == (
        (1, 0, 100),
        (2, 1, F(1, 2)),
        (4, 4, 1000),
    )


@pytest.mark.parametrize(
    ("problem", "penalties", "step"),
    [
        ("dca", {}, F(2, 3)),
        ("dfes", {}, F(2, 3)),
        ("dpla", {"p": 10, "q": 15}, F(10, 3)),
        ("dpla", {"p": F(1, 2), "q": 3}, F(1, 3)),
        ("dpla", {"p": "inf", "q": 6}, 4),
        ("dpla", {"p": 0, "q": 0}, F(2, 3)),
    ],
)
def test_bounds_round_up_to_a_possible_cost(problem, penalties, step):
    instance = make_instance(problem, 3, [(0, 1, F(4, 3)), (1, 2, 2)], **penalties)
    assert cost_step(instance) == step
    assert round_up_bound(instance, 2 * step) == 2 * step
    assert round_up_bound(instance, 2 * step + F(1, 10**30)) == 3 * step


def test_coprime_integers():
    assert coprime_integers([F(4, 3), -2, 0]) == ([2, -3, 0], F(2, 3))
    assert coprime_integers([0]) == ([0], 1)


@pytest.mark.parametrize("loops", [[], [(0, 0, 1), (2, 2, 1)]])
def test_the_names_of_the_feedback_edges_come_in_their_order(loops):
    instance = make_instance("dfes", "abcd", [(0, 1, 1), (1, 0, 1), (3, 2, 0), (3, 0, 5), *loops])
    expected = [list("abcdd"), list("aacac")] if loops else [list("bdd"), list("aac")]
    assert feedback_names(instance, (0, 1, 2, 3)) == expected
