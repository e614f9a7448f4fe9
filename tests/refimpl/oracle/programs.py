"""Programs for the judge, most of them wrong on purpose: python programs.py NAME"""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[3] / "examples"))
import client

client.MAX_VERTICES = 5
name = sys.argv[1]


def misread(request):
    edges = request["edges"]
    if name == "counter-clockwise":
        return request | {"edges": [[v, u, w] for u, v, w in edges]}
    if name == "last-parallel":
        return request | {"edges": list({(u, v): [u, v, w] for u, v, w in edges}.values())}
    if name == "no-loops":
        return request | {"edges": [edge for edge in edges if edge[0] != edge[1]]}
    if name == "no-zeros":
        return request | {"edges": [edge for edge in edges if edge[2]]}
    if name == "p-and-q":
        return request | {"p": request["q"], "q": request["p"]}
    if name == "line":
        return request | {"problem": "ula"}
    if name == "n-from-edges":
        return request | {"n": max([-1, *(end for edge in edges for end in edge[:2])]) + 1}
    return request


def spoil(answer, request):
    order, n = answer["order"], request["n"]
    changes = {
        "positions": {"order": [order.index(v) for v in sorted(order)]},
        "from-one": {"order": [v + 1 for v in order]},
        "overflow": {"cost": answer["cost"] % 2**32},
        "high-bound": {"lower_bound": answer["cost"] + (n > 3)},
        "wrong-tau": {"tau": float(answer["cost"])},
        "flat-metric": {
            "metric": {"right": [0.5] * len(request["edges"]), "left": [0] * len(request["edges"])}
        },
        "names": {"order": [str(v) for v in order]},
        "wrong-id": {"id": 0},
        "skips": {"skip": "not today"},
    }
    return answer | changes.get(name, {})


def misbehave(request, served):
    if name == "raises" and request["n"] > 2:
        raise ValueError("three is too many")
    if name == "killed" and request["edges"]:
        os.kill(os.getpid(), 9)
    if name == "silent" or (name == "tires" and served):
        sys.exit(name == "tires")
    if name == "hangs":
        child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"])
        Path("child").write_text(str(child.pid))
        time.sleep(60)
    if name == "chatty":
        print("solving...")
    if name == "noisy":
        sys.stderr.write("noise" * 30_000)
    if name in ("floods", "blank-lines"):
        for _ in range(10_000):
            sys.stdout.write(("x" if name == "floods" else "\n") * 10_000)
        time.sleep(60)


for served, line in enumerate(sys.stdin.readlines() if name == "reads-all" else sys.stdin):
    request = json.loads(line)
    misbehave(request, served)
    answer = client.answer(misread(request))
    print(json.dumps(spoil(answer, request) if "order" in answer else answer), flush=True)
    if name == "one-line":
        break
