"""What each kind of evidence will take to check, in the steps of `budget`, from its sizes and operand lengths.

Estimating takes time in proportion to the evidence. An estimate decides only whether checking starts, so an
auditor of soundness can pass over this package. `python -m benchmarks checker` compares them with the clock.
"""

from collections.abc import Callable
from itertools import chain

from ..budget import DEFAULT_BUDGET, STEPS_PER_ENTRY
from ..fields import Field
from ..instance import Instance
from ..limits import MAX_NESTING
from . import bounds, paper

WORK: dict[str, Callable[[Instance, Field], int]] = {
    "approx-dpla": paper.line_run,
    "approx-dca": paper.circle_run,
    "spreading-dual": paper.path_dual,
    "separator-dual": paper.path_dual,
    "approx-uca": paper.undirected_run,
    "semidefinite-dual": paper.semidefinite_dual,
    "optimality": bounds.optimality,
    "packing": bounds.packing,
}


def estimate(instance: Instance, evidence: object) -> int:
    """The steps that a list of evidence takes."""
    items = evidence if isinstance(evidence, Field) else Field(evidence, "evidence")
    return sum(WORK[item["kind"].text(WORK)](instance, item) for item in items.each())


def default_budget(instance: Instance, evidence: object) -> int:
    return DEFAULT_BUDGET + STEPS_PER_ENTRY * (instance.m + _entries(evidence))


def _entries(value: object) -> int:
    """Of all lists and objects within `value`, one depth at a time."""
    total, layer = 0, [value]
    for _ in range(MAX_NESTING):
        inner = [
            item.values() if isinstance(item, dict) else item for item in layer if type(item) in (list, dict)
        ]
        total += sum(map(len, inner))  # type: ignore[arg-type]
        layer = list(chain.from_iterable(inner))  # type: ignore[arg-type]
    return total
