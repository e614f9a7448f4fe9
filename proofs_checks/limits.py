"""Ceilings on graphs and certificates. Input beyond them is refused before memory is spent on it."""

MAX_FILE_BYTES = 512 * 2**20
"""A graph or certificate file, after decompression."""

MAX_VERTICES = 1_000_000
MAX_EDGES = 10_000_000

MAX_WEIGHT_DIGITS = 500
"""The numerator of a weight, p or q, and the common denominator of them all."""

MAX_NUMBER_DIGITS = 4000
"""The numerator or denominator of any other number in a certificate."""

MAX_NESTING = 32
"""Brackets within brackets. Trees are stored as flat lists."""
