"""Judging one answer."""

from dataclasses import replace
from fractions import Fraction

from proofs_checks import InputError, Violation, cost
from proofs_checks.enclosures import decimal_text
from proofs_checks.errors import abridged
from proofs_checks.fields import Field

from ..errors import OutOfReach
from . import references
from .cases import Case
from .intermediates import check_intermediates
from .numbers import has_floats, number
from .slips import cost_slips, order_slips
from .verdicts import Expectation, Judgement


def judge_answer(case: Case, answer: object, expectation: Expectation) -> Judgement:
    """Recompute the cost, test each claim against proved values, and hold the order to the expectation."""
    factor, field = expectation.factor(case.instance), Field(answer, "answer")
    optimum = references.optimum(case.instance).cost
    try:
        if "skip" in field and field["skip"].value not in (None, False):
            return Judgement("skipped", abridged(field["skip"].value))
        judgement = _judge_order(case, field, optimum, factor)
        if judgement.failed:
            return judgement
        if complaint := _false_bound(case, field, optimum) or _false_tau(case, field):
            return replace(judgement, verdict="wrong-answer", message=complaint)
        check_intermediates(case, field)
    except OutOfReach:
        raise
    except InputError as error:
        return Judgement("malformed", str(error))
    except Violation as violation:
        return Judgement("wrong-answer", str(violation))
    return judgement


def _judge_order(case: Case, answer: Field, optimum: Fraction, factor: Fraction | None) -> Judgement:
    order = answer["order"].integers()
    stated = number(answer["cost"]) if "cost" in answer else None
    rounded = "cost" in answer and has_floats(answer["cost"].value)

    def as_stated(value: Fraction) -> bool:
        # A float holds a whole cost below 2⁵³ exactly. Only a sum of fractions may be off in its last digits.
        whole = all(
            Fraction(x).denominator == 1 for x in (case.instance.p or 0, case.q, *(e[2] for e in case.edges))
        )
        forgiven = abs(value) / 10**12 if rounded and not (whole and value < 2**53) else 0
        return stated is None or abs(value - stated) <= forgiven

    def good_enough(value: Fraction) -> bool:
        return factor is None or value <= factor * optimum

    try:
        actual = cost(case.instance, order)
    except Violation as violation:
        return Judgement("wrong-answer", str(violation), tuple(order_slips(case, order, as_stated)))
    ratio = actual / optimum if optimum else None
    if actual < optimum:
        return Judgement(
            "our-fault", f"the order costs {actual}, less than our proved optimum {optimum}: please report it"
        )
    if not as_stated(actual):
        slips = (*order_slips(case, order, as_stated), *cost_slips(case, order, as_stated))
        return Judgement(
            "wrong-answer",
            f"the stated cost is {abridged(stated)}, but the order costs {actual}",
            slips,
            ratio,
        )
    if not good_enough(actual):
        times = "" if factor == 1 else f"{decimal_text(factor or 0, 6)} times "
        slips = tuple(order_slips(case, order, good_enough)) if stated is None else ()
        return Judgement(
            "wrong-answer", f"the order costs {actual}, more than {times}the optimum {optimum}", slips, ratio
        )
    return Judgement("passed", ratio=ratio)


def _tolerance(case: Case, field: Field, value: Fraction) -> Fraction:
    """0 for exact numbers. A solver's error also grows with the largest coefficient that it was given."""
    if not has_floats(field.value):
        return Fraction(0)
    dearest = max((w for _, _, w in case.instance.edges), default=Fraction(0)) * max(
        case.instance.p or 0, case.instance.q
    )
    return references.accuracy(case.instance) * (value + (dearest + 1) / 1000)


def _false_bound(case: Case, answer: Field, optimum: Fraction) -> str | None:
    if "lower_bound" not in answer:
        return None
    field = answer["lower_bound"]
    if number(field) > optimum + _tolerance(case, field, optimum):
        return f"the lower bound {abridged(field.value)} is above the optimum {optimum}"
    return None


def _false_tau(case: Case, answer: Field) -> str | None:
    if "tau" not in answer:
        return None
    field = answer["tau"]
    if case.problem == "dca":
        raise field.refuse("no tau, since dca has no relaxation of its own")
    low, high = (number(field[end] if isinstance(field.value, dict) else field) for end in ("low", "high"))
    true = references.tau(case.instance)
    tolerance = _tolerance(case, field, true.high)
    if low > min(high, true.high) + tolerance or high < true.low - tolerance:
        between = f"{decimal_text(true.low)} and {decimal_text(true.high)}"
        return f"tau is stated as {abridged(field.value)}, but lies between {between}"
    return None
