"""Telling the formats apart by their content. Where two readings are possible, the user is asked."""

import re

from proofs_checks import InputError

from .graph import Options, ambiguous
from .header import has_named_ends
from .matrix import has_labels, without_title
from .numbers import is_numeric, is_whole
from .sparse import read_metis, records
from .streams import tokens
from .table import Table

_COMMENTS = r"(?:\s|//.*\n|#.*\n|/\*(?:[^*]|\*(?!/))*\*/)*+"
_SIGNATURES = {
    "mtx": r"\s*%%MatrixMarket",
    "json": r'\s*\{\s*["}]',
    "graphml": r"\s*<(?:\?xml|graphml|!)",
    "dot": _COMMENTS + r'(?:strict\s+)?(?:di)?graph\s*(?:"[^"]*"|\w+)?\s*\{(?![\'}])',
    "gml": r"(?:\s|#.*\n|(?:Creator|Version|Comment)\b.*\n)*+graph\s*\[",
    "dimacs": r"(?:\s|#.*\n|c\b.*\n)*+p[ \t]+\S+[ \t]+\d+[ \t]+\d+",
    "gra": r"\s*opt\s+\d+\s*\n\s*\d+\s*\n\s*\d+\s*\n",
}
_SUFFIXES = {
    "gra": "gra",
    "metis": "metis",
    "graphml": "graphml",
    "gml": "gml",
    "dot": "dot",
    "gv": "dot",
    "lop": "lolib",
}


def detect(text: str, suffix: str) -> str | None:
    """The format's name, or None for a table, which `is_matrix` decides on."""
    for name, signature in _SIGNATURES.items():
        if re.match(signature, text, re.IGNORECASE if name in ("mtx", "dot") else 0):
            return name
    return _SUFFIXES.get(suffix) or _detect_numeric(text, suffix)


def _detect_numeric(text: str, suffix: str) -> str | None:
    """The formats that start with counts."""
    rows = [row.cells for row in records(text[:100_000], ("%", "#"))]
    titled = bool(rows) and not all(map(is_numeric, rows[0]))
    rows = rows[titled:]
    if not rows or not all(map(is_whole, rows[0])):
        return None
    head, n = rows[0], int(rows[0][0])
    widths = {max(len(row), "".join(row).count(",") + 1) for row in rows[1:]}
    wide = max(widths, default=0) > 3
    if len(head) == 1 and all(is_numeric(cell) for row in rows[1:3] for cell in row):
        if len(rows) > 2 and len(rows[1]) == 1 and (["-1"] in (row[-1:] for row in rows) or len(rows[2]) > 3):
            return "gra"
        return _detect_square(text, n, wide)
    body = len(records(text, ("%", "#"))) - titled - 1
    if (
        len(head) == 3
        and head[0] == head[1]
        and (suffix == "mtx" or widths == {2} or int(head[2]) == body > 3)
    ):
        return "counted"
    if 2 <= len(head) <= 4 and not titled and (suffix == "graph" or (body <= n <= 2 * body and n > 1)):
        try:
            read_metis(text, Options())
        except InputError:
            if suffix == "graph" and wide:
                return "metis"
        else:
            if suffix == "graph" or wide:
                return "metis"
            raise ambiguous("a METIS graph or an edge list", "metis", "edges")
    fitting = all(is_whole(cell) and int(cell) <= n for row in rows[1:] for cell in row[:2])
    if len(head) == 2 and int(head[1]) == body > 1 and fitting and widths in ({2}, {3}):
        raise ambiguous("a line `n m` before m edges, or one edge more", "counted", "edges")
    return None


def _detect_square(text: str, n: int, wide: bool) -> str | None:
    entries = [word for _, word in tokens(text, commas=True)[1:]]
    ones = n > 1 and entries[:n] == ["1"] * n
    if len(entries) == n * n + n and (ones or wide):
        return "equidistant"
    if wide:
        if ones and len(entries) == n * n:
            raise ambiguous("a LOLIB matrix, or a facility layout that lacks a row", "lolib", "equidistant")
        return "equidistant" if ones else "lolib"
    if n > 1 and len(entries) == n * n and all(map(is_numeric, entries)):
        raise ambiguous(f"a LOLIB matrix of size {n}, or a vertex {n} and edges", "lolib", "edges")
    return None


def is_matrix(table: Table) -> bool:
    if any(map(has_named_ends, table.rows[:10])) and not has_labels(without_title(table.rows)):
        return False
    rows = without_title(table.rows)
    if has_labels(rows):
        return True
    if not rows:
        return False
    headed = not any(map(is_numeric, rows[0].cells))
    body = [row.cells for row in rows[headed:]]
    size = len(body)
    if size < 2 or not all(is_numeric(cell) or cell in ("", "-") for row in body for cell in row[1:]):
        return False
    widths = {len(row.cells) for row in rows}
    if not all(is_numeric(row[0]) or row[0] in ("", "-") for row in body):
        return size > 2 and set(map(len, body)) == {size + 1} and len({row[0] for row in body}) == size
    if widths != {size}:
        return False
    whole = all(is_whole(cell) for row in body for cell in row[:2])
    if size > 3 or (not whole and all(row[at].strip("0.,eE+-") == "" for at, row in enumerate(body))):
        return True  # Decimals could be the names of vertices, but then the diagonal would hardly be 0.
    raise ambiguous(f"a {size}×{size} matrix or {size} edges", "matrix", "edges")
