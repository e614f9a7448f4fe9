"""Graphs that networkx, igraph, pandas and scipy write are read back equal, or refused."""

import json
import warnings
from collections import Counter
from fractions import Fraction
from functools import partial
from typing import NamedTuple

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse
from hypothesis import example, given, settings
from hypothesis import strategies as st

from proofs_checks import InputError
from refimpl.formats import read_instance


class Writer(NamedTuple):
    """`loses` is what the format does not record: weights, names, isolated vertices, loops,
    "direction" (all edges become arcs) or "arrows" (all become undirected)."""

    write: object
    suffix: str
    loses: str = ""
    first: int = 0
    readable: bool = True


def dumping(data, **options):
    return lambda graph, path: path.write_text(json.dumps(data(graph, **options)))


def by_igraph(format):
    def write(graph, path):
        index = {name: v for v, name in enumerate(graph)}
        other = igraph.Graph(len(graph), [(index[u], index[v]) for u, v in graph.edges], graph.is_directed())
        other.vs["name"] = list(graph)
        other.es["weight"] = [float(w) for _, _, w in graph.edges(data="weight")]
        extra = {
            "dimacs": {"source": 0, "target": 1, "capacity": "weight"},
            "adjacency": {"attribute": "weight"},
        }
        other.write(str(path), format, **extra.get(format, {}))

    return write


def by_pandas(frame, method, **options):
    return lambda graph, path: getattr(frame(graph), method)(path, **options)


def edge_frame(graph, names=("source", "target", "weight")):
    return pd.DataFrame(list(graph.edges(data="weight")), columns=list(names))


def with_margins(graph):
    frame = nx.to_pandas_adjacency(graph)
    frame["All"] = frame.sum(axis=1)
    frame.loc["All"] = frame.sum()
    return frame


def by_array(save, convert=nx.to_numpy_array, **options):
    return lambda graph, path: save(path, convert(graph), **options)


LIST = "direction isolated"
GAMES = partial(edge_frame, names=("winner", "loser", "margin"))
WRITERS = {
    "networkx edgelist": Writer(nx.write_edgelist, "edgelist", LIST),
    "networkx edgelist, commas": Writer(partial(nx.write_edgelist, delimiter=","), "csv", LIST),
    "networkx edgelist, bare": Writer(partial(nx.write_edgelist, data=False), "txt", LIST + " weights"),
    "networkx weighted edgelist": Writer(nx.write_weighted_edgelist, "txt.bz2", LIST),
    "networkx adjlist": Writer(nx.write_adjlist, "txt", "direction weights"),
    "networkx multiline adjlist": Writer(nx.write_multiline_adjlist, "txt.gz", "direction"),
    "networkx gml": Writer(nx.write_gml, "gml"),
    "networkx graphml": Writer(nx.write_graphml, "xml"),
    "networkx gexf": Writer(nx.write_gexf, "xml"),
    "networkx pajek": Writer(nx.write_pajek, "net"),
    "networkx node-link": Writer(dumping(nx.node_link_data, edges="edges"), "json"),
    "networkx node-link, links": Writer(dumping(nx.node_link_data, edges="links"), "json"),
    "networkx adjacency data": Writer(dumping(nx.adjacency_data), "json"),
    "networkx cytoscape": Writer(dumping(nx.cytoscape_data), "cyjs"),
    "networkx dict of lists": Writer(dumping(nx.to_dict_of_lists), "json", "weights"),
    "networkx dict of dicts": Writer(dumping(nx.to_dict_of_dicts), "json"),
    "networkx triples": Writer(dumping(lambda graph: list(graph.edges(data=True))), "json", LIST),
    "networkx network text": Writer(
        lambda g, path: nx.write_network_text(g, str(path)), "txt", readable=False
    ),
    "igraph edgelist": Writer(by_igraph("edgelist"), "txt", LIST + " names weights"),
    "igraph ncol": Writer(by_igraph("ncol"), "ncol", LIST),
    "igraph lgl": Writer(by_igraph("lgl"), "lgl", "arrows"),
    "igraph gml": Writer(by_igraph("gml"), "txt"),
    "igraph graphml": Writer(by_igraph("graphml"), "xml"),
    "igraph graphmlz": Writer(by_igraph("graphmlz"), "graphmlz"),
    "igraph dot": Writer(by_igraph("dot"), "txt"),
    "igraph pajek": Writer(by_igraph("pajek"), "net"),
    "igraph dimacs": Writer(by_igraph("dimacs"), "txt", "direction names", first=1),
    "igraph adjacency": Writer(by_igraph("adjacency"), "txt", "loops names"),
    "igraph leda": Writer(by_igraph("leda"), "txt", readable=False),
    "igraph pickle": Writer(by_igraph("pickle"), "bin", readable=False),
    "igraph svg": Writer(by_igraph("svg"), "svg", readable=False),
    "pandas csv": Writer(by_pandas(edge_frame, "to_csv"), "csv", LIST),
    "pandas csv, other words": Writer(by_pandas(GAMES, "to_csv", index=False), "csv", LIST),
    "pandas csv, no header": Writer(by_pandas(edge_frame, "to_csv", index=False, header=False), "csv", LIST),
    "pandas csv, German": Writer(by_pandas(GAMES, "to_csv", sep=";", decimal=","), "csv.xz", LIST),
    "pandas tsv, quoted": Writer(by_pandas(edge_frame, "to_csv", sep="\t", quoting=1), "tsv", LIST),
    "pandas string": Writer(by_pandas(edge_frame, "to_string"), "txt", LIST),
    "pandas xlsx": Writer(by_pandas(GAMES, "to_excel"), "xlsx", LIST),
    **{
        f"pandas json, {orient}": Writer(by_pandas(edge_frame, "to_json", orient=orient), "json", LIST)
        for orient in ("records", "split", "table", "columns", "values")
    },
    "pandas json, index": Writer(by_pandas(edge_frame, "to_json", orient="index"), "json", LIST),
    "pandas json lines": Writer(
        by_pandas(edge_frame, "to_json", orient="records", lines=True), "jsonl", LIST
    ),
    "pandas html": Writer(by_pandas(edge_frame, "to_html"), "html", readable=False),
    "pandas latex": Writer(by_pandas(edge_frame, "to_latex"), "tex", readable=False),
    "pandas xml": Writer(by_pandas(edge_frame, "to_xml", parser="etree"), "xml", readable=False),
    "pandas pickle": Writer(by_pandas(edge_frame, "to_pickle"), "pkl", readable=False),
    "pandas matrix": Writer(by_pandas(nx.to_pandas_adjacency, "to_csv"), "csv", "loops"),
    "pandas matrix, no index": Writer(
        by_pandas(nx.to_pandas_adjacency, "to_csv", index=False), "csv", "loops"
    ),
    "pandas matrix, margins": Writer(by_pandas(with_margins, "to_csv"), "csv", "loops"),
    "pandas matrix, string": Writer(by_pandas(nx.to_pandas_adjacency, "to_string"), "txt", "loops"),
    "pandas matrix, xlsx": Writer(by_pandas(nx.to_pandas_adjacency, "to_excel"), "xlsx", "loops"),
    "pandas matrix, json": Writer(by_pandas(nx.to_pandas_adjacency, "to_json"), "json", readable=False),
    "pandas matrix, split": Writer(
        by_pandas(nx.to_pandas_adjacency, "to_json", orient="split"), "json", "loops"
    ),
    "scipy mmwrite": Writer(by_array(scipy.io.mmwrite, nx.to_scipy_sparse_array), "mtx", "loops names", 1),
    "scipy mmwrite, dense": Writer(by_array(scipy.io.mmwrite), "mtx", "loops names", 1),
    "scipy npz": Writer(by_array(scipy.sparse.save_npz, nx.to_scipy_sparse_array), "npz", readable=False),
    "scipy savemat": Writer(
        by_array(lambda path, a: scipy.io.savemat(path, {"a": a})), "mat", readable=False
    ),
    "scipy hb_write": Writer(
        by_array(lambda path, a: scipy.io.hb_write(str(path), scipy.sparse.csc_array(a))),
        "hb",
        readable=False,
    ),
    "numpy savetxt": Writer(by_array(np.savetxt), "txt", "loops names"),
    "numpy savetxt, commas": Writer(by_array(np.savetxt, fmt="%g", delimiter=","), "csv", "loops names"),
    "numpy save": Writer(by_array(np.save), "npy", readable=False),
}
NAMES = [
    ["ash", "birch", "cedar", "elm", "fir", "oak", "yew"],
    list("0123456"),
    list("7351642"),
    ["Koeln", "b", "n1", "n2", "x.y", "007", "a_b"],
]
WEIGHTS = st.sampled_from([1, 2, 3, 5, 12, 0.5, 2.25])


@st.composite
def graphs(draw):
    names = draw(st.sampled_from(NAMES))[: draw(st.integers(2, 7))]
    graph = draw(st.sampled_from([nx.DiGraph, nx.Graph]))()
    graph.add_nodes_from(names)
    ends = st.sampled_from(names)
    graph.add_weighted_edges_from(draw(st.lists(st.tuples(ends, ends, WEIGHTS), min_size=1, max_size=12)))
    return graph


def expected(graph, writer):
    """The vertices and the arcs that the file holds."""
    loses = writer.loses.split()
    name = {v: str(at + writer.first) if "names" in loses else v for at, v in enumerate(graph)}
    both = "arrows" in loses or (not graph.is_directed() and "direction" not in loses)
    arcs = Counter()
    for u, v, w in graph.edges(data="weight"):
        for pair in {(u, v), (v, u)} if both else [(u, v)]:
            if u != v or "loops" not in loses:
                arcs[name[pair[0]], name[pair[1]]] += 1 if "weights" in loses else Fraction(str(w))
    return {name[v] for v in graph if graph.degree(v) or "isolated" not in loses}, arcs


def found(loaded):
    names = [loaded.captions.get(name, name) for name in loaded.labels]
    edges = (*loaded.instance.edges, *loaded.instance.loops)
    return set(names), Counter({(names[u], names[v]): w for u, v, w in edges})


def unordered(arcs):
    return sorted((sorted(pair), w) for pair, w in arcs.items())


ORDINARY = nx.DiGraph()
ORDINARY.add_weighted_edges_from(
    zip(
        ["ash", "ash", "birch", "cedar", "elm", "fir"],
        ["birch", "elm", "cedar", "ash", "fir", "ash"],
        [3, 2.25, 1, 5, 12, 2],
        strict=True,
    )
)


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=12)
@given(graphs())
@example(ORDINARY)
def test_what_libraries_write_is_read_back_or_refused(tmp_path_factory, name, graph):
    writer = WRITERS[name]
    path = tmp_path_factory.getbasetemp() / f"written.{writer.suffix}"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        writer.write(graph, path)
    for ignore in (False, True):
        try:
            vertices, arcs = found(read_instance(path, "dfes", ignore_weights=ignore))
        except InputError:
            assert graph is not ORDINARY or not writer.readable
            continue
        right_vertices, right_arcs = expected(
            graph, writer._replace(loses=writer.loses + " weights" * ignore)
        )
        if not graph.is_directed() and "direction" in writer.loses:  # Either end may have been written first.
            arcs, right_arcs = unordered(arcs), unordered(right_arcs)
        assert (vertices, arcs) == (right_vertices, right_arcs)


@pytest.mark.parametrize("write", [nx.write_graph6, nx.write_sparse6])
def test_graph6_and_sparse6(tmp_path, write):
    graph = nx.gnm_random_graph(70, 90, seed=1)
    write(graph, tmp_path / "g")
    instance = read_instance(tmp_path / "g", "ula").instance
    assert (instance.n, instance.edges) == (70, tuple(sorted((*sorted(edge), 1) for edge in graph.edges)))
