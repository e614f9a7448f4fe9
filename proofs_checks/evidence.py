"""What a piece of evidence is checked with, and what it yields."""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction

from .arrangement import Order
from .enclosures import Interval
from .fields import Field
from .instance import Instance
from .ledger import Ledger


@dataclass(frozen=True)
class Finding:
    """What one accepted piece of evidence establishes about a loop-free instance.

    `paper_run` says that the order came from the paper's algorithm, every step of which was checked.
    `guarantee` is Theorem 10's factor for that run, and the value of the metric that it multiplies.
    """

    lower_bound: Fraction
    tau: Interval | None = None
    paper_run: bool = False
    guarantee: tuple[Fraction, Fraction] | None = field(default=None, compare=False)


EvidenceChecker = Callable[[Instance, Order, Field, Ledger], Finding]
"""Takes the loop-free instance, the checked order and the evidence. Raises Violation or InputError."""
