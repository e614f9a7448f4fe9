"""Tables with one integer for each set of vertices. A set is the number whose bit v says if v is in it."""

from collections.abc import Sequence

from ..errors import InputError

Matrix = list[list[int]]

MAX_TABLE_VERTICES = 22
MAX_TABLE_BITS = 2**30
"""A table has 2ⁿ entries as long as the largest cost, so that costs beyond 256 bits lower the ceiling on n."""


def table_fits(n: int, largest: int) -> bool:
    return n <= MAX_TABLE_VERTICES and largest.bit_length() << n <= MAX_TABLE_BITS


def require_table(n: int, largest: int) -> None:
    if not table_fits(n, largest):
        raise InputError(
            f"a program on {n} vertices is too large to replay: the ceilings are "
            f"{MAX_TABLE_VERTICES} vertices and a table of {MAX_TABLE_BITS} bits"
        )


def subset_sums(values: Sequence[int]) -> list[int]:
    """For each set S, the sum of values[v] over v in S."""
    sums = [0]
    for value in values:
        sums += [total + value for total in sums]
    return sums


def cut_table(across: Matrix) -> list[int]:
    """For each set S, the sum of across[u][v] over u in S and v outside. The diagonal must be 0."""
    cuts = [0]
    for v, row in enumerate(across):
        leaving = sum(row)
        inner = subset_sums([row[u] + across[u][v] for u in range(v)])
        cuts += [cut + leaving - both_ways for cut, both_ways in zip(cuts, inner, strict=True)]
    return cuts
