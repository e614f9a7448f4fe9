"""The library's front door: `solve` and `cost`."""

import os
from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from math import inf
from numbers import Integral, Real
from time import monotonic

import proofs_checks
from proofs_checks import InputError, Instance
from proofs_checks.arrangement import PERMUTATION

from .formats import Loaded, from_python, read_instance
from .result import Result
from .run import Run
from .solving import solve_instance


def solve(
    graph: object,
    problem: str,
    *,
    method: str = "auto",
    p: object = None,
    q: object = None,
    time_limit: float | None = None,
    gap: float | None = None,
    seed: int = 0,
    format: str | None = None,
    weight: str | None = None,
    ignore_weights: bool = False,
) -> Result:
    """Solve a problem, and return the checked result in the caller's labels. `graph` is left unchanged.

    `graph` is a networkx graph, a matrix, an iterable of edges, a file's path, or a `Loaded` or `Instance`.
    `gap` is the relative width at which the method "paper" stops narrowing the interval around τ.
    """
    run = start_run(method, seed, gap, time_limit)
    loaded = _load(graph, problem, p, q, format, weight, ignore_weights)
    return solve_instance(loaded.instance, method, run, labels=loaded.labels, notes=loaded.notes)


def cost(
    graph: object,
    problem: str,
    order: Iterable[Hashable],
    *,
    p: object = None,
    q: object = None,
    format: str | None = None,
    weight: str | None = None,
    ignore_weights: bool = False,
) -> Fraction:
    """The exact cost of an order of the caller's labels. An infeasible order raises a Violation."""
    if isinstance(order, Mapping | set | frozenset):
        raise InputError(
            "an order is a sequence of vertices, first position first, not a position map or a set"
        )
    loaded = _load(graph, problem, p, q, format, weight, ignore_weights)
    index = {label: vertex for vertex, label in enumerate(loaded.labels)}
    listed = list(order)
    for label in listed:
        PERMUTATION.require(
            isinstance(label, Hashable) and label in index, "only names of vertices", name=label
        )
    return proofs_checks.cost(loaded.instance, [index[label] for label in listed])


def start_run(method: str, seed: int, gap: float | None, time_limit: float | None) -> Run:
    """Validate the options, and start the clock."""
    if not isinstance(seed, Integral) or not 0 <= seed < 2**63:
        raise InputError(f"the seed must be a whole number from 0 to 2^63 - 1, not {seed!r}")
    if gap is not None and not (isinstance(gap, Real) and 0 < gap < 1):
        raise InputError(f"the gap must be above 0 and below 1, such as 0.01 for 1%, not {gap!r}")
    if gap is not None and method != "paper":
        raise InputError("a gap applies only to the method paper")
    if time_limit is not None and not (isinstance(time_limit, Real) and time_limit > 0):
        raise InputError(f"the time limit must be a positive number of seconds, not {time_limit!r}")
    return Run(int(seed), None if gap is None else float(gap), monotonic() + float(time_limit or inf))


def _load(
    graph: object, problem: str, p: object, q: object, format: str | None, weight: str | None, ignore: bool
) -> Loaded:
    if isinstance(graph, Instance):
        graph = Loaded(graph, tuple(range(graph.n)), ())
    if isinstance(graph, Loaded):
        if graph.instance.problem != problem or ignore or (p, q, format, weight) != (None,) * 4:
            raise InputError(
                f"this is an instance of {graph.instance.problem} already, and takes no reading options"
            )
        return graph
    if isinstance(graph, str | os.PathLike):
        return read_instance(graph, problem, p=p, q=q, format=format, weight=weight, ignore_weights=ignore)
    return from_python(graph, problem, p=p, q=q, format=format, weight=weight, ignore_weights=ignore)
