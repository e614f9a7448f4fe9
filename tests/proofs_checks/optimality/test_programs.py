from fractions import Fraction

import pytest

from proofs_checks import InputError, Ledger, Violation, make_instance
from proofs_checks.optimality import check_rotation_program, check_subset_program, rotation
from proofs_checks.optimality.subsets import charges_of
from proofs_checks.optimality.tables import cut_table, require_table, subset_sums, table_fits
from tests.support import brute_force, random_instance, rejected

SUBSET = check_subset_program, "Subset program", "bound ≤ the program's optimum"
ROTATION = check_rotation_program, "Rotation program", "bound ≤ every order's cost"
PENALTIES = [
    {"p": 7, "q": 2},
    {"p": "inf", "q": 3},
    {"p": "inf", "q": 0},
    {"p": Fraction(1, 2), "q": 0},
    {"p": 0, "q": 2},
]


def assert_tight(program, instance, optimum):
    check, claim, clause = program
    ledger = Ledger()
    check(instance, optimum, ledger=ledger)
    assert [seen.claim.name for seen in ledger.observations] == [claim]
    with pytest.raises(Violation) as caught:
        check(instance, optimum + Fraction(1, 1000))
    assert (caught.value.claim, caught.value.clause, caught.value.right) == (claim, clause, optimum)


def ring(problem, n, weight=1):
    return make_instance(problem, n, [(3 * v % n, 3 * (v + 1) % n, weight) for v in range(n)])


@pytest.mark.parametrize("problem", ["dca", "dla", "dfes", "ula", "uca"])
@pytest.mark.parametrize(
    ("n", "m"), [(0, 0), (1, 0), (2, 2), (3, 4), (4, 6), (5, 5), (5, 9), (5, 14), (6, 12)]
)
def test_the_optimum_passes_and_no_more(problem, n, m):
    instance = random_instance(problem, n, m, seed=m)
    assert_tight(ROTATION if problem == "uca" else SUBSET, instance, brute_force(instance))


@pytest.mark.parametrize("penalties", PENALTIES)
def test_penalties(penalties):
    instance = random_instance("dpla", 5, 9, **penalties)
    assert_tight(SUBSET, instance, brute_force(instance))


@pytest.mark.parametrize("weight", [Fraction(2, 7), 10**30])
@pytest.mark.parametrize("n", [7, 8, 10])
def test_cycles_have_their_closed_forms(n, weight):
    assert_tight(SUBSET, ring("ula", n, weight), (2 * n - 2) * weight)
    assert_tight(SUBSET, ring("dca", n, weight), n * weight)
    assert_tight(SUBSET, ring("dfes", n, weight), weight)
    assert_tight(ROTATION, ring("uca", n, weight), n * weight)


@pytest.mark.parametrize("problem", ["dca", "dfes", "ula", "uca"])
@pytest.mark.parametrize("seed", range(3))
def test_the_optimum_does_not_depend_on_the_labels(problem, seed):
    """A vertex of each half of the table's index plays each role."""
    instance = random_instance(problem, 9, 30, seed)
    check = check_rotation_program if problem == "uca" else check_subset_program

    def passes(graph, bound):
        try:
            check(graph, bound)
        except Violation as violation:
            return passes(graph, violation.right)
        return bound

    turned = make_instance(problem, 9, [((u + 4) % 9, (v + 4) % 9, w) for u, v, w in instance.edges])
    assert passes(instance, 10**6) == passes(turned, 10**6) > 0


def test_edges_of_weight_zero_keep_their_precedence():
    chain = [(v, v + 1, 0) for v in range(7)]
    assert_tight(SUBSET, make_instance("dla", 8, [*chain, (0, 7, 5)]), 35)


def test_a_precedence_holds_even_if_nothing_has_weight():
    assert_tight(SUBSET, make_instance("dla", 2, [(0, 1, 0)]), 0)


def test_a_rotation_names_the_half_at_which_a_cheaper_order_starts():
    with rejected("Rotation program", "bound ≤ every order's cost", half=["b", "d"]):
        check_rotation_program(make_instance("uca", "abcd", [(0, 2, 1), (1, 3, 1)]), 3)


def test_a_rotation_skips_complements_and_halves_that_are_too_heavy():
    program = rotation.Rotation(ring("uca", 4))
    assert program.first_halves() == [0b0110, 0b1100, 0b1010]
    assert [next(program.turn(0b0110, limit)) for limit in (4, 5)] == [{}, {0b0110: 4}]


def test_tables():
    assert subset_sums([1, 10, 100]) == [0, 1, 10, 11, 100, 101, 110, 111]
    assert cut_table([[0, 1, 2], [4, 0, 8], [16, 32, 0]]) == [0, 3, 12, 10, 48, 33, 20, 0]
    assert charges_of(make_instance("dca", 3, [(0, 1, 1), (1, 2, 2)])).largest == 3 * 6 + 9


def test_ceilings_of_the_table():
    assert table_fits(22, 2**256 - 1)
    assert not table_fits(22, 2**256)
    assert not table_fits(23, 1)
    require_table(22, 1)
    huge = [(0, 1, 1), (1, 2, 2**256)]
    for check, problem in (check_subset_program, "ula"), (check_rotation_program, "uca"):
        for instance in make_instance(problem, 23, []), make_instance(problem, 22, huge):
            with pytest.raises(InputError, match="too large to replay"):
                check(instance, 0)


def test_ceiling_on_the_steps_of_a_rotation(monkeypatch):
    clique = make_instance("uca", 4, [(0, 1, 1), (0, 2, 1), (1, 2, 1)])
    triangle = make_instance("uca", 5, clique.edges)
    program = rotation.Rotation(triangle)
    assert [len(layer) for layer in program.turn(0b11000, 8)] == [1, 3, 6, 6, 0, 0]
    assert program.steps == 3 + 3 * 2 + 6 * 2 + 6
    monkeypatch.setattr(rotation, "MAX_ROTATION_STEPS", program.steps)
    check_rotation_program(triangle, 4)
    monkeypatch.setattr(rotation, "MAX_ROTATION_STEPS", program.steps - 1)
    with pytest.raises(InputError, match="steps to replay"):
        check_rotation_program(triangle, 4)


def test_other_problems_and_floats_are_refused():
    for check, own, other in (check_subset_program, "ula", "uca"), (check_rotation_program, "uca", "ula"):
        with pytest.raises(InputError, match=f"not to {other}"):
            check(ring(other, 4), 0)
        with pytest.raises(InputError, match="bound: expected an int"):
            check(ring(own, 4), 1.0)
