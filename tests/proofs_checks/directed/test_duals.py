"""Lower bounds on τ and σ."""

from dataclasses import replace
from fractions import Fraction as F

import pytest

from proofs_checks import Ledger, make_instance
from proofs_checks.directed import SeparatorRow, SpreadingRow, check_separator_dual, check_spreading_dual
from tests.support import ratios, rejected

TINY = F(1, 10**30)

# From 0, arc 0 carries two paths and arc 2 one. Back to 0, arcs 1 and 3 do the same, inflated by k = 3.
ROW = SpreadingRow(F(1, 2), [0, 1, 2], [0, 2], [1, 3])


def path(first=2, second=1, p=F(3, 2), q=F(1, 2)):
    return make_instance("dpla", 4, [(0, 1, first), (1, 2, second)], p=p, q=q)


def test_a_dual_that_fills_every_cost_is_accepted():
    ledger = Ledger()
    assert check_spreading_dual(path(), [ROW], ledger=ledger) == 1
    assert check_spreading_dual(path(), [replace(ROW, multiplier=y) for y in (F(1, 3), 0, F(1, 6))]) == 1
    assert check_spreading_dual(path(), []) == 0
    assert ratios(ledger, "Lemma 2: dual") == [None]


def test_paths_may_pass_through_other_vertices():
    row = replace(ROW, members=[0, 2])
    assert check_spreading_dual(path(1, 1, p=1), [row]) == F(3, 8)
    with rejected("Lemma 2: dual", "load on d_L(u,v) ≤ p·w", u=0, v=1):
        check_spreading_dual(path(1, 1, p=1 - TINY), [row])


def test_an_infinite_penalty_bears_any_load():
    assert check_spreading_dual(path(p="inf"), [ROW]) == 1


@pytest.mark.parametrize(
    ("instance", "rows", "clause", "edge"),
    [
        (path(first=2 - TINY), [ROW], "load on d_R(u,v) ≤ q·w", (0, 1)),
        (path(second=1 - TINY), [ROW], "load on d_R(u,v) ≤ q·w", (1, 2)),
        (path(first=2 - TINY, q=9), [ROW], "load on d_L(u,v) ≤ p·w", (0, 1)),
        (path(second=1 - TINY, q=9), [ROW], "load on d_L(u,v) ≤ p·w", (1, 2)),
        (path(), [ROW, replace(ROW, multiplier=TINY)], "load on d_R(u,v) ≤ q·w", (0, 1)),
    ],
)
def test_overloads(instance, rows, clause, edge):
    with rejected("Lemma 2: dual", clause, u=edge[0], v=edge[1]):
        check_spreading_dual(instance, rows)


FORGERIES = [
    ({"multiplier": -TINY}, "0 ≤ multiplier", {}),
    ({"members": []}, "a set of vertices", {}),
    ({"members": [0, 4]}, "a set of vertices", {}),
    ({"members": [0, -1]}, "a set of vertices", {}),
    ({"members": [0, 1, 1]}, "no member twice", {}),
    ({"members": [0, 3]}, "a path for each member", {"member": 3}),
    ({"tree": [0]}, "a path for each member", {"member": 2}),
    ({"tree": [0, 4]}, "arcs of the graph", {"arc": 4}),
    ({"tree": [0, -2]}, "arcs of the graph", {"arc": -2}),
    ({"tree": [2, 0]}, "a tree grown from the root", {"arc": 2}),
    ({"tree": [0, 2, 1]}, "a tree grown from the root", {"arc": 1}),
]


@pytest.mark.parametrize(
    ("change", "clause", "witness"),
    [*FORGERIES, ({"inward": [0, 2]}, "a tree grown from the root", {"arc": 0})],
)
def test_forged_spreading_rows(change, clause, witness):
    forged = replace(ROW, **{key.replace("tree", "outward"): value for key, value in change.items()})
    with rejected("Lemma 2: dual", clause, row=1, **witness):
        check_spreading_dual(path(), [ROW, forged])


SEPARATOR_ROW = SeparatorRow(F(1, 2), [0, 1, 2], [0, 2])


@pytest.mark.parametrize(("change", "clause", "witness"), FORGERIES)
def test_forged_separator_rows(change, clause, witness):
    with rejected("Separator: dual", clause, row=0, **witness):
        check_separator_dual(make_instance("dca", 4, path().edges), [replace(SEPARATOR_ROW, **change)])


def test_opposite_edges_share_their_weight_in_the_separator():
    def graph(back):
        return make_instance("dca", 3, [(0, 1, F(1, 2)), (1, 0, back), (2, 1, 1)])

    rows, ledger = [SeparatorRow(F(1, 2), [0, 1, 2], [0, 5]), SeparatorRow(F(1, 4), [1, 0], [2])], Ledger()
    assert check_separator_dual(graph(F(3, 4)), rows, ledger=ledger) == F(5, 4)
    assert ratios(ledger, "Separator: dual") == [None]
    with rejected("Separator: dual", "load ≤ weight", pair=(0, 1)):
        check_separator_dual(graph(F(3, 4) - TINY), rows)
