"""The checked values that answers are held to."""

from fractions import Fraction
from functools import lru_cache

from proofs_checks import Instance, Interval

from ..errors import InternalError, OutOfReach
from ..result import Result
from ..run import Run
from ..solving import solve_instance

MAX_VERTICES = 13
"""Up to here every problem is proved quickly."""


@lru_cache(maxsize=4096)
def optimum(instance: Instance) -> Result:
    if instance.n > MAX_VERTICES:
        raise OutOfReach(f"answers are judged on up to {MAX_VERTICES} vertices, not {instance.n}")
    result = solve_instance(instance, "exact")
    if result.status != "proved":
        raise InternalError(f"no proof of the optimum on {instance.n} vertices")
    return result


@lru_cache(maxsize=4096)
def tau(instance: Instance) -> Interval:
    """For all problems but dca."""
    interval = solve_instance(instance, "paper", Run(gap=float(accuracy(instance) / 10))).tau
    if interval is None:
        raise InternalError(f"no interval around τ for {instance.problem}")
    return interval


def accuracy(instance: Instance) -> Fraction:
    """The relative error that is forgiven in a float: what LP and SDP solvers reach by default."""
    return Fraction(1, 10**3 if instance.problem in ("ula", "uca") else 10**6)
