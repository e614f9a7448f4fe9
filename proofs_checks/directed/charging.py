"""The charging scheme of Section 5.3: the recursion, Lemma 8 and Theorem 9, with c = 16."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from ..enclosures import Interval, enclose, ln
from ..gate import Amount, Count, PositiveCount, gated
from ..ledger import UNRECORDED, Claim, Ledger

C = 16
"""The paper's c. A cut costs k times its adjusted weight, and k·2/Δ < 16 as Δ ≥ (k+1)/8."""

RECURSION = Claim("Recursion", "A cut's edges cost ≤ k · adjusted weight ≤ 16·η₁·ln(e·η/η₁)·ln ln(2en).")
POTENTIAL = Claim(
    "Lemma 8", "F(η₁) + F(η−η₁) + the cut's charge ≤ F(η), where F(x) = 48·x·ln(n·x/τ)·ln ln(2en)."
)
DPLA_GUARANTEE = Claim("Theorem 9", "APPROXDPLA's cost is at most 96·τ·ln(2n)·ln ln(2en).")


@gated
def dpla_factor(n: Count) -> Interval:
    """Theorem 9's factor, 96·ln(2n)·ln ln(2en)."""
    logarithm = ln(2 * max(n, 1))
    return logarithm * ln(logarithm + 1) * (6 * C)


@dataclass(frozen=True)
class Charging:
    """The two functions of the analysis, for a graph on n vertices and a metric of value τ."""

    n: PositiveCount
    tau: Amount

    @cached_property
    def _scale(self) -> Interval:
        return ln(ln(2 * self.n) + 1) * C

    def charge(self, sphere: Fraction, full: Fraction) -> Interval:
        """What cutting a sphere of volume η₁ from a subgraph of volume η may cost."""
        return (ln(full / sphere) + 1) * self._scale * sphere if self.tau else enclose(0)

    def potential(self, volume: Fraction) -> Interval:
        """F."""
        return ln(self.n * volume / self.tau) * self._scale * (3 * volume) if self.tau else enclose(0)


@dataclass(frozen=True)
class Step:
    """One node of the recursion, in numbers.

    Of the subgraph: k, its full volume η and the cost of all its edges. Of the sphere: its volume η₁, its
    cut's adjusted weight and the cost of the cut's edges. `inside` and `outside` are the full volumes of
    the sphere's vertices and of the rest.
    """

    k: PositiveCount
    full: Amount
    cost: Amount
    sphere: Amount
    weight: Amount
    cut_cost: Amount
    inside: Amount
    outside: Amount


@gated
def check_charging(charging: Charging, step: Step, *, ledger: Ledger = UNRECORDED) -> None:
    """The recursion for g, and Lemma 8, at one node."""
    k, rest = step.k, step.full - step.sphere
    RECURSION.require_at_most(charging.tau / charging.n, step.sphere, "τ/n ≤ η₁", k=k)
    RECURSION.require_at_most(step.sphere, rest, "η₁ ≤ η − η₁", k=k)
    RECURSION.require_at_most(step.inside, step.sphere, "Vol(G₁) ≤ η₁", k=k)
    RECURSION.require_at_most(step.outside, rest, "Vol(G₂) ≤ η − η₁", k=k)
    RECURSION.require_at_most(step.cut_cost, k * step.weight, "the cut's cost ≤ k · adjusted weight", k=k)
    charge, potential = charging.charge(step.sphere, step.full), charging.potential(step.full)
    ledger.at_most(RECURSION, k * step.weight, charge, "k · adjusted weight ≤ the charge", k=k)
    POTENTIAL.require_at_most(step.cost, potential, "the subgraph's cost ≤ F(η)", k=k)
    spent = charging.potential(step.sphere) + charging.potential(rest) + charge
    ledger.at_most(POTENTIAL, spent, potential, "F(η₁) + F(η−η₁) + charge ≤ F(η)", k=k)


@gated
def check_dpla_guarantee(n: Count, cost: Amount, tau: Amount, *, ledger: Ledger = UNRECORDED) -> None:
    """Theorem 9, where `tau` is the value of the metric that was rounded."""
    ledger.at_most(DPLA_GUARANTEE, cost, dpla_factor(n) * tau, "cost ≤ 96·τ·ln(2n)·ln ln(2en)", n=n)
