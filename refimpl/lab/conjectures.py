"""A user's own inequality, tested like the paper's."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import isfinite

from proofs_checks import PROBLEMS, Claim, InputError, Instance, Interval
from proofs_checks.enclosures import enclose
from proofs_checks.errors import abridged

from ..result import Result
from .outcome import Failure, Outcome, Tally, display_ratio, display_value

Side = Interval | Fraction | int | float


@dataclass(frozen=True)
class Trial:
    """The checked results for one instance. `optimum` is proved, or None for a graph too large for that."""

    instance: Instance
    paper: Result
    optimum: Result | None


@dataclass(frozen=True)
class Conjecture:
    """`sides(trial)` gives (left, right) of a conjectured left ≤ right, or None where it says nothing.

    It runs in the caller's process, so it may be a lambda. A float counts as its exact value, and with
    an Interval the conjecture fails only if it fails for certain.
    """

    name: str
    statement: str
    sides: Callable[[Trial], tuple[Side, Side] | None]
    problems: Sequence[str] = PROBLEMS

    @property
    def claim(self) -> Claim:
        return Claim(self.name, self.statement)


def try_conjecture(conjecture: Conjecture, trial: Trial, outcome: Outcome) -> None:
    """Add the conjecture's tally, and any failure, to the outcome."""
    sides = conjecture.sides(trial) if trial.instance.problem in conjecture.problems else None
    if sides is None:
        return
    if not isinstance(sides, tuple | list) or len(sides) != 2:
        found = abridged(repr(sides), 40)
        raise InputError(f"the conjecture {conjecture.name}: expected (left, right) or None, found {found}")
    left, right = _enclosed(conjecture, sides[0]).low, _enclosed(conjecture, sides[1]).high
    witness = {"left": display_value(left), "right": display_value(right)}
    outcome.tallies[conjecture.name] = Tally(1, display_ratio(left / right) if right > 0 else None, witness)
    if left > right:
        message = f"{conjecture.name} violated: expected {conjecture.statement}; "
        message += f"left side {witness['left']}, right side {witness['right']}"
        outcome.failures.append(Failure(conjecture.name, "conjecture", message))


def _enclosed(conjecture: Conjecture, side: object) -> Interval:
    if isinstance(side, float) and isfinite(side):
        return enclose(Fraction(side))
    if isinstance(side, Interval | Fraction | int):
        return enclose(side)
    found = abridged(repr(side), 40)
    raise InputError(f"the conjecture {conjecture.name}: expected a finite number as a side, found {found}")
