"""Reading an instance from a Python object. Neither numpy nor networkx is imported for it."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from numbers import Integral, Number
from typing import Any

from proofs_checks import InputError

from .conventions import Loaded, exact_amount, to_instance
from .graph import ONE, Graph, Options, counted, shown


def from_python(
    graph: object,
    problem: str,
    *,
    p: object = None,
    q: object = None,
    format: str | None = None,
    weight: str | None = None,
    ignore_weights: bool = False,
) -> Loaded:
    """Read a networkx graph, a square matrix, or edges (u, v), (u, v, weight) or (u, v, attributes).

    A list of lists that could be a matrix or edges needs `format="matrix"` or `format="edges"`.
    """
    if format not in (None, "matrix", "edges"):
        raise InputError(f'unknown format {shown(format)} for a Python object: choose "matrix" or "edges"')
    read = _read(graph, format, Options(weight, ignore_weights))
    return to_instance(read, _names(read.vertices), problem, p, q)


def _read(given: Any, format: str | None, options: Options) -> Graph:
    if hasattr(given, "is_multigraph"):
        return _from_edges(given.edges(data=True), options, given.nodes, directed=given.is_directed())
    if hasattr(given, "columns"):
        if format == "edges":
            return _from_edges(given.itertuples(index=False), options)
        if list(given.index) != list(given.columns):
            raise InputError('a data frame needs the same labels on rows and columns, or format="edges"')
        return _from_array(given.to_numpy(), options, list(given.columns))
    if hasattr(given, "shape") and format != "edges":
        return _from_array(given, options)
    if isinstance(given, Mapping):
        if not all(
            isinstance(key, tuple) and isinstance(value, Number | str) for key, value in given.items()
        ):
            raise InputError("a mapping must have the form {(source, target): weight}")
        return _from_edges([(*key, value) for key, value in given.items()], options)
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        raise InputError(f"expected a networkx graph, a matrix or edges, found {type(given).__name__}")
    rows = list(given)
    if format == "matrix" or (format is None and _is_matrix(rows)):
        if not all(isinstance(row, Sequence) and len(row) == len(rows) for row in rows):
            raise InputError(f"a matrix of {len(rows)} rows needs {len(rows)} entries in each")
        entries = ((u, v, x) for u, row in enumerate(rows) for v, x in enumerate(row))
        return _from_entries(range(len(rows)), entries, options)
    return _from_edges(rows, options)


def _is_matrix(rows: list[Any]) -> bool:
    kinds = list if len(rows) in (2, 3) else list | tuple  # Tuples of two or three are edges.
    square = all(isinstance(row, kinds) and len(row) == len(rows) for row in rows)
    if not (rows and square and all(isinstance(x, Number) for row in rows for x in row)):
        return False
    if len(rows) in (2, 3):
        raise InputError(
            f'this could be a matrix or {len(rows)} edges: say format="matrix" or format="edges"'
        )
    return True


def _from_array(array: Any, options: Options, labels: Sequence[Hashable] | None = None) -> Graph:
    if len(array.shape) != 2 or array.shape[0] != array.shape[1]:
        raise InputError(
            f'a matrix must be square, not of shape {array.shape}; for rows of edges say format="edges"'
        )
    if hasattr(array, "tocoo"):
        sparse = array.tocoo(copy=True)
        sparse.sum_duplicates()
        entries: Iterable[Any] = zip(sparse.row.tolist(), sparse.col.tolist(), sparse.data, strict=True)
    else:
        entries = ((int(u), int(v), array[u, v]) for u, v in zip(*(array != 0).nonzero(), strict=True))
    return _from_entries(labels or range(array.shape[0]), entries, options)


def _from_entries(labels: Sequence[Hashable], entries: Iterable[Any], options: Options) -> Graph:
    graph = Graph(is_matrix=True)
    for index, label in enumerate(labels):
        if graph.vertex(label) != index:
            raise InputError(f"the label {shown(label)} occurs twice")
    for u, v, x in entries:
        if u != v and x != 0 and (w := _weight(x, f"row {u}, column {v}", options)):
            graph.add(u, v, w)
    return graph


def _weight(value: object, place: str, options: Options) -> Fraction:
    return ONE if options.ignore_weights else exact_amount(value, place, "the weight")


def _from_edges(
    edges: Iterable[Any], options: Options, vertices: Iterable[Hashable] = (), *, directed: bool = True
) -> Graph:
    key, listed, missing = options.weight or "weight", [], 0
    for index, edge in enumerate(edges):
        parts = tuple(edge) if isinstance(edge, Sequence) or (hasattr(edge, "shape") and edge.shape) else ()
        if isinstance(edge, str | bytes) or len(parts) not in (2, 3):
            raise InputError(
                f"edge {index}: expected (source, target) or (source, target, weight), found {shown(edge)}"
            )
        value = parts[2] if parts[2:] else {}
        if isinstance(value, Mapping):
            missing += key not in value
            value = value.get(key, 1)
        listed.append(
            (parts[0], parts[1], _weight(value, f"edge {shown(parts[0])} -> {shown(parts[1])}", options))
        )
    if options.weight is not None and missing == len(listed) > 0:
        raise InputError(f"no edge has the attribute {shown(key)}")
    try:
        labels = dict.fromkeys([*vertices, *(end for edge in listed for end in edge[:2])])
    except TypeError as error:
        raise InputError(f"vertices must be hashable: {error}") from None
    graph = Graph()
    # Sorted, because the order of a graph that was built from a set changes with the hash seed.
    for label in sorted(
        labels, key=lambda x: (0, int(x), "") if isinstance(x, Integral) else (1, 0, _spelling(x))
    ):
        graph.vertex(label)
    for u, v, w in listed:
        graph.add(graph.vertices[u], graph.vertices[v], w, directed=directed)
    if 0 < missing < len(listed) and not options.ignore_weights:
        graph.notes.append(f"{counted(missing, 'edge')} without {shown(key)} got weight 1")
    return graph


def _spelling(label: object) -> str:
    """Like repr, but the same in every process."""
    if isinstance(label, frozenset):
        return "{" + ", ".join(sorted(map(_spelling, label))) + "}"
    if isinstance(label, tuple):
        return "(" + ", ".join(map(_spelling, label)) + ")"
    return repr(str(label)) if isinstance(label, str) else re.sub(r" at 0x[0-9a-fA-F]+", "", str(label))


def _names(labels: Iterable[Hashable]) -> list[str]:
    """Distinct names for the certificate: the labels 1 and "1" become 1 and 1#2."""
    names: dict[str, None] = {}
    copies: dict[str, int] = {}
    for label in labels:
        name = base = str(label) if isinstance(label, str) else _spelling(label)
        while name in names:
            copies[base] = copies.get(base, 1) + 1
            name = f"{base}#{copies[base]}"
        names[name] = None
    return list(names)
