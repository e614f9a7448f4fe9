from collections import Counter
from random import Random

import pytest

from proofs_checks import PROBLEMS, InputError, make_instance
from refimpl.lab import ALL_FAMILIES, Family, find_case
from refimpl.lab.cases import example_cases, generated_case, is_acyclic, written_case

BY_NAME = {family.name: family for family in ALL_FAMILIES}


def arcs(name, n):
    return [edge[:2] for edge in BY_NAME[name].edges(n, Random(1))]


@pytest.mark.parametrize("family", ALL_FAMILIES, ids=list(BY_NAME))
def test_every_case_is_rebuilt_from_its_name_and_from_its_edges(family):
    for problem in PROBLEMS:
        for n in (0, 1, 2, 3, 9):
            case = generated_case(problem, family, n, "-3.5")
            assert case.instance.n == n
            assert find_case(case.name) == case
            assert find_case(written_case(case.instance).name).instance == case.instance


def test_the_families_have_their_shapes():
    assert len({frozenset(arc) for arc in arcs("tournament", 7)}) == len(arcs("tournament", 7)) == 21
    assert sorted(u for u, _ in arcs("cycle", 6)) == sorted(v for _, v in arcs("cycle", 6)) == list(range(6))
    assert sorted(Counter(v for arc in arcs("grid", 9) for v in arc).values()) == [2, 2, 2, 2, 3, 3, 3, 3, 4]
    assert len(set(arcs("de-bruijn", 8))) == 16 - 2
    assert set(Counter(u for u, _ in arcs("expander", 10)).values()) == {2}
    assert len(arcs("sparse", 12)) <= 24 < 72 <= len(arcs("dense", 12))
    assert is_acyclic(BY_NAME["dag"].edges(9, Random(1)))
    assert not is_acyclic(BY_NAME["planted-ring"].edges(9, Random(1)))


def test_the_generators_reach_the_awkward_cases():
    instances = [generated_case("dpla", BY_NAME["sparse"], 8, f"0.{i}").instance for i in range(100)]
    weights = [[w for _, _, w in instance.edges] for instance in instances]
    assert {None, 0} <= {instance.p for instance in instances}
    assert any(instance.q == 0 for instance in instances)
    assert any(0 in listed for listed in weights)
    assert any(max(listed) >= 10**12 * min(listed) > 0 for listed in weights)


def test_examples_are_replayed_and_only_acyclic_ones_serve_dla():
    cases = list(example_cases(["dla", "dpla"]))
    assert {"dla:example:build", "dpla:example:workshop"} <= {case.name for case in cases}
    assert "dla:example:workshop" not in {case.name for case in cases}
    assert find_case(cases[-1].name) == cases[-1]


def test_a_users_family_keeps_its_labels_and_has_unit_weights():
    star = Family("star", lambda n, rng: [(0, v) for v in range(1, n)])
    case = find_case("dla:star:3:0.0", families=[star])
    assert case.instance == make_instance("dla", 3, [(0, 1, 1), (0, 2, 1)])


@pytest.mark.parametrize("edge", [(0, 9), (0, 1, 0.5), (0, 1, -1), (0,), 7])
def test_a_bad_edge_names_its_family(edge):
    with pytest.raises(InputError, match="the family mine"):
        generated_case("dla", Family("mine", lambda n, rng: [edge]), 3, "0.0")


@pytest.mark.parametrize(
    "name",
    ["", "dca", "tsp:cycle:4:0.1", "dca:wheel:4:0.1", "dca:cycle:x:0.1", "dca:cycle:99999:0.1", "dca:example:../x",
     "dca:edges:2:0-5=1", "dca:edges:2:0-1", "dca:edges:2:0-1=1/0", "dca:edges:2:0-1=1:1:1", "dla:edges:2:0-1=1,1-0=1"],
)  # fmt: skip
def test_a_bad_name_is_refused(name):
    with pytest.raises(InputError):
        find_case(name)
