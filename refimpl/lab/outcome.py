"""What one case showed, in the plain form in which it is stored and reported."""

import re
import sys
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field
from fractions import Fraction
from math import nextafter

from proofs_checks.enclosures import decimal_text
from proofs_checks.errors import abridged
from proofs_checks.fields import Field, Json
from proofs_checks.ledger import Observation

MAX_EXACT_DENOMINATOR = 10**4


@dataclass(frozen=True)
class Tally:
    """How often a case tested a claim, and the test that came closest to failing."""

    checks: int
    ratio: float | None
    witness: dict[str, str]


@dataclass(frozen=True)
class Failure:
    """A violated claim or, if `claim` is None, a step that broke down."""

    claim: str | None
    step: str
    message: str


@dataclass(frozen=True)
class Outcome:
    """`order` is the paper's, if it passed. `skipped` says why a step did not run."""

    tallies: dict[str, Tally] = field(default_factory=dict)
    failures: list[Failure] = field(default_factory=list)
    skipped: dict[str, str] = field(default_factory=dict)
    order: list[int] | None = None

    def to_json(self) -> Json:
        return asdict(self)

    @staticmethod
    def read(stored: Field) -> "Outcome":
        tallies = {
            name: Tally(
                tally["checks"].integer(0), _read_ratio(tally["ratio"]), _read_texts(tally["witness"])
            )
            for name, tally in _entries(stored["tallies"]).items()
        }
        failures = [
            Failure(
                None if f["claim"].value is None else f["claim"].text(), f["step"].text(), f["message"].text()
            )
            for f in stored["failures"].items()
        ]
        order = None if stored["order"].value is None else stored["order"].integers(0)
        return Outcome(tallies, failures, _read_texts(stored["skipped"]), order)


def tally(observations: Iterable[Observation]) -> dict[str, Tally]:
    grouped: dict[str, list[Observation]] = {}
    for observation in observations:
        grouped.setdefault(observation.claim.name, []).append(observation)
    tallies = {}
    for name, group in grouped.items():
        closest = max(group, key=lambda observation: -1 if observation.ratio is None else observation.ratio)
        if closest.ratio is None:
            tallies[name] = Tally(len(group), None, {})
        else:
            witness = {key: display_value(value) for key, value in closest.witness.items()}
            tallies[name] = Tally(len(group), display_ratio(closest.ratio), witness)
    return tallies


def display_ratio(ratio: Fraction) -> float:
    """The nearest float, except that only exactly 1 becomes 1.0. No verdict depends on it."""
    ceiling = Fraction(sys.float_info.max)
    nearest = float(max(-ceiling, min(ratio, ceiling)))
    return nextafter(1.0, 2 if ratio > 1 else 0) if nearest == 1 and ratio != 1 else nearest


def display_value(value: object) -> str:
    if isinstance(value, Fraction) and value.denominator > MAX_EXACT_DENOMINATOR:
        return "≈" + re.sub(r"(\.[0-9]*[1-9])0+(?=e|$)|\.0+(?=e|$)", r"\1", decimal_text(value, 6))
    return abridged(value)


def _entries(stored: Field) -> dict[str, Field]:
    if not isinstance(stored.value, dict):
        raise stored.refuse("an object")
    return {key: stored[key] for key in stored.value}


def _read_texts(stored: Field) -> dict[str, str]:
    return {key: entry.text() for key, entry in _entries(stored).items()}


def _read_ratio(stored: Field) -> float | None:
    if stored.value is None or (isinstance(stored.value, float) and abs(stored.value) <= sys.float_info.max):
        return stored.value
    raise stored.refuse("a ratio or null")
