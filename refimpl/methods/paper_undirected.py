"""`--method paper` for ula and uca: relax, round, and write down the evidence."""

from fractions import Fraction
from itertools import combinations

from proofs_checks import Instance, Interval
from proofs_checks.fields import Json

from ..answer import Answer
from ..paper import approx_uca, approx_ula
from ..relaxations.semidefinite import SemidefiniteSolution, solve_semidefinite
from ..run import Run

CHECK_SECONDS = 6e-6
"""Times n³: about what rounding and checking take."""


def answer(instance: Instance, run: Run) -> Answer:
    solution = _relax(instance, run, 1.0)
    run.report("rounding", lower_bound=solution.low)
    rounding = (approx_uca if instance.problem == "uca" else approx_ula)(instance, solution.d, seed=run.seed)
    evidence = {
        "kind": "approx-uca",
        "scale": solution.d.scale,
        "distances": [solution.d.rows[u][v] for u, v in combinations(range(instance.n), 2)],
        **_dual(solution),
        "steps": [[s.first, s.second, str(s.delta), s.light, s.levels] for s in rounding.steps],
    }
    return Answer(rounding.order, solution.low, (evidence,), Interval(solution.low, solution.high))


def bound(instance: Instance, run: Run, *, effort: float = 1.0) -> tuple[Fraction, tuple[Json, ...]]:
    """The relaxation's lower bound alone, with evidence that suits any order."""
    solution = _relax(instance, run, effort)
    return solution.low, ({"kind": "semidefinite-dual", **_dual(solution)},)


def _relax(instance: Instance, run: Run, effort: float) -> SemidefiniteSolution:
    return solve_semidefinite(
        instance, run.within(run.remaining() - CHECK_SECONDS * instance.n**3), effort=effort
    )


def _dual(solution: SemidefiniteSolution) -> Json:
    groups = {"triangles": solution.triangles, "sets": solution.sets}
    return {key: [[str(row.value), list(row.vertices)] for row in rows] for key, rows in groups.items()}
