"""Which columns of an edge list hold what, and where its edges start."""

import re
from dataclasses import dataclass

from proofs_checks import InputError

from .graph import Options, shown
from .numbers import is_numeric, is_whole
from .table import SPACE, Row, Table

SOURCES = ("source", "src", "from", "tail", "origin", "start", "sender", "node1", "vertex1", "u", "i")
TARGETS = (
    "target",
    "tgt",
    "dst",
    "dest",
    "destination",
    "to",
    "head",
    "end",
    "receiver",
    "node2",
    "vertex2",
    "v",
    "j",
)
WEIGHTS = ("weight", "weights", "w", "value", "flow", "load", "cost", "capacity", "count", "amount")
INDEXES = ("", "id", "index", "unnamed", "key", "no", "row")

MAX_TITLE_ROWS = 10


@dataclass(frozen=True)
class Layout:
    """The columns, the header row if there is one, and the rows below it."""

    source: int
    target: int
    weight: int | None
    header: Row | None
    body: list[Row]


def find_layout(table: Table, options: Options, notes: list[str]) -> Layout:
    rows = table.rows
    at = None if options.header is False or not rows else _header_position(table, options)
    if at is None:
        rows = rows if options.header is False else _below_title(table, notes)
        if options.weight is None:
            return Layout(0, 1, 2, None, rows)
        column = _numbered_column(options.weight)
        source, target = [c for c in range(3) if c != column][:2]
        return Layout(source, target, 2 if column is None else column, None, rows)
    header, body = rows[at], [row for row in rows[at + 1 :] if row.cells != rows[at].cells]
    if at:
        notes.append(f"what stands above the header on line {header.line} was taken as a title")
    names = [_plain(cell) for cell in header.cells]
    if (
        body
        and table.delimiter == SPACE
        and all(len(row.cells) == len(names) + 1 for row in body)
        and names[2:]
    ):
        names, header = ["", *names], Row(header.line, ["", *header.cells])  # An index column without a name.
    source, target = _ends(names) or _unnamed_ends(header, names, notes)
    others = [c for c in range(len(names)) if c not in (source, target)]
    return Layout(source, target, _weight_column(header, names, others, body, options, notes), header, body)


def _below_title(table: Table, notes: list[str]) -> list[Row]:
    """In a delimited table, a first row with one cell of several words that no edge uses is a title."""
    rows = table.rows
    while table.delimiter != SPACE and len(rows) > 1 and len(table.rows) - len(rows) < MAX_TITLE_ROWS:
        if any(rows[0].cells[1:]) or " " not in rows[0].cells[0] or not _is_apart(rows, 0):
            break
        notes.append(f"line {rows[0].line} was taken as a title; --no-header makes it a vertex")
        rows = rows[1:]
    return rows


def has_named_ends(row: Row) -> bool:
    return not any(map(is_numeric, row.cells)) and _ends([_plain(cell) for cell in row.cells]) is not None


def _plain(cell: str) -> str:
    """ "Source ID", "from_node" and "Weight (kg)" are known by their first word, "Node 1" as "node1"."""
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).lower())
    return "".join(words[:2]) if words[:1] in (["node"], ["vertex"]) else "".join(words[:1])


def _ends(names: list[str]) -> tuple[int, int] | None:
    source = next((names.index(name) for name in SOURCES if name in names), None)
    target = next((names.index(name) for name in TARGETS if name in names), None)
    return None if source is None or target is None else (source, target)


def _header_position(table: Table, options: Options) -> int | None:
    rows = table.rows
    top = 0  # The rows before this one cannot be weighted edges.
    while top < min(len(rows), MAX_TITLE_ROWS) and not _has_weight(rows[top]):
        top += 1
    for at in reversed(range(top)):
        row = rows[at]
        if not has_named_ends(row) or (at and row.cells == rows[0].cells):
            continue
        if len(row.cells) > 2 or (
            _is_apart(rows, at) and not any(len(above.cells) == 2 for above in rows[:at])
        ):
            terse = len(row.cells) == 2 and len(row.cells[0]) == 1  # u v may well be an edge.
            if not terse or options.header or _numbers_below(rows, at):
                return at
    if top and len(rows[0].cells) == 2 and rows[0].cells[1].lower() == "weight":
        raise InputError(f"{rows[0].place}: the header has a weight, but not both a source and a target")
    if options.header:
        return next((at for at in range(top) if sum(map(bool, rows[at].cells)) > 1), 0)
    # Names that mean nothing to us are a header only where they cannot be an edge.
    for at in reversed(range(min(top, len(rows) - 1))):
        cells, alone = rows[at].cells, all(sum(map(bool, above.cells)) != 2 for above in rows[:at])
        if len(cells) > 2 and all(cell[:1].isalpha() for cell in cells[2:]) and _is_apart(rows, at) and alone:
            return at
    stray = top and len(rows) > 2 and len(rows[0].cells) == 2 and _is_apart(rows, 0)
    if stray and (all(map(_has_weight, rows[1:])) or _numbers_below(rows, 0)):
        raise InputError(
            f"{rows[0].place}: {shown(' '.join(rows[0].cells))} could be an edge, a header or a title: say "
            "which with --no-header or --header, or put # before it"
        )
    return None


def _has_weight(row: Row) -> bool:
    prose = len(row.cells) > 3 and not all(map(is_numeric, row.cells[3:]))
    return len(row.cells) > 2 and (row.cells[2].startswith("{") or (is_numeric(row.cells[2]) and not prose))


def _is_apart(rows: list[Row], at: int) -> bool:
    """Whether the row starts with two cells that are neither numbers nor the names of other rows' vertices."""
    names = set(rows[at].cells[:2]) - {""}
    others = (row for row in rows if row.cells != rows[at].cells)
    return not any(map(is_numeric, names)) and not any(names.intersection(row.cells[:2]) for row in others)


def _numbers_below(rows: list[Row], at: int) -> bool:
    return len(rows) > at + 1 and all(is_whole(cell) for row in rows[at + 1 :] for cell in row.cells[:2])


def _unnamed_ends(header: Row, names: list[str], notes: list[str]) -> tuple[int, int]:
    first = int(len(names) > 2 and names[0] in INDEXES)
    if len(names) < 2 or any(name in WEIGHTS + TARGETS for name in names[first : first + 1]):
        raise InputError(
            f"{header.place}: cannot tell which columns hold the ends; name them source and target"
        )
    source, target = header.cells[first : first + 2]
    notes.append(
        f"line {header.line} was taken as a header, with edges from {shown(source)} to {shown(target)}"
    )
    return first, first + 1


def _numbered_column(weight: str) -> int | None:
    return int(weight) - 1 if is_whole(weight) and int(weight) > 0 else None


def _weight_column(
    header: Row, names: list[str], others: list[int], body: list[Row], options: Options, notes: list[str]
) -> int | None:
    if options.ignore_weights:
        return None
    listing = ", ".join(shown(header.cells[c]) for c in others[:10]) or "none"
    if options.weight is not None:
        chosen = [c for c in others if header.cells[c].casefold() == options.weight.casefold()]
        chosen = chosen or [c for c in others if c == _numbered_column(options.weight)]
        if len(chosen) != 1:
            raise InputError(
                f"{header.place}: no single column is {shown(options.weight)}; the choices are {listing}"
            )
        return chosen[0]
    candidates = [c for c in others if names[c] == "weight"] or [
        c
        for c in others
        if names[c] in WEIGHTS
        or (
            names[c] not in INDEXES
            and any(re.match(r"\W*[0-9]", cell) for row in body for cell in row.cells[c : c + 1])
        )
    ]
    if len(candidates) > 1:
        raise InputError(
            f"{header.place}: which of {listing} is the weight? Use --weight or --ignore-weights"
        )
    if candidates and names[candidates[0]] != "weight":
        notes.append(f"weights are from the column {shown(header.cells[candidates[0]])}")
    return candidates[0] if candidates else None
