"""The evidence "optimality": disjoint sets of vertices, each with a proof of a bound on its own subgraph.

Deleting vertices from an order turns no edge round and lengthens none, on the line or on the circle. So the
edges inside a part cost at least that part's optimum, and the bounds add.
"""

from collections.abc import Sequence
from fractions import Fraction

from ..arrangement import Order, round_up_bound
from ..bounds import check_packing
from ..evidence import Finding
from ..fields import Field
from ..gate import gated
from ..instance import Instance
from ..ledger import Claim, Ledger
from .rotation import check_rotation_program
from .subsets import check_subset_program
from .tree import check_branching_tree

PARTS = Claim("Disjoint parts", "Lower bounds on subgraphs without a common vertex add up.")

_PROGRAMS = {"subsets": check_subset_program, "rotation": check_rotation_program}
_KEYS = ("vertices", "bound", "proof")


@gated
def check_optimality(instance: Instance, order: Order, evidence: Field, ledger: Ledger) -> Finding:
    evidence.only(("kind", "parts"))
    parts = evidence["parts"].items()
    subgraphs = split(instance, [part["vertices"].integers(0, instance.n) for part in parts])
    total = Fraction(0)
    for part, subgraph in zip(parts, subgraphs, strict=True):
        bound, proof = part["bound"].rational(), part["proof"].text([*_PROGRAMS, "tree", "packing"])
        if proof == "tree":
            part.only((*_KEYS, "tree"))
            check_branching_tree(subgraph, bound, part["tree"], ledger=ledger)
        elif proof == "packing":
            part.only((*_KEYS, "packing"))
            packed = round_up_bound(subgraph, check_packing(subgraph, part["packing"], ledger=ledger))
            PARTS.require_at_most(bound, packed, "bound ≤ the packing's bound", part=part.path)
        else:
            part.only(_KEYS)
            _PROGRAMS[proof](subgraph, bound, ledger=ledger)
        total += bound
    ledger.record(PARTS)
    return Finding(total)


def split(instance: Instance, parts: Sequence[Sequence[int]]) -> list[Instance]:
    """The subgraph of each part, in which vertex i is `part[i]`. Takes one pass over the edges."""
    home: dict[int, int] = {}
    index: dict[int, int] = {}
    for number, part in enumerate(parts):
        PARTS.require(list(part) == sorted(part), "vertices in ascending order", part=number)
        for i, v in enumerate(part):
            PARTS.require(v not in home, "no vertex twice", vertex=instance.names[v])
            home[v], index[v] = number, i
    if len(parts) == 1 and len(home) == instance.n:
        return [instance.without_loops()]
    weights, unit = instance.integer_weights
    columns: list[tuple[list[int], list[int], list[int]]] = [([], [], []) for _ in parts]
    for u, v, w in zip(instance.sources, instance.targets, weights, strict=True):
        if u in home and home[u] == home.get(v):
            sources, targets, inside = columns[home[u]]
            sources.append(index[u])
            targets.append(index[v])
            inside.append(w)
    return [
        instance.with_columns(tuple(instance.names[v] for v in part), edges, unit)
        for part, edges in zip(parts, columns, strict=True)
    ]
