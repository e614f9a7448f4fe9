"""JSON: a request of the judge's protocol, a test vector, or the instance in a certificate."""

import json

from proofs_checks.fields import Field, parse_json

from .graph import Graph, Options
from .numbers import weight


def read_json(text: str, options: Options) -> Graph:
    parse_json(text)  # For its limits and messages. Then again, keeping the digits of decimals.
    root = Field(json.loads(text, parse_float=str, parse_constant=str), "JSON")
    if "instance" in root:
        root = root["instance"]
    if "vertices" in root:
        graph = Graph()
        for index, name in enumerate(root["vertices"].items()):
            if graph.vertex(name.text()) != index:
                raise name.refuse("a name that no other vertex has")
    else:
        graph = Graph.numbered(root["n"].integer(0), 0, root["n"].path)
    for edge in root["edges"].items():
        parts = edge.items()
        if len(parts) not in (2, 3):
            raise edge.refuse("[u, v] or [u, v, weight]")
        u, v = (end.integer(0, len(graph.vertices)) for end in parts[:2])
        graph.add(u, v, weight(str(parts[2].value) if parts[2:] else None, edge.path, options))
    graph.penalties = {key: str(root[key].value) for key in ("p", "q") if key in root}
    return graph
