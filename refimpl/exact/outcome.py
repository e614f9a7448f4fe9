"""What an exact algorithm makes of one part of the graph."""

from dataclasses import dataclass
from fractions import Fraction

from proofs_checks import Order
from proofs_checks.fields import Json


@dataclass(frozen=True)
class Outcome:
    """`proof` holds the keys with which the evidence "optimality" shows `bound` for this part.

    `optimal` says that the algorithm finished, which it can do without a proof.
    """

    order: Order
    bound: Fraction = Fraction(0)
    proof: Json | None = None
    optimal: bool = False
