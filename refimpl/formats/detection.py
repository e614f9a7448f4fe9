"""Telling the formats apart by their content. Where two readings are possible, the user is asked."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from proofs_checks import InputError

from .adjacency import RULE, read_multiline_adjlist, rule_lines
from .arrows import ARROW
from .graph import Graph, Options, ambiguous
from .numbers import is_numeric, is_whole
from .sparse import MATRIX_MARKET, read_metis, read_pace, records
from .streams import Stream

HEAD_LETTERS = 100_000
"""A format shows within so much of a file."""

LINE_LETTERS = 500

_COMMENTS = r"(?:\s|//.*\n|#.*\n|/\*(?:[^*]|\*(?!/))*\*/)*+"
_XML = r"\s*(?:<\?.*?\?>\s*|<!--.*?-->\s*)*+<(?:\w+:)?"
_SIGNATURES = {
    "mtx": MATRIX_MARKET,
    "json": r'\s*(?:\{\s*["}]|\[\s*(?:\{\s*"|\[\s*["\d\[-]|\]\s*$))',
    "gexf": f"(?s){_XML}gexf",
    "graphml": rf"(?s){_XML}graphml|\s*<!DOCTYPE (?!html)",
    "dot": "(?i)" + _COMMENTS + r'(?:strict\s+)?(?:di)?graph\s*(?:"[^"]*"|\w+)?\s*\{(?![\'}])',
    "gml": r"(?:\s|#.*\n|(?:Creator|Version|Comment)\b.*\n)*+graph\s*\[",
    "dimacs": r"(?:\s|#.*\n|c\b.*\n)*+p[ \t]+\S+[ \t]+\d+[ \t]+\d+",
    "gra": r"\s*opt\s+\d+\s*\n\s*\d+\s*\n\s*\d+\s*\n",
    "pajek": r"(?i)(?:\s|%.*\n|\*network.*\n)*+\*vertices\s+\d",
    "preflib": r"(?:\s|#.*\n)*?# DATA TYPE: *(?!wmd)|(?:\s|#.*\n)*+\d+: *[\d{][\d{}]*,\S",
    "graph6": r">>(?:graph|sparse)6<<",
}
_UNREAD = {
    "a UCINET DL file": r"(?i)\s*dl[\s,]+(?:n|nr|nm|format)\s*[= ]\s*\w",
    "a TSPLIB file": r"\s*(?:(?:NAME|TYPE|COMMENT|DIMENSION)\s*:.*\s+){2}",
    "an SNDlib file": r"\s*\?SNDlib",
    "a LEDA graph": r"(?:\s|#.*\n)*+LEDA\.GRAPH",
    "a Tulip graph": r"\s*\(tlp\b",
    "a GDF file": r"\s*nodedef>",
    "a Netdraw VNA file": r"(?i)\s*\*(?:node|tie) data",
    "a Mermaid or PlantUML diagram": r"\s*(?:(?:graph|flowchart) +(?:T[DB]|BT|LR|RL)\b|@startuml)",
    "a Steiner tree file": r"(?i)\s*(?:33D32945|SECTION +(?:Graph|Comment))",
    "a Harwell-Boeing matrix": r".*\n(?: +\d+){4,5} *\n[RCPIrcpi][SUHZRsuhzr][AEae] +\d",
    "a file in the Trivial Graph Format": r"(?:\d+(?: [^\d\s].*)?\n)++#[ \t]*\n(?:\d+ \d+.*\n?)++\s*\Z",
    "an ARFF table": r"(?i)(?:\s|%.*\n)*+@relation\b",
    "a web page": r"(?i)\s*<(?:!doctype html|html|table)",
    "XML, but neither GraphML nor GEXF": r"\s*<\?xml",
    "a Git LFS pointer, not the file itself": r"version https://git-lfs",
}
_SUFFIXES = {
    **{name: name for name in ("gra", "metis", "graphml", "gexf", "gml", "dot", "lgl")},
    **dict.fromkeys(("soc", "soi", "toc", "toi"), "preflib"),
    **dict.fromkeys(("g6", "s6"), "graph6"),
    "gv": "dot",
    "lop": "lolib",
}
_UNREAD_SUFFIXES = {
    "tgf": "a file in the Trivial Graph Format",
    "sif": "a Cytoscape SIF file",
    "d6": "digraph6",
}

GUESSES = {
    "lolib": "a LOLIB matrix",
    "equidistant": "a facility layout",
    "gra": "one of Petit's graphs",
    "counted": "a line of counts and then edges",
    "metis": "a METIS graph",
    "pace": "PACE's lists of successors",
    "adjlist": "an adjacency list",
    "multiline-adjlist": "a multi-line adjacency list",
    "rules": "rules as in a makefile",
    "lgl": "LGL",
    "arrows": "names and arrows",
}
"""The formats that have no signature."""


def declared_format(text: str, suffix: str) -> str | None:
    """The format that the file's first lines or its name announce."""
    head = text[:HEAD_LETTERS]
    for name, signature in _SIGNATURES.items():
        if re.match(signature, head):
            return name
    kind = next((kind for kind, signature in _UNREAD.items() if re.match(signature, head)), None)
    if kind := kind or _UNREAD_SUFFIXES.get(suffix):
        raise InputError(
            f"this seems to be {kind}, which is not read: convert it, or name its --format if it is not"
        )
    return _SUFFIXES.get(suffix)


def is_json(text: str) -> bool:
    return re.match(_SIGNATURES["json"], text) is not None


def guessed_format(text: str, suffix: str) -> str | None:
    """The format that the file's shape suggests, or None for a table."""
    head = text if len(text) <= HEAD_LETTERS else text[: text.rfind("\n", 0, HEAD_LETTERS) + 1] or text
    return _typed(head) or _listed(text, head, suffix) or _counted(text, head, suffix)


def _typed(head: str) -> str | None:
    lines = [re.sub(r'"(?:[^"]|"")*"', "x", line[:LINE_LETTERS]) for _, line in rule_lines(head)]
    several = [line for line in lines if re.search(rf"[\s,;]|{ARROW}", line)]
    first_cells = (re.split(r"\t(?![-<=→←])|[;{]|,\S", line)[0] for line in several)
    if 2 * sum(re.search(ARROW, cell[1:]) is not None for cell in first_cells) > len(several):
        return "arrows"
    ruled = all(RULE.fullmatch(line) and not re.match(r"[^:]*[,;\t]", line) for line in lines)
    return "rules" if lines and ruled else None


def _listed(text: str, head: str, suffix: str) -> str | None:
    """Lists of neighbours. networkx starts its own with the command and the time."""
    announced = suffix in ("adjlist", "adj", "multiline_adjlist") or re.match(r"#.*\n# GMT ", head)
    if re.search(r"(?m)^\S+ \{", head) and (announced or _fits(read_multiline_adjlist, text)):
        return "multiline-adjlist"
    if announced:
        rows = [row.cells for row in records(head, "#")]
        closed = {cells[0] for cells in rows}.issuperset(cell for cells in rows for cell in cells)
        plain = closed and len({cells[0] for cells in rows}) == len(rows)
        return "adjlist" if plain or not _fits(read_multiline_adjlist, text) else "multiline-adjlist"
    if re.fullmatch(r"\s*(?:# \S+ *\n\s*(?:[^\s#]\S*(?: [-+.\deE]+)? *(?:\n\s*|\Z))*+)++", head):
        hubs = re.findall(r"(?m)^# (\S+)", head)
        rows = [row.cells for row in records(head, "#")]
        if rows and all(not is_numeric(cells[0]) and len(cells) == 2 for cells in rows):
            return "lgl"
        lone = len(hubs) > 1 and all(len(cells) == 1 for cells in rows)
        if rows and (lone or all(map(is_whole, hubs)) or {cells[0] for cells in rows}.intersection(hubs)):
            raise ambiguous("LGL, or an edge list with comments", "lgl", "edges")
    return None


def _fits(read: Callable[[str, Options], Graph], text: str) -> bool:
    with suppress(InputError):
        return bool(read(text, Options(ignore_weights=True)))
    return False


def _counted(text: str, start: str, suffix: str) -> str | None:
    """The formats that start with counts."""
    rows = [row.cells for row in records(start, ("%", "#"))]
    titled = bool(rows) and not all(map(is_numeric, rows[0]))
    rows = rows[titled:]
    if not rows or len(rows[0]) > 4 or not all(map(is_whole, rows[0])):
        return None
    head, n = rows[0], int(rows[0][0])
    widths = {max(len(row), "".join(row).count(",") + 1) for row in rows[1:]}
    wide = max(widths, default=0) > 3
    if len(head) == 1:
        if not all(is_numeric(cell) for row in rows[1:3] for cell in row):
            return None
        if (
            len(rows) > 2
            and len(rows[1]) == 1
            and (["-1"] in (list(row[-1:]) for row in rows) or len(rows[2]) > 3)
        ):
            return "gra"
        return _square(text, n, wide) if wide or len(text) < 40 * (n + 1) ** 2 else None
    lines = text.count("\n") + 1
    if suffix not in ("graph", "mtx") and lines > 2 * max(map(int, head)) + 2 * start.count("\n"):
        body = lines  # No count comes near it, and counting exactly takes time.
    else:
        body = len(re.findall(r"(?m)^[ \t]*[^\s%#]", text)) - titled - 1
    square = len(head) == 3 and head[0] == head[1] and not (head[2] == "0" and body)
    if square and (suffix == "mtx" or widths == {2} or int(head[2]) == body > 3):
        return "counted"
    if (
        not titled
        and (suffix == "graph" or (body <= n and n > 1))
        and (found := _lists(text, rows, body, suffix))
    ):
        return found
    fitting = all(is_whole(cell) and int(cell) <= n for row in rows[1:] for cell in row[:2])
    if len(head) == 2 and int(head[1]) == body > 1 and fitting and widths in ({2}, {3}):
        raise ambiguous("a line `n m` before m edges, or one edge more", "counted", "edges")
    return None


def _lists(text: str, rows: list[Sequence[str]], body: int, suffix: str) -> str | None:
    """METIS lists each of m edges at both ends, and PACE at one."""
    head, widths = rows[0], {len(row) for row in rows[1:]}
    wide = max(widths, default=0) > 3
    if (suffix == "graph" or int(head[0]) <= 2 * body or wide) and _fits(read_metis, text):
        if suffix == "graph" or wide:
            return "metis"
        raise ambiguous("a METIS graph or an edge list", "metis", "edges")
    if list(head[2:]) == ["0"] and body:
        if _fits(read_pace, text):
            if widths == {3}:
                raise ambiguous("PACE's lists of successors or an edge list", "pace", "edges")
            return "pace"
        if len(widths) > 1 and (wide or 1 in widths) and all(is_whole(cell) for row in rows for cell in row):
            return "pace"
    return "metis" if suffix == "graph" and wide else None


def _square(text: str, n: int, wide: bool) -> str | None:
    if (
        wide
        and len(text) > HEAD_LETTERS
        and set(Stream(text[:HEAD_LETTERS], commas=True).words[1 : n + 1]) != {"1"}
    ):
        return "lolib"  # Splitting a large matrix only to count its entries would double the time.
    entries = Stream(text, commas=True).words[1:]
    ones = 1 < n <= len(entries) and entries[:n] == ["1"] * n
    if len(entries) == n * n + n and (ones or wide):
        return "equidistant"
    if wide:
        if ones and len(entries) == n * n:
            raise ambiguous("a LOLIB matrix, or a facility layout that lacks a row", "lolib", "equidistant")
        return "equidistant" if ones else "lolib"
    if n > 1 and len(entries) == n * n and all(map(is_numeric, entries)):
        raise ambiguous(f"a LOLIB matrix of size {n}, or a vertex {n} and edges", "lolib", "edges")
    return None
