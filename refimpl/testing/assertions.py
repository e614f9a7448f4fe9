"""The judge's verdicts as assertions."""

import json
from collections.abc import Iterable
from fractions import Fraction
from numbers import Integral

from proofs_checks import Instance
from proofs_checks.fields import Json

from ..oracle.answers import judge_answer
from ..oracle.cases import Case
from ..oracle.verdicts import Expectation


def assert_answer(
    instance: Instance,
    order: Iterable[int],
    *,
    expect: str | float = "valid",
    cost: Fraction | float | None = None,
    lower_bound: Fraction | float | None = None,
    tau: Fraction | float | None = None,
) -> None:
    """Assert that the order is as good as `expect` asks, and that each number given is true.

    `expect` is "valid", "guarantee", "optimal" or a ratio. The instance has at most 13 vertices.
    """
    __tracebackhide__ = True
    claims = {"cost": cost, "lower_bound": lower_bound, "tau": tau}
    answer: Json = {key: _plain(value) for key, value in claims.items() if value is not None}
    answer["order"] = list(map(_plain, order))
    judgement = judge_answer(Case.of(instance), answer, Expectation(str(expect)))
    if judgement.failed:
        hints = "".join(f"\nlikely: {slip}" for slip in judgement.slips)
        raise AssertionError(
            f"{judgement.message}{hints}\non {json.dumps(Case.of(instance).content, default=str)}"
        )


def assert_optimal(instance: Instance, order: Iterable[int]) -> None:
    """Assert that no order is cheaper. Orders of equal cost are equally right."""
    __tracebackhide__ = True
    assert_answer(instance, order, expect="optimal")


def _plain(value: object) -> object:
    """numpy's integers as Python's."""
    return int(value) if isinstance(value, Integral) and not isinstance(value, bool) else value
