"""`--method paper` for dca, dpla, dla and dfes: relax, round, and write down the evidence."""

from collections.abc import Sequence
from fractions import Fraction

from proofs_checks import Instance, Interval
from proofs_checks.directed import DoubleMetric
from proofs_checks.directed.runs import circle_bound
from proofs_checks.fields import Json

from ..answer import Answer
from ..paper import Line, approx_dca, approx_dpla
from ..relaxations import SeparatorSolution, SpreadingSolution, solve_separator, solve_spreading
from ..run import Run


def answer(instance: Instance, run: Run) -> Answer:
    return _circle(instance, run) if instance.problem == "dca" else _line(instance, run)


def bound(instance: Instance, run: Run) -> tuple[Fraction, tuple[Json, ...]]:
    """The relaxation's lower bound alone, with evidence that suits any order."""
    if instance.problem == "dca":
        separator = solve_separator(instance, run)
        evidence = {"kind": "separator-dual", "dual": _separator_dual(separator)}
        return circle_bound(instance.n, separator.low, []), (evidence,)
    solution = solve_spreading(instance, run)
    return solution.low, ({"kind": "spreading-dual", "dual": _spreading_dual(solution)},)


def _line(instance: Instance, run: Run) -> Answer:
    solution = solve_spreading(instance, run)
    line = approx_dpla(solution.metric)
    tau = Interval(solution.low, solution.metric.value)
    return Answer(line.order, tau.low, (_line_evidence(solution, line),), tau)


def _circle(instance: Instance, run: Run) -> Answer:
    separator = solve_separator(instance, run)
    solutions: list[SpreadingSolution] = []

    def relax(parts: Sequence[Instance]) -> list[DoubleMetric]:
        solutions.extend(solve_spreading(part, run) for part in parts)
        return [solution.metric for solution in solutions]

    circle = approx_dca(separator.metric, relax)
    evidence = {
        "kind": "approx-dca",
        "lengths": list(map(str, separator.metric.lengths)),
        "dual": _separator_dual(separator),
        "regions": [[region.root, str(region.radius)] for region in circle.separation.regions],
        "sizes": [len(part) for part in circle.separation.parts],
        "parts": list(map(_line_evidence, solutions, circle.lines)),
    }
    lower_bound = circle_bound(instance.n, separator.low, [solution.low for solution in solutions])
    return Answer(circle.order, lower_bound, (evidence,))


def _line_evidence(solution: SpreadingSolution, line: Line) -> Json:
    return {
        "kind": "approx-dpla",
        "right": list(map(str, solution.metric.right)),
        "left": list(map(str, solution.metric.left)),
        "levels": sorted(solution.metric.levels),
        "dual": _spreading_dual(solution),
        "splits": [[s.s, s.t, s.forward_size, s.reverse_size, s.reverse] for s in line.splits],
    }


def _spreading_dual(solution: SpreadingSolution) -> list[object]:
    return [[str(row.multiplier), row.members, row.outward, row.inward] for row in solution.rows]


def _separator_dual(solution: SeparatorSolution) -> list[object]:
    return [[str(row.multiplier), row.members, row.tree] for row in solution.rows]
