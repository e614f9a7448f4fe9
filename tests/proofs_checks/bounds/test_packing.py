from fractions import Fraction as F
from itertools import islice, permutations

import pytest

from proofs_checks import Ledger, bounds, make_instance
from proofs_checks.bounds import check_packing
from proofs_checks.bounds.prices import Prices
from proofs_checks.evidence import Finding
from proofs_checks.fields import Field
from tests.support import brute_force, ratios, refused, rejected

TRIANGLE = [(0, 1, 2), (1, 2, 2), (2, 0, 2)]
CYCLE = {"amount": 2, "edges": [0, 1, 2]}
FIRST_CYCLE, FIRST_TREE = {"cycle": "evidence.cycles[0]"}, {"tree": "evidence.trees[0]"}


def packing(**parts):
    return {"kind": "packing", "unit": "1", "cycles": [], "trees": [], **parts}


@pytest.mark.parametrize(
    ("problem", "penalties", "value"),
    [("dca", {}, 8), ("dfes", {}, 2), ("dpla", {"p": 10, "q": 4}, 36), ("dpla", {"p": 2, "q": 2}, 12)],
)
def test_a_cycle_is_tight(problem, penalties, value):
    instance = make_instance(problem, 4, TRIANGLE, **penalties)
    assert check_packing(instance, packing(cycles=[CYCLE])) == value == brute_force(instance)


@pytest.mark.parametrize(("problem", "value"), [("dca", 6), ("dla", 6), ("ula", 4), ("uca", 4)])
def test_a_star_is_tight_as_shares_and_as_a_tree(problem, value):
    out, back = (
        make_instance(problem, 4, [(0, v, 1) if o else (v, 0, 1) for v in (1, 2, 3)]) for o in (True, False)
    )
    assert check_packing(out, packing(source_shares=[1, 1, 1])) == value == brute_force(out)
    assert (
        check_packing(back, packing(**{"source_shares" if problem[0] == "u" else "target_shares": [1] * 3}))
        == value
    )
    for star in (out, back):
        assert check_packing(star, packing(trees=[{"amount": 1, "root": 0, "edges": [0, 1, 2]}])) == value


def test_both_ends_of_undirected_edges_are_one_star_and_of_directed_ones_two():
    edges, shares = (
        [(0, 1, 5), (1, 2, 3), (1, 3, 1)],
        {"source_shares": [0, 3, 1], "target_shares": [5, 0, 0]},
    )
    assert check_packing(make_instance("ula", 4, edges), packing(**shares)) == 5 + 3 + 2
    assert check_packing(make_instance("dla", 4, edges), packing(**shares)) == 5 + (3 + 2)
    both = make_instance("dla", 3, [(0, 1, 1), (1, 2, 1)])
    assert check_packing(both, packing(source_shares=[0, 1], target_shares=[1, 0])) == 2
    assert check_packing(both, packing(trees=[{"amount": 1, "root": 1, "edges": [0, 1]}])) == 2


def test_a_tree_loads_an_edge_with_all_the_paths_through_it():
    tree = packing(trees=[{"amount": 2, "root": 0, "edges": [0, 1, 2]}])
    assert check_packing(make_instance("dla", 4, [(0, 1, 6), (1, 2, 2), (1, 3, 2)]), tree) == 12
    with rejected("Packing", "load ≤ weight, in units", edge=(0, 1)):
        check_packing(make_instance("dla", 4, [(0, 1, F(599, 100)), (1, 2, 2), (1, 3, 2)]), tree)


@pytest.mark.parametrize(
    ("problem", "penalties"), [("dca", {}), ("ula", {}), ("dpla", {"p": 5, "q": 2}), ("dfes", {})]
)
def test_what_remains_is_tight_on_a_complete_graph(problem, penalties):
    instance = make_instance(problem, 4, [(u, v, 3) for u, v in permutations(range(4), 2)], **penalties)
    bound, optimum = check_packing(instance, packing(unit="1/2")), brute_force(instance)
    assert bound == optimum - (3 if penalties else 0)  # It takes the one edge of span 3 to pay only p.


def test_weights_are_rounded_down_to_whole_units():
    assert check_packing(make_instance("dla", 2, [(0, 1, 7)]), packing(unit="2")) == 6


def test_prices():
    assert Prices(make_instance("dpla", 4, [], p=0, q=3)).of_cycle(3) == 0
    assert Prices(make_instance("dpla", 4, [], p=2, q=3)).of_cycle(3) == 3 * 2
    prices = Prices(make_instance("dpla", 4, [], p=5, q=2))
    assert list(islice(prices.from_one_vertex(directed=False), 6)) == [2, 2, 4, 4, 5, 5]
    assert list(Prices(make_instance("ula", 3, [])).of_distinct_edges()) == [1, 1, 2]
    assert list(Prices(make_instance("uca", 3, [])).of_distinct_edges()) == [1, 1, 1, 2, 2, 2]


def test_as_evidence():
    ledger, instance = Ledger(), make_instance("dca", 4, TRIANGLE)
    assert bounds.EVIDENCE["packing"](instance, range(4), Field(packing(cycles=[CYCLE])), ledger) == Finding(
        F(8)
    )
    assert ratios(ledger, "Packing") == [None]


@pytest.mark.parametrize(
    ("parts", "clause", "witness"),
    [
        ({"unit": "0"}, "a positive unit", {"unit": 0}),
        ({"cycles": [CYCLE], "unit": "1001/1000"}, "load ≤ weight, in units", {"edge": (0, 1)}),
        ({"cycles": [CYCLE, CYCLE | {"amount": 1}]}, "load ≤ weight, in units", {"edge": (0, 1)}),
        ({"cycles": [CYCLE], "source_shares": [0, 0, 1]}, "load ≤ weight, in units", {"edge": (2, 0)}),
        (
            {"cycles": [CYCLE], "trees": [{"amount": 1, "root": 0, "edges": [0]}]},
            "load ≤ weight, in units",
            {"edge": (0, 1)},
        ),
        (
            {"source_shares": [2, 0, 0], "target_shares": [1, 0, 0]},
            "load ≤ weight, in units",
            {"edge": (0, 1)},
        ),
        ({"cycles": [CYCLE | {"edges": []}]}, "a cycle has edges", FIRST_CYCLE),
        (
            {"cycles": [CYCLE | {"edges": [0, 1]}]},
            "a cycle's edge starts where the last ended",
            FIRST_CYCLE | {"edge": 0},
        ),
        (
            {"cycles": [CYCLE | {"edges": [0, 2]}]},
            "a cycle's edge starts where the last ended",
            FIRST_CYCLE | {"edge": 2},
        ),
        (
            {"trees": [{"amount": 0, "root": 0, "edges": [1]}]},
            "a tree's edge adds one vertex",
            FIRST_TREE | {"edge": 1},
        ),
        (
            {"trees": [{"amount": 0, "root": 0, "edges": [0, 1, 2]}]},
            "a tree's edge adds one vertex",
            FIRST_TREE | {"edge": 2},
        ),
    ],
)
def test_forgeries(parts, clause, witness):
    with rejected("Packing", clause, **witness):
        check_packing(make_instance("dca", 4, TRIANGLE), packing(**parts))


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"stars": []}, "evidence: unknown key 'stars'"),
        ({"cycles": [CYCLE | {"root": 0}]}, "unknown key 'root'"),
        ({"trees": [CYCLE | {"root": 0, "cost": 1}]}, "unknown key 'cost'"),
        *(
            ({key: [CYCLE | root | {"amount": -1}]}, "expected at least 0")
            for key, root in (("cycles", {}), ("trees", {"root": 0}))
        ),
        *(({"cycles": [CYCLE | {"edges": [edge]}]}, "edges[0]: expected") for edge in (-1, 3)),
        *(({"trees": [CYCLE | {"root": 0, "edges": [edge]}]}, "edges[0]: expected") for edge in (-1, 3)),
        *(({"trees": [CYCLE | {"root": root}]}, "root: expected") for root in (-1, 4)),
        ({"source_shares": [0, 0, -1]}, "expected at least 0"),
        ({"target_shares": [0, 0]}, "expected 3 entries"),
    ],
)
def test_misshapen_evidence(parts, message):
    with refused(message):
        check_packing(make_instance("dca", 4, TRIANGLE), packing(**parts))


def test_a_packing_is_of_no_other_kind():
    with refused("evidence.kind: expected one of packing, found tree"):
        check_packing(make_instance("dfes", 3, TRIANGLE), packing(kind="tree"))
