"""One case from start to end: each method with its certificate checked, then the claims about the optimum."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import accumulate, pairwise

from proofs_checks import Instance, Ledger, Order, Violation, check_certificate, undirected
from proofs_checks.directed import part_instance
from proofs_checks.instance import UNDIRECTED
from proofs_checks.optimality.tree import BRANCHING_TREE

from ..answer import write_certificate
from ..errors import InternalError, OutOfReach
from ..paper import best_cut
from ..result import Result
from ..run import Run
from ..solving import solve_instance
from . import crosschecks
from .claims import SCOPE
from .conjectures import Trial
from .outcome import Failure, Outcome, tally

MAX_OPTIMUM_VERTICES = 16

UNHURRIED_SHARE = 0.9
"""A method that left this share of its time limit unused was not cut short by it."""


@dataclass(frozen=True)
class Steps:
    """The methods paper and exact always run. `time_limit` is for each method, in seconds."""

    search: bool = True
    tree: bool = True
    time_limit: float | None = None

    def run(self) -> Run:
        """Always with the seed 0, so that the instance alone decides the outcome."""
        return Run() if self.time_limit is None else Run().within(self.time_limit)


def examine(instance: Instance, steps: Steps) -> tuple[Outcome, Trial | None]:
    """Whatever goes wrong in a step is part of the outcome, and the other steps still run."""
    return _Examination(instance, steps).finish()


class _Examination:
    def __init__(self, instance: Instance, steps: Steps) -> None:
        self.instance, self.steps = instance, steps
        self.ledger, self.outcome = Ledger(), Outcome()
        self.hurried = False

    def finish(self) -> tuple[Outcome, Trial | None]:
        paper = optimum = searched = None
        with self._step("paper"):
            run = self.steps.run()
            paper = solve_instance(self.instance, "paper", run, ledger=self.ledger)
            self.hurried = run.timed and run.remaining() < (self.steps.time_limit or 0) * UNHURRIED_SHARE
        with self._step("exact"):
            optimum = self._optimum(self.instance)
        if self.steps.search:
            with self._step("search"):
                searched = solve_instance(self.instance, "search", self.steps.run(), ledger=self.ledger)
        if optimum is not None:
            with self._step("optimum"):
                crosschecks.check_enumeration(optimum, self.ledger)
                for result in filter(None, (paper, searched)):
                    crosschecks.check_sandwich(result, optimum, self.ledger)
            if paper is not None:
                with self._step("optimum"):
                    self._compare(paper, optimum)
            if self.steps.tree and self.instance.problem in SCOPE[BRANCHING_TREE]:
                with self._step("tree"):
                    self._prove_by_tree(optimum)
        order = list(crosschecks.order_of(paper)) if paper else None
        outcome = replace(self.outcome, tallies=tally(self.ledger.observations), order=order)
        return outcome, Trial(self.instance, paper, optimum) if paper else None

    @contextmanager
    def _step(self, name: str) -> Iterator[None]:
        try:
            yield
        except OutOfReach as reason:
            self.outcome.skipped[name] = str(reason)
        except Exception as error:
            cause = error.__cause__ if isinstance(error, InternalError) else error
            if isinstance(cause, Violation):
                self.outcome.failures.append(Failure(cause.claim, name, str(cause)))
            else:
                self.outcome.failures.append(Failure(None, name, f"{type(error).__name__}: {error}"))

    def _optimum(self, instance: Instance) -> Result:
        if instance.n > MAX_OPTIMUM_VERTICES:
            raise OutOfReach(f"the optimum is computed for at most {MAX_OPTIMUM_VERTICES} vertices")
        result = solve_instance(instance, "exact", self.steps.run(), ledger=self._ledger_for(instance))
        if result.status != "proved":
            raise OutOfReach("the optimum was not proved")
        return result

    def _ledger_for(self, instance: Instance) -> Ledger:
        """Only the case's own instance counts towards the table, not those derived from it."""
        return self.ledger if instance is self.instance else Ledger()

    def _compare(self, paper: Result, optimum: Result) -> None:
        instance = self.instance
        crosschecks.check_paper(paper, optimum, self.ledger, hurried=self.hurried)
        if instance.problem == "dca":
            crosschecks.check_best_separator(optimum, self.ledger)
            parts = _parts(paper)
            optima = [self._part_optimum(part) for part in parts]
            crosschecks.check_part_optima(optimum, parts, optima, self.ledger)
        elif instance.problem in UNDIRECTED:
            other = self._optimum(replace(instance, problem="ula" if instance.problem == "uca" else "uca"))
            circle, line = (optimum, other) if instance.problem == "uca" else (other, optimum)
            crosschecks.check_both_optima(circle.cost, line.cost, self.ledger)
            best_line, best_circle = crosschecks.order_of(line), crosschecks.order_of(circle)
            undirected.check_embedding(instance, crosschecks.order_of(optimum), ledger=self.ledger)
            undirected.check_closing(instance, best_line, best_line, ledger=self.ledger)
            undirected.check_opening(
                instance, best_circle, best_cut(instance, best_circle), ledger=self.ledger
            )

    def _part_optimum(self, part: Order) -> Fraction:
        return self._optimum(part_instance(self.instance, part)).cost

    def _prove_by_tree(self, optimum: Result) -> None:
        """Small graphs are normally proved by a program over subsets. This asks for the other proof too."""
        from ..methods.exact import answer_by_tree

        answer = answer_by_tree(self.instance.without_loops(), self.steps.run())
        verdict = check_certificate(write_certificate(self.instance, "exact", answer), ledger=self.ledger)
        crosschecks.SANDWICH.require_at_most(verdict.lower_bound, optimum.cost, "the tree's bound ≤ OPT")
        crosschecks.SANDWICH.require_at_most(optimum.cost, verdict.cost, "OPT ≤ the tree's cost")


def _parts(paper: Result) -> list[Order]:
    """The parts that APPROXDCA's separator left, which stand side by side in its order."""
    order = crosschecks.order_of(paper)
    (evidence,) = (item for item in paper.certificate["evidence"] if item["kind"] == "approx-dca")
    return [Order(order[start:end]) for start, end in pairwise(accumulate(evidence["sizes"], initial=0))]
