from decimal import Context
from fractions import Fraction as F

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from proofs_checks.enclosures import Interval, decimal_text, enclose, ln

PRECISE = Context(prec=300)


def reference(x):
    return F(PRECISE.ln(PRECISE.divide(x.numerator, x.denominator)))


@given(st.integers(1, 10**40), st.integers(1, 10**40), st.sampled_from([4, 8, 20, 96, 200]))
@example(2, 1, 96)
@example(10**40 + 1, 10**40, 96)
@example(2**70 - 1, 1, 8)
def test_ln_encloses_the_logarithm_with_relative_precision(a, b, bits):
    enclosure, true = ln(F(a, b), bits), reference(F(a, b))
    assert enclosure.low <= true <= enclosure.high
    assert enclosure.high - enclosure.low <= abs(true) * F(4 * bits, 2**bits)


def test_ln_is_sound_at_the_lowest_precisions():
    for bits in range(1, 7):
        for x in (F(a, 16) for a in range(1, 70)):
            assert ln(x, bits).low <= reference(x) <= ln(x, bits).high


def test_ln_of_one_is_exact():
    assert ln(1) == enclose(0)


@pytest.mark.parametrize("x", [0, -1, Interval(F(0), F(1))])
def test_ln_needs_a_positive_number(x):
    with pytest.raises(ValueError, match="is undefined"):
        ln(x)


def test_ln_of_an_interval_covers_both_ends():
    assert ln(Interval(F(2), F(3)), 10) == Interval(ln(2, 10).low, ln(3, 10).high)
    assert ln(F(1, 3), 10) == ln(3, 10) * -1


def test_interval_arithmetic_covers_every_choice_of_points():
    intervals = [Interval(F(a), F(b)) for a in range(-2, 3) for b in range(a, 4)]
    for x in intervals:
        for y in intervals:
            products = [a * b for a in (x.low, x.high) for b in (y.low, y.high)]
            assert x * y == Interval(min(products), max(products))
            assert x + y == Interval(x.low + y.low, x.high + y.high)


def test_display():
    assert str(enclose(F(7, 8))) == "7/8"
    assert str(Interval(F(1, 3), F(1, 2))) == "[0.333333333333, 0.5]"
    assert decimal_text(F(2 * 10**400, 3), 3) == "6.67e+399"
