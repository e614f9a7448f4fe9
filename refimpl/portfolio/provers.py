"""The ways to bound one piece from below, behind one interface. Each loads its libraries when it first runs."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from math import inf
from typing import TYPE_CHECKING

import numpy as np

from proofs_checks import Instance, Order
from proofs_checks.arrangement import cost_step, round_up_bound
from proofs_checks.fields import Json

from ..exact.budget import Budget
from ..exact.incumbent import Incumbent
from ..exact.outcome import Outcome
from ..exact.reduction import Kernel
from ..run import Run

if TYPE_CHECKING:
    from ..bounds.packing import Packer
    from ..bounds.packing.greedy import GreedyCycles
    from ..exact.tree import Tree

_AS_PACKING, _AS_TREE = (0.5e-6, 0.8e-6), (2e-6, 1.6e-6)
"""Seconds to write and check greedy cycles: for each edge of the graph, and for each entry."""

Program = Callable[[Instance, Budget, Order], Outcome | None]


class Prover:
    """`steps` yields the work that it has just done, and may be left at any yield."""

    stage = ""
    limit = inf
    """The most work that it gets."""

    urgent = False
    """Whether it is sure to pay, and ends soon enough for the first worker's search to wait."""

    opening = 0.0
    """About the work to set it up, which cannot be cut short."""

    worthwhile = 0.0
    """With time for less work than this, it is not started."""

    duration = 0.0
    """About the further work before its first yield. The other workers may run ahead by this much."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent, run: Run) -> None:
        self.kernel, self.incumbent, self.run = kernel, incumbent, run

    def steps(self) -> Iterator[float]:
        raise NotImplementedError

    @property
    def estimate(self) -> Fraction:
        """About the bound on the kernel's cost."""
        raise NotImplementedError

    @property
    def check_seconds(self) -> float:
        """To write the proof and check it."""
        raise NotImplementedError

    def settles(self, cost: Fraction) -> bool:
        """Whether it has shown that an order of this cost is optimal."""
        raise NotImplementedError

    def proof(self) -> tuple[Fraction, Json | None]:
        """The bound on the part's cost, and the keys that show it."""
        raise NotImplementedError


class Branching(Prover):
    stage, persistent = "branch and cut", True
    _tree: "Tree | None" = None

    def steps(self) -> Iterator[float]:
        from ..exact.tree import Tree

        self._tree = Tree(self.kernel, self.incumbent, self.run.seed, persistent=self.persistent)
        return self._tree.steps()

    @property
    def estimate(self) -> Fraction:
        return self._tree.estimate if self._tree else Fraction(0)

    @property
    def check_seconds(self) -> float:
        return self._tree.check_seconds if self._tree else 0.0

    def settles(self, cost: Fraction) -> bool:
        return self._tree is not None and self._tree.closed

    def proof(self) -> tuple[Fraction, Json | None]:
        assert self._tree is not None
        return self._tree.proof()


class Packing(Prover):
    stage = "packing"
    _packer: "Packer | None" = None

    def steps(self) -> Iterator[float]:
        from ..bounds.packing import Packer

        self._packer = Packer(self.kernel.instance, self.run)
        return self._packer.steps(lambda: self.incumbent.cost, self.limit)

    @property
    def estimate(self) -> Fraction:
        return self._packer.estimate if self._packer else Fraction(0)

    @property
    def check_seconds(self) -> float:
        return self._packer.check_seconds if self._packer else 0.0

    def settles(self, cost: Fraction) -> bool:
        return self._packer is not None and self._packer.certified > cost - cost_step(self.kernel.instance)

    def proof(self) -> tuple[Fraction, Json | None]:
        assert self._packer is not None
        bound, evidence = self._packer.evidence()
        return round_up_bound(self.kernel.instance, bound), {"proof": "packing", "packing": evidence}


class GreedyPacking(Prover):
    stage, urgent = "packing", True
    whole = True
    """Whether the kernel is the part itself."""

    _packer: "GreedyCycles | None" = None

    def steps(self) -> Iterator[float]:
        from ..bounds.packing.greedy import GreedyCycles

        self._packer = GreedyCycles(self.kernel.instance)
        yield from self._packer.opposite_edges()
        yield from self._packer.longer_cycles(self.incumbent.order)

    @property
    def estimate(self) -> Fraction:
        return self._packer.value if self._packer else Fraction(0)

    @property
    def check_seconds(self) -> float:
        per_edge, per_entry = _AS_PACKING if self.whole else _AS_TREE
        edges = self.kernel.instance.m + self.kernel.size
        return per_edge * edges + per_entry * self._packer.entries if self._packer else 0.0

    def settles(self, cost: Fraction) -> bool:
        return self.estimate >= cost

    def proof(self) -> tuple[Fraction, Json | None]:
        """Only a tree can prove anything from a kernel, so there the cycles become the rows of a single leaf."""
        assert self._packer is not None
        kernel, packer = self.kernel, self._packer
        if self.whole:
            return packer.value, {"proof": "packing", "packing": packer.evidence()}
        cycles = list(packer.cycles(np.array(kernel.vertices)[kernel.instance.sources]))
        factor = int(packer.unit / kernel.unit)
        leaf = {
            "denominator": 1,
            "cycles": list(range(len(cycles))),
            "multipliers": [factor * a for a, _ in cycles],
        }
        tree = {"cycles": [vertices for _, vertices in cycles], "nodes": [leaf]}
        return kernel.offset + packer.value, kernel.lifted(tree)


class InOneGo(Prover):
    """An algorithm that cannot be paused. It watches the run's clock, and the work limit in its own budget."""

    def __init__(self, kernel: Kernel, incumbent: Incumbent, run: Run, stage: str, program: Program) -> None:
        super().__init__(kernel, incumbent, run)
        self.stage, self._program = stage, program
        self._outcome, self._reserve = Outcome(Order(())), 0.0

    def steps(self) -> Iterator[float]:
        budget = Budget(replace(self.run, on_progress=None), self.limit / Budget.STEP)
        if outcome := self._program(
            self.kernel.instance, budget, Order(tuple(self.incumbent.order.tolist()))
        ):
            self.incumbent.offer(outcome.order)
            self._outcome, self._reserve = outcome, budget.reserve
        yield budget.work * Budget.STEP

    @property
    def estimate(self) -> Fraction:
        return self._outcome.bound

    @property
    def check_seconds(self) -> float:
        return self._reserve

    def settles(self, cost: Fraction) -> bool:
        return self._outcome.optimal or (self._outcome.proof is not None and self._outcome.bound >= cost)

    def proof(self) -> tuple[Fraction, Json | None]:
        return self._outcome.bound, self._outcome.proof
