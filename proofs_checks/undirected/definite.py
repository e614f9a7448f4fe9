"""An exact test of positive semidefiniteness."""

from collections.abc import Sequence

from ..budget import products, spend

GUARD_BITS = 32
"""The binary places of the rounded elimination. Soundness does not depend on it."""


def failing_pivot(matrix: Sequence[Sequence[int]]) -> int | None:
    """None if the symmetric matrix is positive semidefinite. Otherwise the row at which elimination fails.

    Bareiss's elimination keeps the Schur complement times the last pivot, so every division is exact. A pivot
    must be positive, or 0 in a row of zeros. Its numbers grow n-fold, so the rounded elimination goes first.
    """
    bits = max((abs(x).bit_length() for row in matrix for x in row), default=0)
    if _survives_rounding(matrix, bits):
        return None
    rows, n = [list(row) for row in matrix], len(matrix)
    spend(sum(products(2 * (n - i) ** 2, i * (bits + 2)) for i in range(1, n)))
    previous = 1
    for i, top in enumerate(rows):
        pivot = top[i]
        if pivot < 0 or (pivot == 0 and any(top[i:])):
            return i
        if pivot:
            for j in range(i + 1, n):  # Only the upper triangle is kept.
                rows[j][j:] = [
                    (pivot * a - top[j] * b) // previous for a, b in zip(rows[j][j:], top[j:], strict=True)
                ]
            previous = pivot
    return None


def _survives_rounding(matrix: Sequence[Sequence[int]], bits: int) -> bool:
    """True only for a positive semidefinite matrix. False says nothing.

    The matrix's form is Σ r(u,v)·(x_u − x_v)² over u < v, with r = −matrix, and with one more vertex at x = 0
    to which r is the row's sum. If R = Σ_v r(u,v) > 0, the terms with u are at least Σ r(u,v)·r(u,w)/R·(x_v − x_w)²
    over v < w, whatever x_u is. That eliminates u, and rounding a weight down can only lower the form.
    """
    stars = [[-x << GUARD_BITS for x in (*row[u + 1 :], -sum(row))] for u, row in enumerate(matrix)]
    ceiling = len(matrix) << bits + GUARD_BITS  # No weight passes it on the way to success.
    for u, star in enumerate(stars):
        if any(star):
            total = sum(star)
            if total <= 0 or max(map(abs, star)) > ceiling:
                return False
            for v, a in enumerate(star[:-1], u + 1):
                stars[v] = [r + a * b // total for r, b in zip(stars[v], star[v - u :], strict=True)]
    return True
