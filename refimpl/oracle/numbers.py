"""Numbers in answers. Integers and strings such as "7/8" are exact, and JSON's decimals are floats."""

from fractions import Fraction
from math import isfinite

from proofs_checks.fields import Field

from ..formats.numbers import amount


def number(field: Field) -> Fraction:
    if isinstance(field.value, str):
        return amount(field.value, field.path, "the number")
    if isinstance(field.value, float) and isfinite(field.value):
        return Fraction(field.value)
    if isinstance(field.value, int | Fraction) and not isinstance(field.value, bool):
        return Fraction(field.value)
    raise field.refuse('a finite number, or a string such as "7/8"')


def has_floats(value: object) -> bool:
    if isinstance(value, dict | list):
        return any(map(has_floats, value.values() if isinstance(value, dict) else value))
    return isinstance(value, float)
