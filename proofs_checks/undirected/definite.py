"""An exact test of positive semidefiniteness."""

from collections.abc import Sequence

from ..errors import InputError

MAX_MINOR_BITS = 60_000
"""The size of a matrix times the bits of its largest entry: about the bits of its determinant."""


def failing_pivot(matrix: Sequence[Sequence[int]]) -> int | None:
    """None if the symmetric matrix is positive semidefinite. Otherwise the row at which elimination fails.

    Bareiss's elimination keeps the Schur complement times the last pivot, so every division is exact. A pivot
    must be positive, or 0 in a row of zeros.
    """
    rows = [list(row) for row in matrix]
    if len(rows) * max((abs(x).bit_length() for row in rows for x in row), default=0) > MAX_MINOR_BITS:
        raise InputError(f"a matrix's size times its entries' bits is beyond the limit of {MAX_MINOR_BITS}")
    previous = 1
    for i, top in enumerate(rows):
        pivot = top[i]
        if pivot < 0 or (pivot == 0 and any(top[i:])):
            return i
        if pivot:
            for j in range(i + 1, len(rows)):  # Only the upper triangle is kept.
                rows[j][j:] = [
                    (pivot * a - top[j] * b) // previous for a, b in zip(rows[j][j:], top[j:], strict=True)
                ]
            previous = pivot
    return None
