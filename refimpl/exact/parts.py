"""Splitting an instance into parts that can be solved apart, and joining their outcomes."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs_checks import Instance, Order, positions_of
from proofs_checks.arrangement import round_up_bound
from proofs_checks.optimality.parts import split

from ..answer import Answer
from ..search.traversal import components, strong_components
from .outcome import Outcome


@dataclass(frozen=True)
class Part:
    """Vertex i of `instance` is `vertices[i]` of the whole."""

    vertices: list[int]
    instance: Instance

    def restrict(self, positions: Sequence[int]) -> Order:
        """The order in which the part's vertices stand, given their positions in an order of the whole."""
        return Order(tuple(sorted(range(self.instance.n), key=lambda i: positions[self.vertices[i]])))


def independent_parts(instance: Instance) -> list[Part]:
    """Optimal orders of these parts, one after the other, are an optimal order of the whole.

    On a circle the whole is one part. On a line they are the components, or the strong components in
    topological order if edges that point right are free.
    """
    if instance.problem in ("dca", "uca"):
        return [Part(list(range(instance.n)), instance)]
    arcs = [(u, v, 1) for u, v, w in instance.edges if w or instance.p is None]
    groups = [sorted(group) for group in (components if instance.q else strong_components)(instance.n, arcs)]
    return [Part(*pair) for pair in zip(groups, split(instance, groups), strict=True)]


def restricted(parts: Sequence[Part], order: Order) -> list[Order]:
    positions = positions_of(order)
    return [part.restrict(positions) for part in parts]


def join(instance: Instance, parts: Sequence[Part], outcomes: Sequence[Outcome]) -> Answer:
    pairs = list(zip(parts, outcomes, strict=True))
    proofs = [
        {"vertices": part.vertices, "bound": str(outcome.bound), **outcome.proof}
        for part, outcome in pairs
        if outcome.proof is not None and outcome.bound > 0
    ]
    return Answer(
        Order(tuple(part.vertices[i] for part, outcome in pairs for i in outcome.order)),
        round_up_bound(instance, sum((outcome.bound for outcome in outcomes), Fraction(0))),
        ({"kind": "optimality", "parts": proofs},) if proofs else (),
        solver_optimal=all(outcome.optimal for outcome in outcomes),
    )
