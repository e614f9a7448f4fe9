"""APPROXDCA (Section 4)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from proofs_checks import Instance, Order
from proofs_checks.directed import DoubleMetric, SeparatorMetric, part_instance

from .penalized import Grow, Line, approx_dpla
from .separator import Separation, separate
from .spheres import sphere_grow

Relax = Callable[[Sequence[Instance]], Sequence[DoubleMetric]]


@dataclass(frozen=True)
class Circle:
    """An order, the separator, and each part's line. A line numbers its part's vertices in ascending order."""

    order: Order
    separation: Separation
    lines: tuple[Line, ...]


def approx_dca(metric: SeparatorMetric, relax: Relax) -> Circle:
    """An order with cost ≤ (3α + 2β)·OPT, where α is the separator's factor and β APPROXDPLA's (Theorem 1).

    `metric` solves the separator's program, and `relax` solves (1)–(5) for each of the parts' instances.
    """
    return arrange_parts(metric.instance, separate(metric), relax)


def arrange_parts(
    instance: Instance, separation: Separation, relax: Relax, *, grow: Grow = sphere_grow
) -> Circle:
    """Steps 2 to 4, after any first step."""
    instances = [part_instance(instance, part) for part in separation.parts]
    lines = tuple(approx_dpla(part_metric, grow=grow) for part_metric in relax(instances))
    order = tuple(part[v] for part, line in zip(separation.parts, lines, strict=True) for v in line.order)
    return Circle(Order(order), separation, lines)
