"""GraphML, read as a stream, so that errors have line numbers and weights stay exact."""

from dataclasses import dataclass
from xml.parsers import expat

from proofs_checks import InputError
from proofs_checks.limits import MAX_NESTING

from .attributes import Attributes, Listed, add_listed
from .graph import Graph, Options, shown


@dataclass(frozen=True)
class _Element:
    tag: str
    attributes: Attributes
    place: str
    children: "list[_Element]"
    text: list[str]

    def all(self, tag: str) -> "list[_Element]":
        return [child for child in self.children if child.tag == tag]


def read_graphml(text: str, options: Options) -> Graph:
    root = _parse(text)
    graphs = root.all("graph")
    if root.tag != "graphml" or len(graphs) != 1:
        raise InputError(f"{root.place}: expected a graphml element with one graph")
    names: dict[str | None, str] = {}
    defaults: Attributes = {}
    for key in root.all("key"):
        if key.attributes.get("for", "all") in ("edge", "all"):
            name = names[key.attributes.get("id")] = key.attributes.get(
                "attr.name", key.attributes.get("id", "")
            )
            for default in key.all("default"):
                defaults[name] = "".join(default.text)
    graph = Graph()
    for node in graphs[0].all("node") + graphs[0].all("hyperedge"):
        if node.tag == "hyperedge" or node.all("graph"):
            raise InputError(f"{node.place}: hyperedges and nested graphs are not read")
        if "id" not in node.attributes or node.attributes["id"] in graph.vertices:
            raise InputError(f"{node.place}: a node needs an id of its own")
        graph.vertex(node.attributes["id"])
    edges = []
    directed = "false" if graphs[0].attributes.get("edgedefault") == "undirected" else "true"
    for edge in graphs[0].all("edge"):
        ends = [edge.attributes.get(end, "") for end in ("source", "target")]
        for end in ends:
            if end not in graph.vertices:
                raise InputError(f"{edge.place}: the edge's end {shown(end)} is not the id of a node")
        keys = {data.attributes.get("key", ""): "".join(data.text) for data in edge.all("data")}
        values = defaults | {names.get(key, key): value for key, value in keys.items()}
        one_way = edge.attributes.get("directed", directed) in ("true", "1")
        edges.append(Listed(graph.vertices[ends[0]], graph.vertices[ends[1]], one_way, values, edge.place))
    return add_listed(graph, edges, options)


def _parse(text: str) -> _Element:
    parser = expat.ParserCreate()
    stack = [_Element("", {}, "", [], [])]

    def start(tag: str, attributes: Attributes) -> None:
        element = _Element(tag.rpartition(":")[2], attributes, f"line {parser.CurrentLineNumber}", [], [])
        if len(stack) > MAX_NESTING:
            raise InputError(f"{element.place}: nested more than {MAX_NESTING} deep")
        stack[-1].children.append(element)
        stack.append(element)

    def refuse_entity(*_: object) -> None:
        raise InputError(f"line {parser.CurrentLineNumber}: entity declarations are not read")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: stack.pop()
    parser.CharacterDataHandler = lambda data: stack[-1].text.append(data)
    parser.EntityDeclHandler = refuse_entity
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise InputError(f"line {error.lineno}: damaged XML ({expat.ErrorString(error.code)})") from None
    return stack[0].children[0]
