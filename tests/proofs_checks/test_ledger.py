import pickle
from fractions import Fraction as F

import pytest

from proofs_checks import Claim, Interval, Ledger, Violation
from proofs_checks.errors import abridged
from proofs_checks.ledger import UNRECORDED, Observation
from tests.support import rejected

CLAIM = Claim("Lemma 0", "a ≤ b")


def test_a_violation_names_the_claim_both_sides_and_the_witness():
    with pytest.raises(Violation) as caught:
        Ledger().at_most(CLAIM, F(3, 2), 1, "a ≤ b", u=4, S=[1, 2])
    message = "Lemma 0 violated: expected a ≤ b; left side 3/2, right side 1; witness u=4, S=[1, 2]"
    assert str(caught.value) == str(pickle.loads(pickle.dumps(caught.value))) == message


def test_a_side_condition_has_no_sides():
    with rejected("Lemma 0", "a set", v=1) as caught:
        CLAIM.require(False, "a set", v=1)
    assert str(caught.value) == "Lemma 0 violated: expected a set; witness v=1"


def test_equality_reports_both_sides():
    with rejected("Lemma 0", "a = b", v=1) as caught:
        CLAIM.require_equal(1, 2, "a = b", v=1)
    assert (caught.value.left, caught.value.right) == (1, 2)
    assert caught.value.args == ("Lemma 0", "a = b", 1, 2, {"v": 1})
    assert str(Violation("Lemma 0", "a = b", None, 2, {})).endswith("left side None, right side 2")


def test_overlapping_enclosures_are_not_certain():
    CLAIM.require_at_most(Interval(F(0), F(1)), Interval(F(1), F(2)), "a ≤ b")
    for left, right in [(Interval(F(0), F(2)), 1), (1, Interval(F(0), F(2)))]:
        with rejected("Lemma 0", "a ≤ b"):
            CLAIM.require_at_most(left, right, "a ≤ b")


def test_the_ledger_keeps_the_ratio_and_the_witness():
    ledger = Ledger()
    ledger.at_most(CLAIM, Interval(F(0), F(1, 4)), Interval(F(1, 2), F(9)), "a ≤ b", k=2)
    ledger.at_most(CLAIM, 0, 0, "a ≤ b")
    assert ledger.observations == [Observation(CLAIM, F(1, 2), {"k": 2}), Observation(CLAIM, None, {})]


def test_the_default_ledger_checks_and_keeps_nothing():
    UNRECORDED.at_most(CLAIM, 1, 1, "a ≤ b")
    assert UNRECORDED.observations == []
    with rejected("Lemma 0", "a ≤ b"):
        UNRECORDED.at_most(CLAIM, 2, 1, "a ≤ b")


def test_messages_stay_one_short_line():
    assert abridged("x" * 200) == "x" * 200
    assert abridged("x" * 201) == "x" * 200 + "..."
    assert abridged("a\nb") == "'a\\nb'"
    assert abridged((*range(5), 10**5000), 4) == "(0, ..."  # What is cut off never becomes text.
    assert abridged(10**5000) == "(too long to print)"
