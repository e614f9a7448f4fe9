"""From a graph to an instance of a problem, saying what was done."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal
from unicodedata import normalize

from proofs_checks import InputError, Instance, make_instance
from proofs_checks.instance import UNDIRECTED, Edge

from .graph import Graph, counted, shown
from .numbers import amount


@dataclass(frozen=True)
class Loaded:
    """An instance, the caller's label of each of its vertices, and notes on how the input was read."""

    instance: Instance
    labels: tuple[Hashable, ...]
    notes: tuple[str, ...]


def exact_amount(value: object, place: str, what: str) -> Fraction:
    """A Python or numpy number, or its text. A float counts as the shortest decimal that gives it: 0.1 is 1/10."""
    try:
        text = str(value).strip()
    except ValueError:
        raise InputError(f"{place}: {what} has too many digits") from None
    return amount({"True": "1", "False": "0"}.get(text, text), place, what)


def to_instance(graph: Graph, names: Sequence[str], problem: str, p: object, q: object) -> Loaded:
    notes = list(graph.notes)
    if problem == "dpla":
        p, q = (graph.penalties.get(key) if value is None else value for key, value in (("p", p), ("q", q)))
        notes += [f"{key} was not given, and is 1" for key, value in (("p", p), ("q", q)) if value is None]
    edges = _edges(graph, problem in UNDIRECTED, notes)
    right = None if q is None else exact_amount(q, "q", "the penalty")
    instance = make_instance(problem, names, edges, p=_left_penalty(p), q=right)
    notes += _describe(instance, edges)
    return Loaded(instance, tuple(graph.vertices), tuple(notes))


def _left_penalty(p: object) -> Fraction | Literal["inf"] | None:
    if p is None:
        return None
    infinite = not isinstance(p, int | Fraction) and str(p).lower() in ("inf", "infinity", "∞")
    return "inf" if infinite else exact_amount(p, "p", "the penalty")


def _edges(graph: Graph, undirected: bool, notes: list[str]) -> list[Edge]:
    if not undirected:
        if graph.links:
            notes.append("the problem is directed, so each undirected edge goes both ways")
        return graph.arcs + graph.links + [(v, u, w) for u, v, w in graph.links if u != v]
    if graph.is_matrix and graph.arcs and Counter(graph.arcs) == Counter((v, u, w) for u, v, w in graph.arcs):
        notes.append("the matrix is symmetric, so each pair counts once")
        return [(u, v, w) for u, v, w in graph.arcs if u < v]
    return graph.arcs + graph.links


def _describe(instance: Instance, edges: list[Edge]) -> Iterator[str]:
    loops = sum(u == v for u, v, _ in edges)
    if loops:
        yield f"{counted(loops, 'loop')} {'always paid for' if instance.problem == 'dfes' else 'dropped'}"
    if merged := len(edges) - loops - len(instance.edges):
        kind = "parallel or opposite" if instance.problem in UNDIRECTED else "parallel"
        yield f"{counted(merged, kind + ' edge')} added to an earlier one"
    if not instance.n:
        yield "the graph has no vertices"
    spellings: dict[str, str] = {}
    for name in instance.names:
        if (other := spellings.setdefault(normalize("NFKC", name).casefold().rstrip("."), name)) != name:
            yield f"{shown(other)} and {shown(name)} are different vertices"
            break
    touched = {end for u, v, _ in edges for end in (u, v)}
    if isolated := [name for v, name in enumerate(instance.names) if v not in touched]:
        listing = ", ".join(map(shown, isolated[:3])) + (", ..." if isolated[3:] else "")
        yield f"n includes {counted(len(isolated), 'isolated vertex', 'isolated vertices')}: {listing}"
