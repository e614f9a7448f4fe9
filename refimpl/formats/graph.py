"""A graph as a reader finds it, before a problem's conventions are applied."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from fractions import Fraction

from proofs_checks import InputError
from proofs_checks.errors import abridged
from proofs_checks.instance import Edge
from proofs_checks.limits import MAX_EDGES, MAX_VERTICES

ONE = Fraction(1)


@dataclass(frozen=True)
class Options:
    """How to read. None means to detect."""

    weight: str | None = None
    ignore_weights: bool = False
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None


@dataclass
class Graph:
    """`arcs` are directed and `links` are not. `penalties` holds a p and q that the file gave."""

    vertices: dict[Hashable, int] = field(default_factory=dict)
    arcs: list[Edge] = field(default_factory=list)
    links: list[Edge] = field(default_factory=list)
    is_matrix: bool = False
    penalties: dict[str, object] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @staticmethod
    def numbered(n: int, first: int, place: str, *, is_matrix: bool = False) -> "Graph":
        """n vertices, named by the numbers from `first` on."""
        if n > MAX_VERTICES:
            raise InputError(f"{place}: {abridged(n, 40)} vertices are more than the limit of {MAX_VERTICES}")
        return Graph({str(first + v): v for v in range(n)}, is_matrix=is_matrix)

    def vertex(self, label: Hashable) -> int:
        index = self.vertices.setdefault(label, len(self.vertices))
        if index >= MAX_VERTICES:
            raise InputError(f"more vertices than the limit of {MAX_VERTICES}")
        return index

    def add(self, u: int, v: int, weight: Fraction, *, directed: bool = True) -> None:
        (self.arcs if directed else self.links).append((u, v, weight))
        if len(self.arcs) + len(self.links) > MAX_EDGES:
            raise InputError(f"more edges than the limit of {MAX_EDGES}")


def shown(value: object) -> str:
    """A piece of the input, for a message."""
    return abridged(repr(value) if isinstance(value, str) else value, 40)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def ambiguous(what: str, first: str, second: str) -> InputError:
    return InputError(f"this could be {what}: say which with --format {first} or --format {second}")


def require_count(place: str, promised: int, found: int, what: str) -> None:
    if promised != found:
        hint = "; is the file cut short?" if found < promised else ""
        raise InputError(f"{place}: {abridged(promised, 40)} {what} expected, but {found} found{hint}")
