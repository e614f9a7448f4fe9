"""Exact numbers: how they are written, and how a list of them becomes integers."""

import re
from collections.abc import Iterable, Sequence
from fractions import Fraction
from math import gcd, lcm

from .errors import InputError, abridged
from .limits import MAX_NUMBER_DIGITS

Rational = Fraction | int

_DIGITS = f"[0-9]{{1,{MAX_NUMBER_DIGITS}}}"
_RATIONAL = re.compile(f"(-?{_DIGITS})(?:/({_DIGITS}))?")


def parse_rational(text: str, place: str) -> Fraction:
    """Read "42" or "-7/8", the only two spellings that certificates use."""
    match = _RATIONAL.fullmatch(text)
    if match is None or int(match[2] or 1) == 0:
        raise InputError(
            f'{place}: expected an exact number such as "42" or "7/8" with at most '
            f"{MAX_NUMBER_DIGITS} digits, found {abridged(repr(text), 40)}"
        )
    return Fraction(int(match[1]), int(match[2] or 1))


def exact(value: object, place: str) -> Fraction:
    """`value` as a Fraction. Floats are refused, so that none can leak into a check."""
    if isinstance(value, Fraction):
        return value
    if isinstance(value, int) and not isinstance(value, bool):
        return Fraction(value)
    raise InputError(f"{place}: expected an int or a Fraction, found {abridged(repr(value), 40)}")


def common_denominator(values: Iterable[Rational], digits: int = MAX_NUMBER_DIGITS) -> int:
    """The least common denominator, refused as soon as it has more than `digits` digits."""
    ceiling = 10**digits
    common = 1
    for denominator in {value.denominator for value in values}:
        common = lcm(common, denominator)
        if common >= ceiling:
            raise InputError(f"the numbers' common denominator has more than {digits} digits")
    return common


def coprime_integers(values: Sequence[Rational]) -> tuple[list[int], Fraction]:
    """Integers without a common factor, and the positive unit with `values[i] == integers[i] * unit`."""
    denominator = common_denominator(values)
    integers = [value.numerator * (denominator // value.denominator) for value in values]
    factor = gcd(*integers) or 1
    return [integer // factor for integer in integers], Fraction(factor, denominator)
