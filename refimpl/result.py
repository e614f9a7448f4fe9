"""The result of a solve."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction

from proofs_checks import Instance, Interval, Order
from proofs_checks.fields import Json

_SUMMARY = ("problem", "method", "n", "order", "cost", "lower_bound", "status", "tau", "feedback_edges")


@dataclass(frozen=True)
class Result:
    """A checked answer in the caller's labels: lower_bound ≤ optimum ≤ cost.

    `status` is "proved", "solver-optimal" or "bounded". `tau` encloses the relaxation's value (method
    "paper", but not dca). `feedback_edges` is for dfes. `notes` says how the input was interpreted.
    """

    problem: str
    method: str
    order: tuple[Hashable, ...]
    cost: Fraction
    lower_bound: Fraction
    status: str
    tau: Interval | None
    feedback_edges: tuple[tuple[Hashable, Hashable], ...] | None
    notes: tuple[str, ...]
    instance: Instance = field(repr=False)
    certificate: Json = field(repr=False, compare=False)

    @property
    def n(self) -> int:
        return len(self.order)

    @property
    def positions(self) -> dict[Hashable, int]:
        """Each vertex's position, from 0."""
        return {label: position for position, label in enumerate(self.order)}

    @property
    def vertex_order(self) -> Order:
        """The order in the instance's vertex numbers, whatever the caller calls them."""
        vertex = {name: v for v, name in enumerate(self.instance.names)}
        return Order(tuple(vertex[name] for name in self.certificate["order"]))

    @property
    def gap(self) -> Fraction:
        """(cost − lower_bound) / cost: at most this share of the cost can be saved."""
        return (self.cost - self.lower_bound) / self.cost if self.cost else Fraction(0)

    def to_json(self) -> Json:
        """The object that `arrange solve --json` prints."""
        return {key: self.certificate[key] for key in _SUMMARY if key in self.certificate}
