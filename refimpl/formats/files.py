"""Reading an instance from a file."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from proofs_checks import InputError
from proofs_checks.errors import abridged

from .conventions import Loaded, to_instance
from .detection import detect, is_matrix
from .dot import read_dot
from .edge_list import read_edge_list
from .gml import read_gml
from .graph import Graph, Options, shown
from .graphml import read_graphml
from .matrix import read_matrix
from .request import read_json
from .sparse import read_counted, read_dimacs, read_matrix_market, read_metis
from .streams import read_equidistant, read_gra, read_lolib
from .table import read_table
from .text import read_text

_READERS: dict[str, Callable[[str, Options], Graph]] = {
    "lolib": read_lolib,
    "equidistant": read_equidistant,
    "gra": read_gra,
    "dimacs": read_dimacs,
    "mtx": read_matrix_market,
    "counted": read_counted,
    "metis": read_metis,
    "gml": read_gml,
    "graphml": read_graphml,
    "dot": read_dot,
    "json": read_json,
}
FORMATS = ("edges", "csv", "tsv", "matrix", *_READERS)
DELIMITERS = {"space": " ", "tab": "\t", "comma": ",", "semicolon": ";", "pipe": "|"}
DECIMALS = {"point": ".", "comma": ","}

_ONE_WEIGHT = ("matrix", "lolib", "equidistant", "gra", "mtx", "counted", "metis", "json")


def read_instance(
    path: str | os.PathLike[str],
    problem: str,
    *,
    p: object = None,
    q: object = None,
    format: str | None = None,
    weight: str | None = None,
    ignore_weights: bool = False,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Loaded:
    """Read a file, or standard input for "-". The options are the command's; what is None is detected."""
    for option, value, choices in (
        ("format", format, FORMATS),
        ("delimiter", delimiter, DELIMITERS),
        ("decimal", decimal, DECIMALS),
    ):
        if value is not None and value not in choices:
            raise InputError(f"unknown {option} {shown(value)}: choose from {', '.join(choices)}")
    if weight is not None and ignore_weights:
        raise InputError("--weight and --ignore-weights contradict each other")
    options = Options(
        weight, ignore_weights, header, DELIMITERS.get(delimiter or ""), DECIMALS.get(decimal or "")
    )
    name, notes = os.fspath(path), list[str]()
    try:
        text = read_text(name, encoding, notes)
        graph = _read_graph(text, format, Path(name.lower().removesuffix(".gz")).suffix[1:], options)
        graph.notes[:0] = notes
        return to_instance(graph, list(map(str, graph.vertices)), problem, p, q)
    except InputError as error:
        raise InputError(f"{'standard input' if name == '-' else abridged(name, 1000)}: {error}") from None


def _read_graph(text: str, format: str | None, suffix: str, options: Options) -> Graph:
    format = format or detect(text, suffix)
    if format not in _READERS:
        table = read_table(text, replace(options, delimiter="\t") if format == "tsv" else options)
        if format is None and options.weight is None and options.header is None and is_matrix(table):
            format = "matrix"
    if options.weight is not None and format in _ONE_WEIGHT:
        raise InputError(f"the format {format} has no weight column to choose")
    if format in _READERS:
        return _READERS[format](text, options)
    return read_matrix(table, options) if format == "matrix" else read_edge_list(table, options)
