"""igraph's feedback arc set as a client for dfes: python with_igraph.py [eades|ip]"""

import json
import sys

import igraph

method = sys.argv[1] if sys.argv[1:] else "eades"

for line in sys.stdin:
    request = json.loads(line)
    answer: dict[str, object] = {"skip": "only dfes"}
    if request["problem"] == "dfes":
        edges = [edge for edge in request["edges"] if edge[0] != edge[1]]
        graph = igraph.Graph(request["n"], [edge[:2] for edge in edges], directed=True)
        graph.delete_edges(graph.feedback_arc_set([edge[2] for edge in edges], method=method))
        answer = {"order": graph.topological_sorting()}
    print(json.dumps(answer), flush=True)
