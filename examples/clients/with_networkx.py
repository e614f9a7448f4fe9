"""networkx as a client: a depth-first order for directed problems, and a spectral one for undirected."""

import json
import sys

import networkx as nx

for line in sys.stdin:
    request = json.loads(line)
    undirected = request["problem"] in ("ula", "uca")
    graph: "nx.MultiGraph[int]" = nx.MultiGraph() if undirected else nx.MultiDiGraph()
    graph.add_nodes_from(range(request["n"]))
    graph.add_weighted_edges_from(request["edges"])
    if undirected and request["n"]:
        order = nx.spectral_ordering(graph, method="tracemin_lu", seed=0)
    else:
        order = list(nx.dfs_postorder_nodes(graph))[::-1]
    print(json.dumps({"order": order}), flush=True)
