"""What an exact algorithm makes of one part of the graph."""

from dataclasses import dataclass
from fractions import Fraction

from proofs_checks import Order
from proofs_checks.fields import Json


@dataclass(frozen=True)
class Outcome:
    """`proof` holds the keys with which the evidence "optimality" shows `bound` for this part.

    `optimal` says that the algorithm finished, which it can do without a proof. `check_seconds` estimates
    how long the checker will take, so that a time limit can leave room for it.
    """

    order: Order
    bound: Fraction = Fraction(0)
    proof: Json | None = None
    optimal: bool = False
    check_seconds: float = 0.0
