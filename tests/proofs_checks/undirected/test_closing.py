"""Theorems 10 and 11, and the evidence as a whole."""

from fractions import Fraction as F

import pytest

from proofs_checks import Interval, Ledger, make_instance, undirected
from proofs_checks.evidence import Finding
from proofs_checks.fields import Field
from proofs_checks.undirected import check_closing, check_opening, check_uca_guarantee, runs
from tests.support import ratios, refused, rejected

TINY = F(1, 10**20)


def test_closing():
    ledger, instance = Ledger(), make_instance("ula", 5, [(0, 1, 1), (0, 4, 1)])
    check_closing(instance, range(5), range(5), ledger=ledger)
    check_closing(instance, range(5), reversed(range(5)), ledger=ledger)
    check_closing(make_instance("uca", 0, []), [], [], ledger=ledger)
    assert ratios(ledger, "Section 6: closing") == [F(2, 5), F(2, 5), None]
    with rejected("Section 6: closing", "length on the circle ≤ length on the line", u=0, v=1):
        check_closing(instance, range(5), [0, 2, 1, 3, 4])
    middle = make_instance("ula", 5, [(2, 3, 1)])
    with rejected("Section 6: closing", "length on the circle ≤ length on the line", u=2, v=3):
        check_closing(middle, range(5), [0, 1, 2, 4, 3])
    with rejected("Section 6: closing", "length on the circle ≤ length on the line", u=2, v=3):
        check_closing(middle, range(5), [0, 2, 1, 4, 3])
    with refused("Section 6 applies to ula, uca, not to dca"):
        check_closing(make_instance("dca", 0, []), [], [])


def test_theorem_10():
    check_uca_guarantee(F(6), F(2), F(3))
    with rejected("Theorem 10", "the line's cost ≤ factor·τ", factor=2):
        check_uca_guarantee(6 + TINY, F(2), F(3))


def test_theorem_11():
    def path(closing):
        return make_instance("uca", 4, [(0, 3, 1), (0, 1, closing)])

    ledger = Ledger()
    check_opening(path(1), range(4), ledger=ledger)
    check_opening(path(1), range(4), [0, 1, 2, 3], ledger=ledger)
    check_opening(make_instance("ula", 0, []), [], ledger=ledger)
    assert ratios(ledger, "Theorem 11") == [F(1, 2), 1, None]
    with rejected("Theorem 11", "the line's cost ≤ 2 · the circle's"):
        check_opening(path(1 - TINY), range(4), [0, 1, 2, 3])
    with rejected("Theorem 11", "a line that is a cut of the circle", line=[3, 1, 0, 2]):
        check_opening(path(1), range(4), [3, 1, 0, 2])


PAIR = make_instance("uca", 3, [(0, 1, 4)])
DUAL = {"triangles": [], "sets": [["4", [0, 1]]]}
STEPS = [[[0], [2], "2", True, [1]], [[0], [1], "1", False, [0]]]
RUN = {"kind": "approx-uca", "scale": 2, "distances": [2, 4, 2], "steps": STEPS, **DUAL}


def check(evidence, ledger=None):
    return undirected.EVIDENCE[evidence["kind"]](PAIR, (0, 1, 2), Field(evidence, "e"), ledger or Ledger())


def test_a_run_exercises_every_claim_but_the_one_that_needs_two_orders():
    ledger = Ledger()
    assert check(RUN, ledger) == Finding(F(3), Interval(F(3), F(4)), paper_run=True)
    assert {seen.claim for seen in ledger.observations} == set(undirected.CLAIMS) - {
        undirected.closing.CLOSING
    }
    assert ratios(ledger, "Theorem 10") == [F(2, 17)]
    assert check({"kind": "semidefinite-dual", **DUAL}) == Finding(F(3))
    run = runs.check_undirected_run(PAIR, (0, 1, 2), Field(RUN))
    assert (run.d(0, 2), [step.light for step in run.steps], run.factor) == (2, [True, False], F(17, 2))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"factor": "1"}, "e: unknown key 'factor'"),
        ({"kind": "semidefinite-dual"}, "e: unknown key"),
        ({"scale": 0}, "e.scale: expected at least 1"),
        ({"distances": [2, 4]}, "e.distances: expected 3 entries"),
        ({"steps": [[[0], [2]]]}, "e.steps[0]: expected 5 entries"),
        ({"triangles": [["1"]]}, "e.triangles[0]: expected 2 entries"),
    ],
)
def test_misshapen_evidence(changes, message):
    with refused(message):
        check(RUN | changes)


def test_no_run_may_pass_theorem_10_s_factor(monkeypatch):
    monkeypatch.setattr(runs, "uca_factor", lambda n: F(17, 2) - TINY)
    with rejected("Theorem 10", "the run's factor ≤ the factor for n vertices", n=3):
        check(RUN)


def test_the_size_limit(monkeypatch):
    monkeypatch.setattr(runs, "MAX_VERTICES", 3)
    assert check(RUN).paper_run
    monkeypatch.setattr(runs, "MAX_VERTICES", 2)
    with refused("e: this evidence is checked up to 2 vertices, not 3"):
        check(RUN)
