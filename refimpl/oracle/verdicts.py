"""What the judge can say of an answer, and what it can be asked to expect."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from proofs_checks import InputError, Instance
from proofs_checks.directed import dca_factor, dpla_factor
from proofs_checks.instance import UNDIRECTED

from ..formats.numbers import amount

Verdict = Literal["passed", "skipped", "wrong-answer", "malformed", "crash", "timeout", "our-fault"]


@dataclass(frozen=True)
class Judgement:
    """`slips` are likely causes. `ratio` is cost/optimum, where the order was valid and the optimum is not 0."""

    verdict: Verdict
    message: str = ""
    slips: tuple[str, ...] = ()
    ratio: Fraction | None = None

    @property
    def failed(self) -> bool:
        return self.verdict not in ("passed", "skipped")


@dataclass(frozen=True)
class Expectation:
    """How good an order must be: "valid", "guarantee", "optimal", or a ratio such as "1.5"."""

    text: str

    def factor(self, instance: Instance) -> Fraction | None:
        """The most that cost/optimum may be."""
        if self.text in ("valid", "optimal"):
            return None if self.text == "valid" else Fraction(1)
        if self.text == "guarantee":
            if instance.problem in UNDIRECTED:
                raise InputError(
                    "Theorem 10 has no explicit constant: for ula and uca, expect a ratio such as 3"
                )
            return (dca_factor if instance.problem == "dca" else dpla_factor)(instance.n).high
        try:
            ratio = amount(self.text, "expect")
        except InputError:
            ratio = Fraction(0)
        if ratio < 1:
            raise InputError(
                f"expect: choose valid, guarantee, optimal or a ratio from 1 up, not {self.text!r}"
            )
        return ratio
