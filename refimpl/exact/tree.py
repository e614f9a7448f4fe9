"""Branch and cut for every problem but uca. The tree that it grows is the proof that the checker reads.

Floats only propose. A node is closed when its exact dual bound, rounded up, reaches the best order's cost.
"""

from collections.abc import Generator, Iterator
from fractions import Fraction
from heapq import heappop, heappush
from itertools import count
from math import inf

import numpy as np

from proofs_checks import Instance, Order
from proofs_checks.fields import Json
from proofs_checks.optimality.tree import MAX_TREE_DEPTH

from ..bounds.ordering.model import Model, has_denser, model_of
from ..bounds.ordering.relaxation import Relaxation
from ..bounds.ordering.rounding import rounded
from ..bounds.ordering.separation import Separator
from ..run import Run
from ..search import search_order
from .branching import Brancher
from .incumbent import Incumbent
from .nodes import Branch, Node, least_bound, write_tree
from .outcome import Outcome
from .reduction import Kernel, unreduced

MAX_CHECK_SECONDS = 10.0
"""The tree stops growing when its check would take this long, by the estimates below."""

_PER_STATEMENT, _PER_LITERAL, _PER_LEAF_STATEMENT, _PER_LEAF_LITERAL = 0.8e-6, 1.6e-6, 0.12e-6, 0.3e-6
_PER_PAIR_TEST, _PER_TRIPLE_TEST = 3e-6, 6e-6
"""Seconds to write and check, for the tree and for each leaf."""

_ROOT_STALL, _NODE_STALL = (10, 0.01), (3, 0.15)
"""A node has stalled when its last rounds, this many or else a third of all, closed less than this share of its gap."""

_SPARSE_STALL = (10, 0.08)
_SPARSE_ROUNDS, _DENSE_ROUNDS = 200, 20
"""For a root with a denser model. It has had enough after these rounds, or the work of the dense ones."""

_LARGE, _LARGE_STALL = 20_000, (10, 0.002)
"""With this many variables a branch gains little, and each leaf is slow to check."""

_HOPELESS = Fraction(1, 50)
"""Of the cost. Branching has not been seen to close a wider gap in a large model."""

_LAG = 2
"""In a large model the step grows, as the cube of the rounds, while the bound lags the estimate of the relaxation's
value by this many times what that estimate moved in the last third of them. It helped or did no harm on all five
public instances that were tried."""

_ROUGH, _PATIENCE = 0.5, 10
"""A stall is sat out for so many windows, while more than this share of the gap is due to rough multipliers."""

_INTEGRAL_PATIENCE = 60
"""More rounds for a stalled node whose point is integral. After that, any undecided variable is branched on."""

_ROUNDING_SHARE, _ROUNDING_ADVANCE = 0.15, 2e6
"""Of the work, and how much of it may be spent before it is earned."""


def solve_by_tree(instance: Instance, run: Run) -> Outcome:
    """The tree on its own, from a constructive order."""
    incumbent = Incumbent(instance, search_order(instance, run, effort=0), run)
    if not incumbent.cost:
        return Outcome(Order(tuple(incumbent.order.tolist())), optimal=True)
    tree = Tree(unreduced(instance), incumbent, run.seed)
    for _ in tree.steps():
        if run.remaining() <= tree.check_seconds:
            break
    return Outcome(Order(tuple(incumbent.order.tolist())), *tree.proof(), tree.closed)


class Tree:
    """`steps` yields the work that it has just done, in steps of a nanosecond or two. It may be left at any time."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent, seed: int, *, persistent: bool = True) -> None:
        """Unless it is `persistent`, it does not branch where that is hopeless."""
        self._kernel, self._incumbent, self._persistent = kernel, incumbent, persistent
        self._random = np.random.default_rng(abs(seed))
        self._use(model_of(kernel.instance, kernel.unit))
        relaxation = Relaxation(self._model, incumbent.order, self._target)
        self._root = Node(relaxation.dual(self._target), relaxation)
        self._current: Node | None = self._root
        self._open: list[tuple[Fraction, int, Node]] = []
        self._stuck: list[Node] = []
        self._leaf_seconds = self._credit = 0.0
        self._root_gap = 1

    @property
    def estimate(self) -> Fraction:
        """About the bound on the kernel's cost that `proof` would give, but not rounded up."""
        nodes = [*self._stuck, *(node for *_, node in self._open[:1])]
        values = [Fraction(self._target), *(node.dual.value for node in nodes)]
        if (node := self._current) is not None:
            values.append(max(node.dual.value, node.relaxation.value) if node.relaxation else node.dual.value)
        return min(values) * self._model.unit / self._model.scale

    @property
    def closed(self) -> bool:
        """Whether the best known order is proved."""
        nodes = [*self._stuck, *(node for *_, node in self._open[:1]), *filter(None, [self._current])]
        return all(map(self._closed, nodes))

    @property
    def check_seconds(self) -> float:
        node = self._current or self._root
        literals = max(
            len(node.dual.rows.literals), node.relaxation.loaded_literals if node.relaxation else 0
        )
        once = _PER_STATEMENT * (self._model.size + self._kernel.size) + _PER_LITERAL * literals
        if self._kernel.instance.p is None:
            once += _PER_PAIR_TEST * self._model.pairs + _PER_TRIPLE_TEST * len(self._model.triples)
        return once + self._leaf_seconds + self._seconds_of_leaf(literals)

    def proof(self) -> tuple[Fraction, Json]:
        """A bound on the cost of the part whose kernel this is, and the keys that show it."""
        if self._current is not None and self._current.relaxation is not None and not self._current.children:
            self._settle(self._current, self._current.relaxation)
        bound = min(self._target // self._model.scale, least_bound(self._root))
        tree = write_tree(self._root, bound, np.array(self._kernel.vertices, dtype=np.int64))
        return self._kernel.offset + bound * self._model.unit, self._kernel.lifted(tree)

    def steps(self) -> Iterator[int]:
        """Take the node with the lowest bound, but stay with a child while its bound is not much higher."""
        ticket = count()
        while (node := self._current) is not None:
            if not self._closed(node):
                yield from self._expand(node)
            node.relaxation, self._current = None, None
            waiting = sorted(node.children, key=lambda child: child.branch.distance if child.branch else 0)
            lowest = self._open[0][0] if self._open else node.dual.value
            if waiting and 2 * (node.dual.value - lowest) <= self._target - lowest:
                self._current = waiting.pop(0)
            elif not waiting and not self._closed(node):
                self._stuck.append(node)
            for child in waiting:
                heappush(self._open, (child.dual.value, next(ticket), child))
            if self._current is None and self._open:
                self._current = heappop(self._open)[2]

    @property
    def _target(self) -> int:
        """The price of the best known order."""
        return int(self._incumbent.cost / self._model.unit) * self._model.scale

    def _use(self, model: Model) -> None:
        self._model, self._separator, self._brancher = model, Separator(model, self._random), Brancher(model)

    def _closed(self, node: Node) -> bool:
        return node.dual.value > self._target - self._model.scale

    def _settle(self, node: Node, relaxation: Relaxation) -> None:
        if relaxation.value > node.dual.value:
            node.dual = max(node.dual, relaxation.dual(self._target), key=lambda dual: dual.value)

    def _expand(self, node: Node) -> Iterator[int]:
        """Close the node or give it children. If the tree is full, it stays a leaf with a lower bound."""
        assert node.relaxation is not None
        if node.branch is not None:
            node.relaxation = node.relaxation.restricted(
                self._model.denying(node.branch.variable, node.branch.value)
            )
        denser = node is self._root and has_denser(self._model)
        at_root = _SPARSE_STALL if denser else _LARGE_STALL if self._model.size > _LARGE else _ROOT_STALL
        rounds = (
            max(_SPARSE_ROUNDS, _DENSE_ROUNDS * self._model.n**3 / 2 / self._model.size) if denser else inf
        )
        yield from self._solve(node, _NODE_STALL if node.depth else at_root, rounds)
        if denser and not self._closed(node):
            self._use(model_of(self._kernel.instance, self._kernel.unit, dense=True))
            node.relaxation = Relaxation(self._model, self._incumbent.order, self._target)
            yield from self._solve(node, _ROOT_STALL)
        relaxation = node.relaxation
        if node is self._root:
            self._root_gap = max(1, int(self._target - node.dual.value))
        scale = relaxation.unit / self._root_gap
        estimate = float((relaxation.base_value - self._root.dual.value) / self._root_gap)
        estimate += scale * relaxation.lagrangian()
        if (b := node.branch) is not None:
            self._brancher.learn(b.variable, b.value, b.distance, estimate - b.estimate)
        if self._closed(node) or node.depth >= MAX_TREE_DEPTH or self.check_seconds > MAX_CHECK_SECONDS:
            return
        if not self._persistent and self._model.size > _LARGE and self._root_gap > _HOPELESS * self._target:
            return
        relaxation.work = 0
        variable = self._brancher.choose(relaxation, self._target, scale)
        yield relaxation.work
        if variable is None:
            yield from self._solve(node, (_INTEGRAL_PATIENCE, _ROOT_STALL[1]))
            if self._closed(node) or (variable := relaxation.most_doubtful()) is None:
                return
        model, x = self._model, float(relaxation.x[variable])
        one, middle, other = (int(column[variable]) for column in (model.one, model.middle, model.other))
        node.statement = (middle, one) if variable < model.pairs else (one, middle, other)
        branches = (Branch(variable, value, max(abs(x - value), 0.01), estimate) for value in (False, True))
        node.children = [Node(node.dual, relaxation, node.depth + 1, branch) for branch in branches]
        self._leaf_seconds += self._seconds_of_leaf(len(node.dual.rows.literals), self._target.bit_length())

    def _solve(self, node: Node, stall: tuple[int, float], rounds: float = inf) -> Generator[int, None, None]:
        """Rounds of sweeps and separation, until the node is closed or has stalled."""
        relaxation, (window, share) = node.relaxation, stall
        assert relaxation is not None
        values: list[Fraction] = []
        estimates: list[Fraction] = []
        waited = 0
        while not self._closed(node):
            if values or not len(relaxation.rows):
                self._separator.renew(relaxation, self._incumbent.order)
            if relaxation.blind(self._target):
                relaxation.refine(self._target)
                values.clear()
            relaxation.solve_round(self._target)
            values.append(value := relaxation.value)
            if self._model.size > _LARGE:
                estimates.append(relaxation.base_value + Fraction(relaxation.lagrangian()) * relaxation.unit)
                drift = abs(estimates[-1] - estimates[2 * len(estimates) // 3])
                if len(estimates) > window and estimates[-1] - value > _LAG * drift:
                    relaxation.lengthen(1 + min(3 / len(estimates), 0.1))
            back = max(window, len(values) // 3)
            stalled = len(values) > back and value - values[-1 - back] <= Fraction(share) * (
                self._target - value
            )
            stalled &= not relaxation.blind(self._target)
            if stalled and waited < _PATIENCE * window and relaxation.shortfall(self._target) > _ROUGH:
                stalled, waited = False, waited + 1
                if waited % window == 1:
                    relaxation.lengthen(3)
            stalled |= len(values) >= rounds
            self._round(relaxation, at_once=stalled)
            if stalled or value > self._target - self._model.scale:
                self._settle(node, relaxation)
            work, relaxation.work = relaxation.work, 0
            yield work
            if stalled:
                return

    def _round(self, relaxation: Relaxation, *, at_once: bool) -> None:
        """Round the point and descend from there, whenever that fits in a small share of the work."""
        instance = self._kernel.instance
        descent = 100 * (instance.n + 2 * instance.m) + 20 * self._model.pairs + 20_000
        cost = descent + 30 * self._model.size + 200_000
        self._credit += _ROUNDING_SHARE * relaxation.work
        if self._credit > max(cost - _ROUNDING_ADVANCE, 0) or (at_once and relaxation.integral):
            self._incumbent.offer(rounded(self._model, relaxation.x, self._random), descent)
            self._credit -= cost
            relaxation.work += cost

    def _seconds_of_leaf(self, literals: int, bits: int = 0) -> float:
        statements = self._model.size + 2 * self._model.pairs + 3 * self._kernel.size
        return (_PER_LEAF_STATEMENT * statements + _PER_LEAF_LITERAL * literals + 1e-4) * (1 + bits / 200)
