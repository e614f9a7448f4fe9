"""The corpus of test vectors."""

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, floor
from pathlib import Path

from proofs_checks import PROBLEMS, Instance
from proofs_checks.fields import Json

from . import references
from .cases import Case, cases
from .forgeries import certificate_vectors

FORMAT, VERSION = "circular-arrangement-vectors", 1
CASES_PER_PROBLEM = 100
SCHEMA = Path(__file__).with_name("vectors.schema.json")


def corpus(problems: Sequence[str] = PROBLEMS) -> Json:
    return {
        "format": FORMAT,
        "version": VERSION,
        "cases": [_vector(case) for problem in problems for case in _distinct(problem)],
        "certificates": [
            entry for entry in certificate_vectors() if entry["certificate"]["problem"] in problems
        ],
    }


def _distinct(problem: str) -> list[Case]:
    found: dict[str, Case] = {}
    for case in cases(problem):
        found.setdefault(case.name, case)
        if len(found) == CASES_PER_PROBLEM:
            break
    return list(found.values())


def _vector(case: Case) -> Json:
    best = references.optimum(case.instance)
    vector = {"id": case.name, **case.content, "family": case.family, "slip": case.slip}
    vector |= {"optimum": str(best.cost), "order": list(best.order)}
    return vector if case.problem == "dca" else vector | {"tau": _coarse_tau(case.instance)}


def _coarse_tau(instance: Instance) -> Json:
    """The checked interval, widened to a grid that hides the solver's last digits.

    Round values of τ are common, so the interval is first padded by an amount that is not round.
    """
    tau, accuracy = references.tau(instance), references.accuracy(instance)
    if not tau.high:
        return {"low": "0", "high": "0"}
    padding = accuracy * Fraction(113, 355)
    low, high = tau.low * (1 - padding), tau.high * (1 + padding)
    step = accuracy * Fraction(10) ** len(str(floor(high)))
    return {"low": str(floor(low / step) * step), "high": str(ceil(high / step) * step)}
