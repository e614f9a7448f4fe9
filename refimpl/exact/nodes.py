"""The nodes of a branching tree, and how the tree is written as evidence."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import gcd

from proofs_checks.fields import Json
from proofs_checks.optimality.tree import Step

from .cycles import Cycle
from .model import Fixings
from .relaxation import DENOMINATOR, Dual, Relaxation


@dataclass(frozen=True)
class Branch:
    """A column is moved by `distance` to `value`, away from a solution that was worth `objective`."""

    column: int
    value: int
    distance: float
    objective: float


@dataclass
class Node:
    """Until a node is solved it has its parent's dual solution, which holds for it too."""

    fixings: Fixings
    relaxation: Relaxation
    dual: Dual
    branch: Branch | None = None
    children: Sequence["Node"] = ()

    @property
    def bound(self) -> int:
        """No order in the node has a lower price."""
        return -(-self.dual.bound // DENOMINATOR)


def least_bound(root: Node) -> int:
    nodes = [root]
    for node in nodes:
        nodes += node.children
    return min(node.bound for node in nodes if not node.children)


def write_tree(root: Node, steps: Sequence[Step], bound: int) -> Json:
    """The smallest top of the tree whose leaves all reach `bound`."""
    pool: dict[Cycle, int] = {}
    nodes: list[Json] = []
    stack = [root]
    while stack:
        node = stack.pop()
        if node.bound < bound:
            (column,) = node.children[0].fixings.keys() - node.fixings.keys()
            nodes.append({"branch": list(steps[column])})
            stack += reversed(node.children)
        else:
            multipliers = node.dual.multipliers
            factor = gcd(DENOMINATOR, *multipliers.values())
            cycles = [pool.setdefault(cycle, len(pool)) for cycle in multipliers]
            amounts = [amount // factor for amount in multipliers.values()]
            nodes.append({"denominator": DENOMINATOR // factor, "cycles": cycles, "multipliers": amounts})
    return {"cycles": [list(cycle) for cycle in pool], "nodes": nodes}
