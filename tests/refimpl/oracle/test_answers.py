from fractions import Fraction as F
from itertools import islice

import numpy as np
import pytest
from hypothesis import find, given, settings

import refimpl
from proofs_checks import PROBLEMS, make_instance
from refimpl.oracle.answers import judge_answer
from refimpl.oracle.cases import Case, cases
from refimpl.oracle.verdicts import Expectation
from refimpl.relaxations import solve_separator, solve_spreading
from refimpl.relaxations.printed import solve_printed
from refimpl.relaxations.semidefinite import solve_semidefinite
from refimpl.testing import assert_answer, assert_optimal, instances
from tests.support import random_instance

PATH = Case("dla", 3, ((0, 1, 100), (1, 2, 1)))
STRETCHED = {"right": [1, 99], "left": [0, 0], "d": {k: [[0, 1, 100], [0, 0, 99], [0, 0, 0]] for k in "23"}}


def verdict(case, expect="valid", **answer):
    order = list(refimpl.solve(case.instance, case.problem).order)
    return judge_answer(case, {"order": order} | answer, Expectation(expect)).verdict


@pytest.mark.parametrize(
    ("answer", "expected"),
    [
        ({"cost": 101.0, "lower_bound": "101", "tau": "305/4"}, "passed"),
        ({"cost": 100.99999999999999}, "passed"),
        ({"cost": 101.000000001}, "passed"),
        ({"cost": 101.00001}, "wrong-answer"),
        ({"cost": "101.000000001"}, "wrong-answer"),
        ({"lower_bound": 101.00001}, "passed"),
        ({"lower_bound": "101.00001"}, "wrong-answer"),
        ({"tau": 76.25001}, "passed"),
        ({"tau": 76.251}, "wrong-answer"),
        ({"tau": {"low": 70, "high": 80}}, "passed"),
        ({"tau": {"low": 70, "high": 76}}, "wrong-answer"),
        ({"tau": float("nan")}, "malformed"),
        ({"cuts": []}, "malformed"),
        ({"metric": STRETCHED, "cuts": [{"root": 0, "sphere": [0, 1]}]}, "passed"),
        ({"metric": STRETCHED, "cuts": [{"root": 0, "sphere": [0]}]}, "wrong-answer"),
        ({"metric": STRETCHED | {"right": [1, 98.99999999]}}, "passed"),
        ({"metric": STRETCHED | {"right": [1, "98.99999999"]}}, "wrong-answer"),
        ({"metric": STRETCHED | {"right": [1, 98.99]}}, "wrong-answer"),
    ],
)
def test_claims(answer, expected):
    assert verdict(PATH, **answer) == expected


def test_expectations():
    ring = Case("dca", 3, ((0, 1, 1), (1, 2, 1), (2, 0, 1)))
    found = [
        verdict(ring, expect, order=[2, 1, 0]) for expect in ("valid", "guarantee", "2", "1.99", "optimal")
    ]
    assert found == ["passed"] * 3 + ["wrong-answer"] * 2
    assert verdict(ring, "optimal", order=[1, 2, 0]) == "passed"
    assert verdict(Case("dfes", 2, ((1, 0, 1),)), "guarantee", order=[0, 1]) == "wrong-answer"


@pytest.mark.parametrize("problem", ["dpla", "dla", "dfes"])
def test_a_floating_point_lp_passes(problem):
    for case in islice(cases(problem, max_vertices=5), 45):
        solved, index = (
            solve_printed(case.instance),
            {edge[:2]: i for i, edge in enumerate(case.instance.edges)},
        )
        lengths = {"right": solved.right, "left": solved.left}
        metric = {
            key: [side[index[u, v]] if u != v else 0 for u, v, _ in case.edges]
            for key, side in lengths.items()
        }
        assert verdict(case, tau=solved.tau + float(case.instance.loop_weight), metric=metric) == "passed", (
            case
        )


@pytest.mark.parametrize(("factor", "expected"), [(1 - 1e-7, "passed"), (0.98, "wrong-answer")])
def test_float_metrics_of_each_kind(factor, expected):
    def floats(d):
        return [[factor * x / d.scale for x in row] for row in d.rows]

    ula, dca, dpla = (random_instance(problem, 5, 8) for problem in ("ula", "dca", "dpla"))
    assert verdict(Case.of(ula), metric={"d": floats(solve_semidefinite(ula).d)}) == expected
    assert (
        verdict(Case.of(dca), metric={"lengths": [factor * x for x in solve_separator(dca).metric.lengths]})
        == expected
    )
    metric = solve_spreading(dpla).metric
    given = {"right": list(map(float, metric.right)), "left": list(map(float, metric.left))}
    assert (
        verdict(Case.of(dpla), metric=given | {"d": {str(k): floats(metric.d(k)) for k in range(2, 6)}})
        == expected
    )


@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_cost_stays_below_2_to_the_53(problem):
    for case in islice(cases(problem, max_vertices=13), 400):
        assert sum(w for _, _, w in case.edges) * max(case.p, case.q * case.n) < 2**53


@given(instances("dpla", max_vertices=5))
@settings(max_examples=30)
def test_the_assertions_accept_our_own_answers(instance):
    result = refimpl.solve(instance, "dpla")
    assert_optimal(instance, np.array(result.order, dtype=int))
    assert_answer(instance, result.order, cost=float(result.cost), lower_bound=result.cost, expect=1.5)


def test_a_failed_assertion_shows_the_graph_and_guesses_no_slip():
    with pytest.raises(AssertionError, match=r'optimum 1/2\non .*"edges": \[\[0, 1, "1/2"\]\]'):
        assert_optimal(make_instance("dca", 3, [(0, 1, F(1, 2))]), [2, 1, 0])


def weights(instance):
    return [w for _, _, w in instance.edges]


def ends(instance):
    return {end for edge in instance.edges for end in edge[:2]}


REACHED = {
    "ties": ("dca", lambda i: len(weights(i)) > 2 and len(set(weights(i))) == 1),
    "zero weights": ("dla", lambda i: 0 in weights(i)),
    "fractions": ("ula", lambda i: any(w.denominator > 1 for w in weights(i))),
    "tau = 0": ("dfes", lambda i: any(weights(i)) and refimpl.solve(i, "dfes", method="paper").tau.high == 0),
    "disconnected": ("uca", lambda i: 0 < len(ends(i)) < i.n),
    "loops": ("dfes", lambda i: i.loops),
    **{f"n = {n}": ("dca", lambda i, n=n: i.n == n) for n in (0, 1, 2, 4, 5, 6)},
    "p = 0": ("dpla", lambda i: i.p == 0 and i.edges),
    "q = 0": ("dpla", lambda i: i.q == 0 and i.edges),
    "p = inf": ("dpla", lambda i: i.p is None and i.edges),
    "12 orders apart": ("dpla", lambda i: any(0 < 10**12 * w <= max(weights(i)) for w in weights(i))),
}


@pytest.mark.parametrize("name", REACHED)
def test_the_strategy_reaches(name):
    problem, wanted = REACHED[name]
    within = settings(max_examples=100, phases=["generate"])
    assert wanted(find(instances(problem, max_vertices=6), wanted, settings=within))
