"""Branch and cut for dca and dfes. The tree that it grows is the proof that the checker reads.

Floats only propose. A node is closed when its exact dual bound, rounded up, reaches the best order's price.
"""

from fractions import Fraction
from heapq import heappop, heappush
from itertools import count

import numpy as np

from proofs_checks import Instance, Order
from proofs_checks.limits import MAX_FILE_BYTES
from proofs_checks.optimality.tree import MAX_TREE_DEPTH, prices_of

from ..search import search_order
from .branching import Brancher
from .budget import Budget
from .cycles import Cycle
from .highs import Solution, Vector
from .model import Model
from .nodes import Branch, Node, least_bound, write_tree
from .outcome import Outcome
from .relaxation import DENOMINATOR, Dual, Relaxation

MAX_TREE_BYTES = MAX_FILE_BYTES // 4
"""The tree stops growing at this estimated size, so that its certificate can still be read."""

_CHECK_SECONDS_PER_STEP = 1.5e-6
_CHECK_SECONDS_PER_COLUMN = 3e-5
"""For the prices, and for the root, whose dual solution has up to one cycle for each column."""

_INTEGRAL = 1e-6

_SEARCHES = ((3e6, 0.02), (3e7, 0.2), (3e8, 1.0))
"""After so much work, local search with so much effort. An easy instance never loads the compiled search."""


def solve_by_tree(instance: Instance, budget: Budget, start: Order, *, search: bool = True) -> Outcome:
    """Improve `start` to the optimum, or as far as the budget goes. `search` allows local search to help."""
    tree = _Tree(instance, budget, start, search)
    tree.grow()
    bound = min(tree.price, least_bound(tree.root))
    proof = {"proof": "tree", "tree": write_tree(tree.root, tree.model.steps, bound)}
    return Outcome(tree.order, tree.cost_of(bound), proof, bound == tree.price)


class _Tree:
    def __init__(self, instance: Instance, budget: Budget, start: Order, search: bool) -> None:
        self.instance, self.budget = instance, budget
        self.prices = prices_of(instance)
        self.model = Model(instance.n, self.prices, budget)
        self.brancher = Brancher(self.model.prices)
        budget.reserve += _CHECK_SECONDS_PER_COLUMN * len(self.model.steps)
        self.searches = [(budget.work + work, effort) for work, effort in _SEARCHES if search]
        self.order, self.price = start, sum(self.model.prices) + 1
        self.offer(start)
        nothing = Dual({}, 0)
        self.root = Node({}, Relaxation(self.model, nothing, max(1, self.price) * DENOMINATOR), nothing)
        self.open: list[tuple[int, int, Node]] = []
        self.bytes = 0

    def cost_of(self, price: int) -> Fraction:
        return (self.prices.constant + price) * self.prices.unit

    def offer(self, order: Order) -> None:
        if self.instance.problem == "dca":
            first = order.index(0)
            order = Order(order[first:] + order[:first])
        if (price := self.model.price_of(order)) < self.price:
            self.order, self.price = order, price

    def grow(self) -> None:
        """Take the node with the lowest bound, but stay with a child while its bound is not much higher."""
        ticket = count()
        node: Node | None = self.root
        while node is not None and not self.budget.spent() and self.bytes < MAX_TREE_BYTES:
            if node.bound < self.price:
                self.expand(node)
                self.account(node.dual)
            waiting, node = list(node.children), None
            if waiting:
                lowest = self.open[0][0] if self.open else waiting[0].dual.bound
                if waiting[0].dual.bound - lowest <= (self.price * DENOMINATOR - lowest) // 2:
                    node = min(waiting, key=lambda child: child.branch.distance if child.branch else 0)
            for child in waiting:
                if child is not node:
                    heappush(self.open, (child.dual.bound, next(ticket), child))
            if node is None and self.open:
                node = heappop(self.open)[2]

    def account(self, dual: Dual) -> None:
        self.bytes += len(dual.multipliers) * (16 + self.price.bit_length() // 3)
        self.budget.reserve += _CHECK_SECONDS_PER_STEP * sum(map(len, dual.multipliers))

    def expand(self, node: Node) -> None:
        """Close the node or give it children. If the budget or HiGHS fails, it stays a leaf with a lower bound."""
        if (cycle := self.model.contradiction(node.fixings)) is not None:
            node.dual = Dual({cycle: self.price * DENOMINATOR}, self.price * DENOMINATOR)
            return
        solution = self.cut(node)
        if solution is not None and node.branch is not None:
            b = node.branch
            self.brancher.learn(b.column, b.value, b.distance, solution.value - b.objective)
        while solution is not None and node.bound < self.price:
            x = solution.primal[: len(self.model.steps)]
            fractional = np.flatnonzero(np.minimum(x, 1 - x) > _INTEGRAL)
            gap = self.price * DENOMINATOR - node.dual.bound
            if len(fractional) and node.relaxation.resolves(gap):
                if len(node.fixings) < MAX_TREE_DEPTH:
                    j = self.brancher.choose(node.relaxation.program, solution, fractional)
                    branches = (Branch(j, value, abs(x[j] - value), solution.value) for value in (0, 1))
                    node.children = [
                        Node({**node.fixings, j: b.value}, node.relaxation, node.dual, b) for b in branches
                    ]
                return
            if 2 * gap > node.relaxation.gap:
                return
            node.relaxation = Relaxation(self.model, node.dual, gap)
            solution = self.cut(node)

    def cut(self, node: Node) -> Solution | None:
        """Add violated cycles until there are none, or the node is closed."""
        while (solution := node.relaxation.solve(node.fixings)) is not None:
            node.dual = max(node.relaxation.dual(solution), node.dual, key=lambda dual: dual.bound)
            if node.bound >= self.price:
                break
            x = solution.primal[: len(self.model.steps)]
            cycles = self.separate(node, x)
            if node is self.root or not cycles:
                self.offer(self.model.rounded(x))
            if self.searches and self.budget.work > self.searches[0][0] and node.bound < self.price:
                self.search(node)
            self.budget.run.report("branch and cut", self.cost_of(self.price), self.lower_bound(node))
            if self.budget.spent():
                return None
            if not cycles:
                break
            node.relaxation.renew_rows(solution, cycles)
        return solution

    def separate(self, node: Node, x: Vector) -> list[Cycle]:
        """The root looks first halfway towards the best order, for the cycles that would prove it optimal."""
        cycles: list[Cycle] = []
        if node is self.root:
            cycles = self.model.violated((x + self.model.point(self.order)) / 2, {})
        if len(cycles) < self.model.n:
            cycles = list(dict.fromkeys(cycles + self.model.violated(x, node.fixings)))
        return cycles

    def search(self, node: Node) -> None:
        _, effort = self.searches.pop(0)
        if self.budget.spent():
            return
        run, goal = self.budget.run.within(self.budget.seconds() / 2), self.lower_bound(node)
        self.offer(search_order(self.instance, run, effort=effort, lower_bound=goal, start=self.order))

    def lower_bound(self, node: Node) -> Fraction:
        """While `node` is being solved."""
        return self.cost_of(min(self.price, node.bound, self.open[0][2].bound if self.open else self.price))
