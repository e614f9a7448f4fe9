"""Edge lists: `source target [weight]` on each line, with any delimiter, and with or without a header."""

import ast
import re

from proofs_checks import InputError, Instance

from .attributes import Attributes, Listed, add_listed
from .graph import Graph, Options, counted, shown
from .header import Layout, find_layout
from .numbers import decimal_mark, is_whole, weight
from .table import SPACE, Row, Table

MAX_DICTIONARY_LETTERS = 2000


def read_edge_list(table: Table, options: Options) -> Graph:
    graph = Graph()
    layout = find_layout(table, options, graph.notes)
    if any(len(row.cells) > 2 and row.cells[2].startswith("{") for row in layout.body):
        return _read_dictionaries(graph, layout.body, options)
    if options.weight and layout.header is None and not is_whole(options.weight):
        raise InputError(f"no header names a column {shown(options.weight)}; give its number, from 1")
    weights = [_cell(row, layout.weight) for row in layout.body]
    cells = ((row.line, text) for row, text in zip(layout.body, weights, strict=True) if text)
    decimal = decimal_mark(cells, options, semicolons=table.delimiter == ";")
    unweighted = 0
    for row, text in zip(layout.body, weights, strict=True):
        source, target = _cell(row, layout.source), _cell(row, layout.target)
        _require_shape(row, layout, table.delimiter, options)
        if not source or (text and not target):
            raise InputError(f"{row.place}: the {'target' if source else 'source'} is missing")
        u = graph.vertex(source)
        if not target:
            continue
        expected = layout.header is not None or options.weight is not None or text == ""
        if not text and layout.weight is not None and expected and not options.ignore_weights:
            raise InputError(f"{row.place}: the weight is missing")
        unweighted += not text
        graph.add(u, graph.vertex(target), weight(text or None, row.place, options, decimal))
    if 0 < unweighted < len(graph.arcs) and not options.ignore_weights:
        graph.notes.append(f"{counted(unweighted, 'edge')} without a weight got weight 1")
    return graph


def quoted(name: str) -> str:
    """The name as one word."""
    return name if re.fullmatch(r"[\w.+-]+", name) else '"' + name.replace('"', '""') + '"'


def write_edge_list(instance: Instance) -> str:
    """The basic format. Every vertex is declared first, so reading it back keeps their order."""
    names = list(map(quoted, instance.names))
    edges = [f"{names[u]} {names[v]} {w}" for u, v, w in (*instance.edges, *instance.loops)]
    return "".join(f"{line}\n" for line in ["# vertices, then source target weight", *names, *edges])


def _cell(row: Row, column: int | None) -> str | None:
    return row.cells[column] if column is not None and column < len(row.cells) else None


def _require_shape(row: Row, layout: Layout, delimiter: str, options: Options) -> None:
    width = len(row.cells)
    if layout.header is not None:
        expected = len(layout.header.cells)
        lone = width == 1 and layout.source == 0 and len(row.cells[0].split()) == 1
        if any(row.cells[expected:]) or (width <= max(layout.source, layout.target) and not lone):
            raise InputError(f"{row.place}: {counted(width, 'cell')}, but the header has {expected}")
    elif any(row.cells[3:]) and options.weight is None and not options.ignore_weights:
        raise InputError(
            f"{row.place}: {width} cells, but an edge is `source target [weight]`; choose a column with --weight, "
            "or a layout with --format"
        )
    elif width == 1 and delimiter != SPACE and re.search(r"[\s;,]", row.cells[0]):
        raise InputError(
            f"{row.place}: {shown(row.cells[0])} lacks the other lines' delimiter {delimiter!r}: add one after it "
            "if it is a vertex, or put # before it"
        )


def _read_dictionaries(graph: Graph, rows: list[Row], options: Options) -> Graph:
    """networkx's form, `a b {'weight': 2}`."""
    listed = []
    for row in rows:
        if len(row.cells) > 3 or not all(row.cells[:2]):
            raise InputError(f"{row.place}: expected a source, a target and a dictionary")
        ends = [graph.vertex(name) for name in row.cells[:2]]
        if len(ends) == 2:
            listed.append(Listed(ends[0], ends[1], True, _dictionary(row), row.place))
    return add_listed(graph, listed, options)


def _dictionary(row: Row) -> Attributes:
    text = row.cells[2] if len(row.cells) > 2 else "{}"
    if not text.startswith("{"):
        return {"weight": text}
    try:
        node = ast.parse(text, mode="eval").body if len(text) <= MAX_DICTIONARY_LETTERS else None
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        node = None
    if not isinstance(node, ast.Dict):
        raise InputError(
            f"{row.place}: {shown(text)} is not a dictionary of at most {MAX_DICTIONARY_LETTERS} letters"
        )
    attributes = {}
    for key, value in zip(node.keys, node.values, strict=True):
        if isinstance(key, ast.Constant):  # The value's own text, so that no float is involved.
            written = re.sub(r"^np\.\w+\((.*)\)$", r"\1", ast.get_source_segment(text, value) or "")
            attributes[str(key.value)] = written.strip("'\"")
    return attributes
