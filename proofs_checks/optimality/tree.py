"""Branching trees, whose leaves carry multipliers on inequalities that hold in every order.

The cost is a sum of prices of statements. A multiplier λ ≥ 0 times an inequality's left side can be taken off
the prices, and λ times its right side added to the total, without raising any order's cost. After that, any three
vertices still pay the lowest of their three prices that the precedences and the branches above the leaf allow.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import chain

from ..collector import collector_paused
from ..errors import InputError
from ..fields import Field
from ..gate import gated
from ..instance import Instance
from ..ledger import UNRECORDED, Claim, Ledger
from ..rationals import Rational
from .rows import Row, cycle_rows, hypermetric_rows
from .statements import Statements

BRANCHING_TREE = Claim(
    "Branching tree", "Every order falls in a leaf whose multipliers show that it costs at least the bound."
)

MAX_TREE_DEPTH = 1000

_FAMILIES = {"cycles": cycle_rows, "hypermetrics": hypermetric_rows}


@gated
def check_branching_tree(
    instance: Instance, bound: Rational, tree: Field, *, ledger: Ledger = UNRECORDED
) -> None:
    """Check that no order costs less than `bound`, loops aside. The nodes of `tree` are in preorder."""
    families = list(_FAMILIES) if "hypermetrics" in tree else ["cycles"]
    tree.only((*families, "nodes"))
    with collector_paused():
        statements = Statements(instance)
        rows = {family: _FAMILIES[family](statements, tree[family], BRANCHING_TREE) for family in families}
    # For each subtree still to come, its depth and the statements that are false in it.
    pending: list[tuple[int, tuple[int, ...]]] = [(0, ())]
    for node in tree["nodes"].each():
        BRANCHING_TREE.require(bool(pending), "no node after the last leaf", node=node.path)
        depth, false = pending.pop()
        if "branch" in node:
            named, rivals = _read_branch(statements, false, node)
            if depth >= MAX_TREE_DEPTH:
                raise InputError(f"{node.path}: the tree is more than {MAX_TREE_DEPTH} branches deep")
            pending += [(depth + 1, (*false, *rivals)), (depth + 1, (*false, named))]
        else:
            reached = _leaf_bound(statements, rows, false, node)
            BRANCHING_TREE.require_at_most(bound, reached, "bound ≤ the leaf's bound", node=node.path)
    BRANCHING_TREE.require(not pending, "two subtrees below every branch")
    ledger.record(BRANCHING_TREE)


def _read_branch(statements: Statements, false: Sequence[int], node: Field) -> tuple[int, list[int]]:
    """The statement that fails in the first subtree, and its rivals, which fail in the second.

    [u, v] says that v lies before u, and [i, k, j] that k lies between i and j.
    """
    node.only(("branch",))
    size = 3 if len(node["branch"].values()) == 3 else 2
    vertices = node["branch"].integers(0, statements.end, size)
    clause = "a branch on an undecided " + ("triple" if size == 3 else "pair")
    BRANCHING_TREE.require(len(set(vertices)) == size, clause, node=node.path)
    i, k, j = vertices if size == 3 else (vertices[1], vertices[0], statements.end)
    named, rivals = statements.between(i, k, j), [statements.between(k, i, j), statements.between(i, j, k)]
    undecided = named not in false and any(rival not in false for rival in rivals[: size - 1])
    BRANCHING_TREE.require(undecided, clause, node=node.path)
    return named, rivals


def _leaf_bound(
    statements: Statements, rows: dict[str, list[Row]], false: Iterable[int], leaf: Field
) -> Fraction:
    leaf.only(("denominator", "multipliers", *rows))
    denominator = leaf["denominator"].integer(1)
    used = [pool[index] for family, pool in rows.items() for index in leaf[family].integers(0, len(pool))]
    total = denominator * statements.constant
    rest = [denominator * price for price in statements.prices]
    for (least, plus, minus), amount in zip(
        used, leaf["multipliers"].integers(0, length=len(used)), strict=True
    ):
        total += amount * least
        for statement in plus:
            rest[statement] -= amount
        for statement in minus:
            rest[statement] += amount
    highest = max(rest, default=0)
    # No order here pays for these, so any price will do.
    for statement in chain(statements.impossible, false):
        rest[statement] = highest
    total += sum(map(min, rest[0::3], rest[1::3], rest[2::3]))
    return -(-total // (denominator * statements.scale)) * statements.unit
