"""Branching trees for dfes and dca, whose leaves carry multipliers on cycles.

In both problems the cost is a sum over pairs: the step u→v costs price(u, v) if it points left. In any order,
any cycle of vertices has a step that points left. So a multiplier λ ≥ 0 can be taken off the price of each
step of a cycle, and λ added to the total, without raising any order's cost. After that every pair still pays
the lower of its two prices, or the one that the branches above the leaf dictate.
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from math import ceil

from ..errors import InputError
from ..fields import Field
from ..instance import Instance, require_problem
from ..ledger import UNRECORDED, Claim, Ledger
from ..rationals import Rational, coprime_integers, exact

BRANCHING_TREE = Claim(
    "Branching tree", "Every order falls in a leaf whose multipliers show that it costs at least the bound."
)

MAX_CIRCLE_VERTICES = 500
"""dca has a price for every pair."""

MAX_TREE_DEPTH = 1000

Step = tuple[int, int]


@dataclass(frozen=True)
class Prices:
    """An order costs `unit` times: `constant`, plus the price of each step that points left.

    Prices are positive, and of two opposite steps at most one has a price. In dca this holds for the orders
    that begin with vertex 0. Every order can be turned into one of them at no cost.
    """

    steps: dict[Step, int]
    constant: int
    unit: Fraction


def prices_of(instance: Instance) -> Prices:
    require_problem(instance, ["dca", "dfes"], "a branching tree")
    weights, unit = coprime_integers([w for _, _, w in instance.edges])
    price = Counter({(u, v): w for (u, v, _), w in zip(instance.edges, weights, strict=True)})
    constant = 0
    if instance.problem == "dca":
        price, constant = _circular_prices(instance.n, price)
    constant += sum(min(w, price[v, u]) for (u, v), w in price.items() if u < v)
    return Prices({(u, v): w - price[v, u] for (u, v), w in price.items() if w > price[v, u]}, constant, unit)


def _circular_prices(n: int, weight: Counter[Step]) -> tuple[Counter[Step], int]:
    """The edge u→v has length f(v) − f(u), plus n if it points left, and f(u) counts the vertices before u."""
    if n > MAX_CIRCLE_VERTICES:
        raise InputError(f"a branching tree for dca takes at most {MAX_CIRCLE_VERTICES} vertices, not {n}")
    inflow = [0] * n
    for (u, v), w in weight.items():
        inflow[u] -= w
        inflow[v] += w
    price = Counter({(u, v): inflow[u] + n * weight[u, v] for u, v in permutations(range(1, n), 2)})
    return price, sum(inflow[u] + n * weight[u, 0] for u in range(1, n))


def check_branching_tree(
    instance: Instance, bound: Rational, tree: Field, *, ledger: Ledger = UNRECORDED
) -> None:
    """Check that no order costs less than `bound`, loops aside. The nodes of `tree` are in preorder."""
    prices, bound = prices_of(instance), exact(bound, "bound")
    tree.only(("cycles", "nodes"))
    cycles = [_read_cycle(field, instance.n) for field in tree["cycles"].items()]
    pending: list[tuple[Step, ...]] = [()]  # For each subtree still to come, the steps that point left in it.
    for node in tree["nodes"].items():
        BRANCHING_TREE.require(bool(pending), "no node after the last leaf", node=node.path)
        leftward = pending.pop()
        if "branch" in node:
            node.only(("branch",))
            u, v = node["branch"].integers(0, instance.n, 2)
            fresh = u != v and (u, v) not in leftward and (v, u) not in leftward
            BRANCHING_TREE.require(fresh, "a branch on an undecided pair", node=node.path)
            if len(leftward) >= MAX_TREE_DEPTH:
                raise InputError(f"{node.path}: the tree is more than {MAX_TREE_DEPTH} branches deep")
            pending += [(*leftward, (u, v)), (*leftward, (v, u))]  # First the orders with u before v.
        else:
            reached = _leaf_bound(prices, cycles, leftward, node)
            BRANCHING_TREE.require_at_most(bound, reached, "bound ≤ the leaf's bound", node=node.path)
    BRANCHING_TREE.require(not pending, "two subtrees below every branch")
    ledger.record(BRANCHING_TREE)


def _read_cycle(field: Field, n: int) -> list[Step]:
    cycle = field.integers(0, n)
    BRANCHING_TREE.require(
        len(set(cycle)) == len(cycle) >= 2, "a cycle of distinct vertices", cycle=field.path
    )
    return list(zip(cycle, [*cycle[1:], cycle[0]], strict=True))


def _leaf_bound(
    prices: Prices, cycles: Sequence[list[Step]], leftward: Iterable[Step], leaf: Field
) -> Fraction:
    leaf.only(("denominator", "cycles", "multipliers"))
    denominator = leaf["denominator"].integer(1)
    used = leaf["cycles"].integers(0, len(cycles))
    multipliers = leaf["multipliers"].integers(0, length=len(used))
    load: dict[Step, int] = {}
    for index, multiplier in zip(used, multipliers, strict=True):
        for step in cycles[index]:
            load[step] = load.get(step, 0) + multiplier

    def rest(u: int, v: int) -> int:
        return denominator * prices.steps.get((u, v), 0) - load.get((u, v), 0)

    undecided = {(u, v) if u < v else (v, u) for u, v in load}  # Any other undecided pair pays 0.
    total = sum(multipliers)
    for u, v in leftward:
        undecided -= {(u, v), (v, u)}
        total += rest(u, v)
    total += sum(min(rest(u, v), rest(v, u)) for u, v in undecided)
    return (prices.constant + ceil(Fraction(total, denominator))) * prices.unit
