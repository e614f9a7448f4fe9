"""Square matrices in a table, plain or labelled. Row u, column v holds the weight of u→v."""

from collections.abc import Sequence

from proofs_checks import InputError

from .graph import Graph, Options, require_count, shown
from .header import MAX_TITLE_ROWS
from .numbers import decimal_mark, entry, is_numeric
from .table import Row, Table


def without_title(rows: list[Row]) -> list[Row]:
    """The rows from the matrix's header or first row on. A title is prose that cannot label the columns."""
    for at, row in enumerate(rows[: min(MAX_TITLE_ROWS, len(rows) - 1)]):
        filled = [cell for cell in row.cells if cell]
        fits = len(rows[at + 1].cells) - len(filled) in (0, 1) and len(rows) - at - len(filled) in (0, 1)
        if (
            fits
            or row.cells[0] == ""
            or not filled
            or (is_numeric(filled[-1]) and all(map(is_numeric, filled[1:])))
        ):
            return rows[at:]
        if len(filled) > 1 and rows[at + 1].cells[0] in filled:
            return rows[at:]
    return rows


def has_labels(rows: list[Row]) -> bool:
    """Whether the first row names columns, and the other rows start with those names."""
    if len(rows) < 2 or len(rows[1].cells) < 3:
        return False
    header, width = rows[0].cells, len(rows[1].cells)
    labels = set(header[1 - width :])
    starts = [row.cells[0] for row in rows[1:]]
    distinct = len(labels) == width - 1 and len(set(starts)) == len(starts)
    cornered = header[0] == "" or not any(map(is_numeric, header[1:])) or len(starts) == len(labels) > 2
    return width - len(header) in (0, 1) and distinct and cornered and labels.issuperset(starts)


def read_matrix(table: Table, options: Options) -> Graph:
    rows = without_title(table.rows)
    if not rows:
        return Graph()
    graph = Graph(is_matrix=True)
    if rows[0] is not table.rows[0]:
        graph.notes.append(f"what stands above line {rows[0].line} was taken as a title")
    first, width = rows[0], len(rows[min(1, len(rows) - 1)].cells)
    if has_labels(rows) or first.cells[0] == "" or not any(map(is_numeric, first.cells)):
        rows = rows[1:]
        labelled = bool(rows) and (
            first.cells[0] == "" or has_labels([first, *rows]) or width == len(rows) + 1
        )
        names = first.cells[labelled - width :]
    else:
        labelled = not is_numeric(first.cells[0])
        names = [row.cells[0] for row in rows] if labelled else [str(v) for v in range(len(first.cells))]
    for name in names:
        if not name or name in graph.vertices:
            raise InputError(f"{first.place}: the matrix's label {shown(name)} is empty or occurs twice")
        graph.vertex(name)
    require_count(f"{first.place}: a square matrix", len(names), len(rows), "rows")
    order = _row_order(graph, rows) if labelled else range(len(rows))
    cells = ((row.line, cell) for row in rows for cell in row.cells[labelled:])
    decimal = decimal_mark(cells, options, semicolons=table.delimiter == ";")
    blanks = 0
    for u, row in zip(order, rows, strict=True):
        require_count(row.place, len(names), len(row.cells) - labelled, "entries")
        for v, text in enumerate(row.cells[labelled:]):
            if u != v and text != "0":
                blanks += not text
                if value := entry(text or "0", f"{row.place}, column {v + 1 + labelled}", options, decimal):
                    graph.add(u, v, value)
    if len(rows) == 4 and not labelled and any(row.cells[at].strip("0.,-") for at, row in enumerate(rows)):
        graph.notes.append("read as a 4×4 matrix; for edges with two values, choose one with --weight")
    if blanks:
        graph.notes.append(f"{blanks} empty cells of the matrix were read as 0")
    return graph


def _row_order(graph: Graph, rows: list[Row]) -> Sequence[int]:
    unused = dict(graph.vertices)
    for row in rows:
        if unused.pop(row.cells[0], None) is None:
            raise InputError(f"{row.place}: the label {shown(row.cells[0])} is repeated, or no column has it")
    return [graph.vertices[row.cells[0]] for row in rows]
