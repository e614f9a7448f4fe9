"""Rigorous enclosures of logarithms, in integer arithmetic."""

from dataclasses import dataclass
from fractions import Fraction

from .rationals import Rational

_BITS = 96
"""Enclosures are about this many bits narrow, relative to their value. Soundness does not depend on it."""


@dataclass(frozen=True)
class Interval:
    """A real number known to lie in [low, high]."""

    low: Fraction
    high: Fraction

    def __add__(self, other: "Interval | Rational") -> "Interval":
        other = enclose(other)
        return Interval(self.low + other.low, self.high + other.high)

    def __mul__(self, other: "Interval | Rational") -> "Interval":
        other = enclose(other)
        corners = [a * b for a in (self.low, self.high) for b in (other.low, other.high)]
        return Interval(min(corners), max(corners))

    def __str__(self) -> str:
        if self.low == self.high:
            return str(self.low)
        return f"[{decimal_text(self.low)}, {decimal_text(self.high)}]"


def enclose(value: Interval | Rational) -> Interval:
    return value if isinstance(value, Interval) else Interval(Fraction(value), Fraction(value))


def decimal_text(value: Rational, digits: int = 12) -> str:
    """`value` to `digits` significant digits, at any magnitude. For display only."""
    from decimal import Context

    return f"{Context(prec=digits).divide(value.numerator, value.denominator):g}"


def ln(x: Interval | Rational) -> Interval:
    """An enclosure of the natural logarithm of a positive number. ln(1) is exactly 0."""
    if isinstance(x, Interval):
        return Interval(ln(x.low).low, ln(x.high).high)
    if x <= 0:
        raise ValueError(f"the logarithm of {x} is undefined")
    if x < 1:
        return ln(1 / Fraction(x)) * -1
    doublings = (x.numerator // x.denominator).bit_length() - 1
    return _LN_2 * doublings + _ln_series(Fraction(x, 2**doublings))


def _ln_series(y: Fraction) -> Interval:
    """ln y = 2z·Σ z^(2i)/(2i+1) with z = (y−1)/(y+1), for 1 ≤ y ≤ 2.

    The sum is taken in units of 2^−_BITS, always rounding down. Since z² ≤ 1/9, each power is less than
    3 units short, so each term is less than 4 short, and the tail after a power of 0 is less than 4.
    """
    z = (y - 1) / (y + 1)
    square = (z.numerator**2 << _BITS) // z.denominator**2
    power, total, terms = 1 << _BITS, 0, 0
    while power:
        total += power // (2 * terms + 1)
        power = power * square >> _BITS
        terms += 1
    return Interval(2 * z * Fraction(total, 1 << _BITS), 2 * z * Fraction(total + 4 * terms + 4, 1 << _BITS))


_LN_2 = _ln_series(Fraction(2))
