"""JSON: requests and certificates, node-link and its relatives, records, and plain lists of edges."""

import json
import re
from collections import Counter
from dataclasses import replace
from typing import Any

from proofs_checks import InputError
from proofs_checks.fields import Field, parse_json

from .attributes import Attributes, Listed, add_listed
from .edge_list import read_edge_list
from .graph import Graph, Options, listing, shown
from .header import has_named_ends
from .matrix import is_matrix, read_matrix
from .numbers import weight
from .table import Table

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"))


class _Decimal(str):
    """A number with its own digits, so that no float is involved."""


def read_json(text: str, options: Options) -> Graph:
    if re.match(r"\{.*\}[ \t]*\n\s*\{", text):  # A record on each line.
        text = "[" + re.sub(r"\}[ \t]*\n(?=\s*\{)", "},\n", text) + "]"
    parse_json(text)  # For its limits and messages. Then again, keeping the digits of decimals.
    root = json.loads(text, parse_float=_Decimal, parse_constant=_Decimal)
    if isinstance(root, list):
        return _read_rows(root, options)
    if not isinstance(root, dict):
        raise Field(root, "JSON").refuse("an object or a list")
    for wrapper in ("instance", "elements", "graph"):
        if isinstance(root.get(wrapper), dict) and "edges" in root[wrapper]:
            root = {"directed": root.get("directed", True)} | root[wrapper]
    if "nodes" in root and not root.keys().isdisjoint(("edges", "links", "adjacency")):
        return _read_node_link(Field(root, "JSON"), options)
    if "edges" in root and ("n" in root or "vertices" in root):
        return _read_request(Field(root, "JSON"), options)
    if isinstance(root.get("data"), list) and ("columns" in root or "schema" in root):
        return _read_frame(root, options)
    for key in ("edges", "links"):
        if isinstance(root.get(key), list) and all(isinstance(edge, list | dict) for edge in root[key]):
            graph = _read_rows(root[key], replace(options, format="edges"))
            if root.get("directed") is False:
                graph.undirect()
            return graph
    records = list(root.values())
    if root and _is_edge(root, options):
        return _read_rows([root], options)
    if root and all(_is_edge(record, options) for record in records):  # pandas' orient="index".
        return _read_rows(records, options)
    return _read_neighbours(root, options)


def _is_edge(record: object, options: Options) -> bool:
    if not isinstance(record, dict) or any(isinstance(value, dict | list) for value in record.values()):
        return False
    named = has_named_ends([key for key in record if len(key) > 1])
    return options.format != "adjlist" and (named or options.source in record)


def _read_request(root: Field, options: Options) -> Graph:
    """A request of the judge's protocol, a test vector, or the instance in a certificate."""
    _require_no_columns(options, options.weight)
    if "vertices" in root:
        graph = Graph()
        for index, name in enumerate(root["vertices"].items()):
            if graph.vertex(name.text()) != index:
                raise name.refuse("a name that no other vertex has")
    else:
        graph = Graph.numbered(_integer(root["n"]), 0, root["n"].path)
    for edge in root["edges"].items():
        parts = edge.items()
        if len(parts) not in (2, 3):
            raise edge.refuse("[u, v] or [u, v, weight]")
        u, v = (_integer(end, len(graph.vertices)) for end in parts[:2])
        graph.add(u, v, weight(str(parts[2].value) if parts[2:] else None, edge.path, options))
    graph.penalties = {key: str(root[key].value) for key in ("p", "q") if key in root}
    return graph


def _integer(field: Field, below: int = 2**63) -> int:
    """Spreadsheets and some languages write every number as text."""
    if type(field.value) is str and field.value.isascii() and field.value.isdigit() and len(field.value) < 19:
        field = Field(int(field.value), field.path)
    return field.integer(0, below)


def _require_no_columns(options: Options, weight: str | None = None) -> None:
    if options.names_ends or weight is not None:
        raise InputError("this JSON has no columns to choose; --reverse turns edges round")


def _text(value: object) -> str:
    if isinstance(value, list):  # networkx writes a tuple as a list.
        return "(" + ", ".join(map(_text, value)) + ")"
    return "" if value is None else str(value)


def _record(field: Field) -> dict[str, Any]:
    """Cytoscape keeps the values in "data", and others some of them in "attributes" or "metadata"."""
    if not isinstance(field.value, dict):
        raise field.refuse("an object")
    values = dict(field.value)
    for key in ("data", "attributes", "metadata"):
        if isinstance(values.get(key), dict):
            values = values.pop(key) | values
    return values


def _read_node_link(root: Field, options: Options) -> Graph:
    facts: Any = root.value
    graph, nodes = Graph(), facts["nodes"]
    if isinstance(nodes, dict):  # As in the JSON Graph Format.
        nodes = [{"id": key} | (node if isinstance(node, dict) else {}) for key, node in nodes.items()]
    for index, node in enumerate(Field(nodes, "JSON.nodes").items()):
        values = _record(node) if isinstance(node.value, dict) else {"id": node.value}
        label = values.get("label", values.get("name"))
        graph.declare(_text(values.get("id", values.get("key", index))), node.path, _text(label))
    # Where nodes have only names, links give either their positions or those names.
    uses = Counter(graph.labels.values())
    ids = {label: key for key, label in graph.labels.items() if uses[label] == 1}
    listed = []
    directed = facts.get("directed", True) not in (False, "false", 0)
    for path, values in _links(root, graph, directed):
        pairs = [(options.source or a, options.target or b) for a, b in _ENDS]
        keys = next((pair for pair in pairs if values.keys() >= set(pair)), None)
        if keys is None:
            raise InputError(f"{path}: which of {listing(values)} are the ends? Use --source and --target")
        names = [_text(values.pop(key, None)) for key in keys]
        u, v = (
            graph.declared(name if name in graph.vertices else ids.get(name, name), path) for name in names
        )
        one_way = values.pop("directed", directed) and not values.pop("undirected", False)
        attributes: Attributes = {key: _text(value) for key, value in values.items() if value is not None}
        listed.append(Listed(u, v, bool(one_way), attributes, path))
    return add_listed(graph, listed, options)


def _links(root: Field, graph: Graph, directed: bool) -> list[tuple[str, dict[str, Any]]]:
    if "adjacency" not in root:
        edges = root["edges" if "edges" in root else "links"].items()
        return [
            (edge.path, _triple(edge) if isinstance(edge.value, list) else _record(edge)) for edge in edges
        ]
    links = []
    for (name, u), neighbours in zip(
        graph.vertices.items(), root["adjacency"].items(len(graph.vertices)), strict=True
    ):
        for edge in neighbours.items():
            values = _record(edge)
            target = _text(values.pop("id", None))
            if directed or u <= graph.declared(target, edge.path):  # Both ends list an undirected edge.
                links.append((edge.path, values | {"source": name, "target": target}))
    return links


def _triple(edge: Field) -> dict[str, Any]:
    parts = [part.value for part in edge.items()]
    if len(parts) not in (2, 3):
        raise edge.refuse("[u, v] or [u, v, weight]")
    rest = (
        parts[2]
        if parts[2:] and isinstance(parts[2], dict)
        else dict(zip(["weight"], parts[2:], strict=False))
    )
    return rest | {"source": parts[0], "target": parts[1]}


def _read_rows(rows: list[Any], options: Options) -> Graph:
    """Records, edges as lists, or the rows of a matrix."""
    items = Field(rows, "JSON").items()
    if rows and all(isinstance(row, list) and len(row) == 3 and isinstance(row[2], dict) for row in rows):
        ends = list(dict.fromkeys(_text(end) for row in rows for end in row[:2]))
        return _read_node_link(Field({"nodes": ends, "edges": rows}, "JSON"), options)
    if rows and isinstance(rows[0], dict):
        records = list(map(_record, items))
        keys = list(dict.fromkeys(key for record in records for key in record))
        return _read_named(keys, [[record.get(key) for key in keys] for record in records], options)
    table = Table.of(
        ((at, [_text(cell.value) for cell in row.items()]) for at, row in enumerate(items)), "item"
    )
    if options.format == "matrix" or (options.format != "edges" and is_matrix(table, options)):
        return read_matrix(table, options)
    return read_edge_list(table, options)


def _read_named(keys: list[Any], rows: list[list[Any]], options: Options) -> Graph:
    table = Table.of(enumerate((map(_text, row) for row in [keys, *rows]), -1), "item")
    if not any(keys) or is_matrix(table, replace(options, header=None, format="json")):
        raise InputError("these records seem to be the rows of a matrix: save it as CSV")
    return read_edge_list(table, replace(options, header=True))


def _read_frame(root: dict[str, Any], options: Options) -> Graph:
    """What pandas writes with orient="split" or "table"."""
    if "schema" in root:
        return _read_rows(root["data"], options)
    field = Field(root, "JSON")
    keys = [key.value for key in field["columns"].items()]
    rows = [[cell.value for cell in row.items()] for row in field["data"].items()]
    if root.get("index") == keys and len(rows) == len(keys):
        labelled = [["", *keys], *([key, *row] for key, row in zip(keys, rows, strict=True))]
        return read_matrix(Table.of(enumerate((map(_text, row) for row in labelled), -1), "item"), options)
    return _read_named(keys, rows, options)


def _read_neighbours(root: dict[str, Any], options: Options) -> Graph:
    """{"a": ["b", "c"]} or {"a": {"b": 2}}, or else pandas' {"source": {"0": "a"}, "target": {"0": "b"}}."""
    inner = [value for value in root.values() if isinstance(value, list | dict)]
    if not root or len(inner) < len(root):
        raise InputError(
            f'JSON with the keys {listing(root)} is no graph: expected "nodes" and "edges", "n" and "edges", '
            "a list of edges, or each vertex's neighbours"
        )
    shapes = {tuple(value) if isinstance(value, dict) else len(value) for value in inner}
    heads = {_text(name) for value in inner for name in value}
    if (
        len(shapes) == 1
        and len(inner) > 1
        and heads
        and heads.isdisjoint(root)
        and options.format != "adjlist"
    ):
        columns = [list(value.values()) if isinstance(value, dict) else value for value in inner]
        if not has_named_ends(list(root)) and not options.names_ends:
            raise InputError(
                "this could be a table or each vertex's neighbours: name the columns with --source and --target, "
                "or say --format adjlist"
            )
        return _read_named(list(root), [list(row) for row in zip(*columns, strict=True)], options)
    _require_no_columns(options)
    if (
        len(shapes) == 1
        and len(inner) > 1
        and isinstance(inner[0], dict)
        and heads == root.keys()
        and options.format != "adjlist"
    ):
        raise InputError(
            "this could be a matrix by columns, as pandas writes it: if it is by rows, say --format adjlist"
        )
    graph, listed = Graph(), []
    for name, neighbours in root.items():
        u, place = graph.vertex(name), f"JSON[{shown(name)}]"
        for head in neighbours:
            if not isinstance(head, str | int):
                raise InputError(f"{place}: expected the name of a neighbour, found {shown(head)}")
            given = neighbours[head] if isinstance(neighbours, dict) else {}
            values = given if isinstance(given, dict) else {"weight": given}
            if any(isinstance(value, dict) for value in values.values()):
                raise InputError(
                    f"{place}: expected a weight or attributes for {shown(head)}, found more objects"
                )
            attributes = {key: _text(value) for key, value in values.items()}
            listed.append(Listed(u, graph.vertex(_text(head)), True, attributes, place))
    graph.notes.append("edges go from each key to the names under it; --reverse turns them round")
    return add_listed(graph, listed, options)
