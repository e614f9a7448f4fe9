"""Choosing the weight among edges' named attributes."""

from typing import NamedTuple

from proofs_checks import InputError

from .graph import Graph, Options, counted, shown
from .header import WEIGHTS
from .numbers import is_numeric, weight

Attributes = dict[str, str]

DRAWING = ("id", "key", "penwidth", "fontsize", "arrowsize", "minlen", "len", "pos", "lp", "color", "width")
"""Attributes that may hold numbers and are no weights."""


class Listed(NamedTuple):
    source: int
    target: int
    directed: bool
    attributes: Attributes
    place: str


def add_listed(graph: Graph, edges: list[Listed], options: Options) -> Graph:
    key = None if options.ignore_weights else _weight_key(edges, options, graph.notes)
    for edge in edges:
        text = None if key is None else edge.attributes.get(key)
        graph.add(
            edge.source,
            edge.target,
            weight(text and text.strip(), edge.place, options),
            directed=edge.directed,
        )
    if key is not None and (missing := sum(key not in edge.attributes for edge in edges)):
        graph.notes.append(f"{counted(missing, 'edge')} without {shown(key)} got weight 1")
    return graph


def _weight_key(edges: list[Listed], options: Options, notes: list[str]) -> str | None:
    keys = list(dict.fromkeys(key for edge in edges for key in edge.attributes))
    if options.weight is not None:
        if edges and options.weight not in keys:
            found = ", ".join(map(shown, keys[:10])) or "none"
            raise InputError(f"no edge has the attribute {shown(options.weight)}; they have {found}")
        return options.weight
    known = [key for key in keys if key.lower() == "weight"] or [
        key for key in keys if key.lower() in WEIGHTS
    ]
    if len(known) == 1:
        if known[0].lower() != "weight":
            notes.append(f"weights are from the attribute {shown(known[0])}")
        return known[0]
    for edge in edges:
        for key, value in edge.attributes.items():
            if key in known or (key not in DRAWING and is_numeric(value.strip())):
                raise InputError(
                    f"{edge.place}: is {shown(key)} the weight? Use --weight or --ignore-weights"
                )
    return None
