"""A dense interior point method for covering programs: min Σz subject to A·z ≥ 1 and z ≥ 0, with A ≥ 0.

Path rows fill in a sparse simplex code's factors. They also converge far sooner when they are separated at a
central point than at a vertex. So this method restarts warm and stops early, which no solver library offers.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.linalg.blas import dsyrk, dtrsm
from scipy.linalg.lapack import dpotrf, dpotrs

from .arrays import Floats, Matrix

MAX_ITERATIONS = 60

STEP_SHARE = 0.98
"""How much of the way to the boundary a step goes."""

AIM = 0.3
"""Steps aim no lower than this share of the tolerance, so that the last point is well centred."""

LIFT, PRIMAL_ROOM, DUAL_LIFT, DUAL_ROOM = 1.0, 0.15, 0.25, 0.25
"""How far a warm start is moved from the boundary, in multiples of the distrust."""

PROBES = 16


@dataclass(frozen=True)
class Central:
    """A primal and a dual solution, both feasible up to rounding.

    A row's `leverage` estimates its share in holding the point in place. `work` counts floating-point operations.
    """

    primal: Floats
    dual: Floats
    leverage: Floats
    work: float


def solve_covering(
    matrix: Matrix, z: Floats, y: Floats, distrust: float, tolerance: float, expired: Callable[[], bool]
) -> Central:
    """Mehrotra's method from the guesses z and y, until the relative duality gap is below `tolerance`.

    `distrust` is about the relative error of the guesses.
    """
    rows, columns = matrix.shape
    z = z + distrust * LIFT * z.mean()
    z *= (1 + distrust * PRIMAL_ROOM) / (matrix @ z).min()
    s = matrix @ z - 1
    y = y + distrust * DUAL_LIFT * y.sum() / (1 / s).sum() / s
    y /= (y @ matrix).max() * (1 + distrust * DUAL_ROOM)
    # The complementary pairs are (z, t) and (s, y), for the slacks s = A·z − 1 and t = 1 − Aᵀ·y.
    primal, dual = np.concatenate([z, s]), np.concatenate([1 - y @ matrix, y])
    newton = _Newton(matrix)
    iterations = 0
    while iterations < MAX_ITERATIONS and not expired():
        products = primal * dual
        gap, enough = products.sum(), tolerance * dual[columns:].sum()
        if iterations and gap <= enough:
            break
        iterations += 1
        if not newton.factor(primal, dual):
            break
        if gap < 5 * enough:  # So near that a predictor would not pay.
            d_primal, d_dual = newton.direction(AIM * enough / len(primal) - products)
        else:
            d_primal, d_dual = newton.direction(-products)
            predicted = (primal + _step(primal, d_primal) * d_primal) @ (dual + _step(dual, d_dual) * d_dual)
            target = max((predicted / gap) ** 3 * gap, AIM * enough) / len(primal)
            d_primal, d_dual = newton.direction(target - products - d_primal * d_dual)
        if not np.isfinite(d_primal @ d_dual):
            break
        primal = primal + STEP_SHARE * _step(primal, d_primal) * d_primal
        dual = dual + STEP_SHARE * _step(dual, d_dual) * d_dual
    work = iterations * (matrix.size * (min(rows, columns) + 200) + newton.sparse * columns**3 / 2)
    return Central(primal[:columns], dual[columns:], newton.leverage(), work)


def _step(point: Floats, direction: Floats) -> float:
    """The longest step, up to 1, that keeps `point` non-negative."""
    return 1 / max(1.0, -float((direction / point).min()))


@cache
def _probes(columns: int) -> Floats:
    return np.random.default_rng(0).standard_normal((columns, PROBES))


class _Newton:
    """Newton's equations at a point, through the smaller of their two normal forms."""

    def __init__(self, matrix: Matrix) -> None:
        self.matrix, self.transposed = matrix, matrix.T
        self.sparse = not isinstance(matrix, np.ndarray)
        self.tall = self.sparse or matrix.shape[0] >= matrix.shape[1]
        if self.sparse:
            from .gram import Gram  # numba loads slowly.

            self.gram = Gram(matrix)
        else:
            self.scratch = np.empty_like(matrix)
        self.factored = False

    def factor(self, primal: Floats, dual: Floats) -> bool:
        columns = self.matrix.shape[1]
        self.point = z, s, t, y = primal[:columns], primal[columns:], dual[:columns], dual[columns:]
        self.residuals = self.matrix @ z - 1 - s, 1 - self.transposed @ y - t
        if self.sparse:
            normal = self.gram(y / s)
        else:
            np.multiply(
                self.matrix, np.sqrt(y / s)[:, None] if self.tall else np.sqrt(z / t), out=self.scratch
            )
            normal = dsyrk(1.0, self.scratch.T, trans=not self.tall, lower=True)
        diagonal = np.einsum("ii->i", normal)
        diagonal += t / z if self.tall else s / y
        diagonal *= 1 + 1e-14
        self.lower, failed = dpotrf(normal, lower=True, overwrite_a=True, clean=False)
        self.factored = not failed
        return self.factored

    def direction(self, change: Floats) -> tuple[Floats, Floats]:
        """The step that changes primal·dual by `change`, to first order, and removes the residuals."""
        matrix, (z, s, t, y), (primal_residual, dual_residual) = self.matrix, self.point, self.residuals
        on_columns, on_rows = change[: len(z)] / z - dual_residual, change[len(z) :] / y - primal_residual
        if self.tall:
            dz = dpotrs(self.lower, on_columns + self.transposed @ (on_rows * y / s), lower=True)[0]
            moved = matrix @ dz
            dy = (on_rows - moved) * y / s
            ds, dt = moved + primal_residual, (change[: len(z)] - t * dz) / z
        else:
            dy = dpotrs(self.lower, on_rows - matrix @ (on_columns * z / t), lower=True)[0]
            moved = dy @ matrix
            dz = (on_columns + moved) * z / t
            ds, dt = (change[len(z) :] - s * dy) / y, dual_residual - moved
        return np.concatenate([dz, ds]), np.concatenate([dt, dy])

    def leverage(self) -> Floats:
        """The rows' leverage scores, by random projection. With fewer rows than columns, all count alike."""
        if not (self.tall and self.factored):
            return np.ones(self.matrix.shape[0])
        probes = dtrsm(1.0, self.lower, _probes(len(self.lower)), lower=True, trans_a=True)
        _, s, _, y = self.point
        scores: Floats = y / s * ((self.matrix @ probes) ** 2).mean(axis=1)
        return scores
