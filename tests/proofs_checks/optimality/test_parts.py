import pytest

from proofs_checks import InputError, Ledger, make_instance
from proofs_checks.fields import Field
from proofs_checks.optimality import EVIDENCE
from proofs_checks.optimality.parts import split
from tests.support import rejected

EDGES = [(0, 2, 2), (2, 4, 3), (4, 0, 5), (1, 3, 7), (3, 1, 8), (0, 1, 9), (1, 0, 9), (5, 6, 1), (0, 5, 1)]
TREE = {"cycles": [[0, 1, 2]], "nodes": [{"denominator": 1, "cycles": [0], "multipliers": [2]}]}
TRIANGLE = {"vertices": [0, 2, 4], "bound": "2", "proof": "tree", "tree": TREE}
PAIR = {"vertices": [1, 3], "bound": "7", "proof": "subsets"}

CYCLE = {"kind": "packing", "unit": "1/2", "cycles": [{"amount": 3, "edges": [0, 1, 2]}], "trees": []}
PACKED = {"vertices": [0, 2, 4], "bound": "2", "proof": "packing", "packing": CYCLE}


def check(*parts, problem="dfes", **extra):
    ledger = Ledger()
    evidence = Field({"kind": "optimality", "parts": list(parts), **extra})
    finding = EVIDENCE["optimality"](make_instance(problem, 7, EDGES), tuple(range(7)), evidence, ledger)
    return finding.lower_bound, [seen.claim.name for seen in ledger.observations]


def test_bounds_add():
    assert check(TRIANGLE, PAIR) == (9, ["Branching tree", "Subset program", "Disjoint parts"])
    assert check(PACKED, PAIR) == (9, ["Packing", "Subset program", "Disjoint parts"])
    assert check() == (0, ["Disjoint parts"])
    circle = PAIR | {"bound": "15", "proof": "rotation"}
    assert check(circle, problem="uca") == (15, ["Rotation program", "Disjoint parts"])


@pytest.mark.parametrize(
    ("parts", "claim", "clause", "witness"),
    [
        (
            [TRIANGLE | {"bound": "3"}, PAIR],
            "Branching tree",
            "bound ≤ the leaf's bound",
            {"node": "certificate.parts[0].tree.nodes[0]"},
        ),
        ([TRIANGLE, PAIR | {"bound": "8"}], "Subset program", "bound ≤ the program's optimum", {}),
        ([TRIANGLE, PAIR | {"vertices": [1, 3, 4]}], "Disjoint parts", "no vertex twice", {"vertex": "4"}),
        ([PAIR | {"vertices": [1, 1, 3]}], "Disjoint parts", "no vertex twice", {"vertex": "1"}),
        (
            [PACKED | {"bound": "201/100"}],
            "Disjoint parts",
            "bound ≤ the packing's bound",
            {"part": "certificate.parts[0]"},
        ),
        ([PAIR | {"vertices": [3, 1]}], "Disjoint parts", "vertices in ascending order", {"part": 0}),
    ],
)
def test_forgeries(parts, claim, clause, witness):
    with rejected(claim, clause, **witness):
        check(*parts)


def test_a_part_is_the_induced_subgraph():
    instance, parts = make_instance("dca", 7, EDGES), [[0, 2, 4], [1, 3]]
    assert split(instance, parts) == [instance.induced(part) for part in parts]
    looped = make_instance("dfes", 7, [*EDGES, (0, 0, 1)])
    for vertices in [0, 2], list(range(7)):
        assert split(looped, [vertices]) == [looped.induced(vertices)]


@pytest.mark.parametrize(
    "part",
    [
        *(PAIR | {"vertices": vertices} for vertices in ([1, 7], [-1, 1])),
        *(PAIR | change for change in ({"tree": TREE}, {"proof": "trust"}, {"proof": "tree"}, {"bound": 7})),
        TRIANGLE | {"note": 1},
        PACKED | {"note": 1},
    ],
)
def test_misshapen_parts(part):
    with pytest.raises(InputError, match=r"parts\[0\]"):
        check(part)


def test_unknown_keys():
    with pytest.raises(InputError, match="unknown key"):
        check(note=1)
