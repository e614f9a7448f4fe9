"""`--method exact`: the optimum, with a proof wherever one is within reach."""

from proofs_checks import Instance, Order

from ..answer import Answer
from ..errors import OutOfReach
from ..exact.outcome import Outcome
from ..exact.parts import independent_parts, join
from ..exact.rotation import rotatable, solve_by_rotation
from ..exact.subsets import replayable, solve_by_subsets
from ..run import Run
from ..search import search_order


def answer(instance: Instance, run: Run) -> Answer:
    if not within_reach(instance):
        raise OutOfReach(f"{instance.n} vertices are too many for the method exact: use the method search")
    parts = independent_parts(instance)
    return join(instance, parts, [_solve(part.instance, run) for part in parts])


def within_reach(instance: Instance) -> bool:
    fits = rotatable if instance.problem == "uca" else replayable
    return all(fits(part.instance) for part in independent_parts(instance))


def improve(instance: Instance, run: Run, start: Answer) -> Answer:
    found = answer(instance, run)
    return found if found.solver_optimal else start


def _solve(instance: Instance, run: Run) -> Outcome:
    if instance.problem == "uca":
        return solve_by_rotation(instance, run, Order(tuple(range(instance.n))))
    return solve_by_subsets(instance, run) or Outcome(search_order(instance, run, effort=0))
