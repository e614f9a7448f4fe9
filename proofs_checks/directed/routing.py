"""Trees of paths, which both dual solutions use to turn distances into edge lengths.

Edge number e, from u to v, gives the arc 2e from u to v and the arc 2e+1 from v to u.
"""

from collections.abc import Iterator, Sequence

from ..instance import Instance
from ..ledger import Claim


def arc_ends(instance: Instance) -> list[tuple[int, int]]:
    """The (tail, head) of each arc."""
    return [ends for u, v, _ in instance.edges for ends in ((u, v), (v, u))]


def require_members(claim: Claim, n: int, members: Sequence[int], row: int) -> None:
    claim.require(bool(members) and min(members) >= 0 and max(members) < n, "a set of vertices", row=row)
    claim.require_equal(len(set(members)), len(members), "no member twice", row=row)


def paths_through(
    claim: Claim, ends: Sequence[tuple[int, int]], members: Sequence[int], tree: Sequence[int], row: int
) -> Iterator[tuple[int, int]]:
    """(arc, how many of the paths from members[0] to the other members use it), for each arc of `tree`.

    Each arc of the tree must lead from a vertex that was reached before to a new one.
    """
    below = {members[0]: 0}
    for arc in tree:
        if not 0 <= arc < len(ends):
            raise claim.violation("arcs of the graph", row=row, arc=arc)
        tail, head = ends[arc]
        if tail not in below or head in below:
            raise claim.violation("a tree grown from the root", row=row, arc=arc)
        below[head] = 0
    for member in members:
        if member not in below:
            raise claim.violation("a path for each member", row=row, member=member)
        below[member] = 1
    for arc in reversed(tree):
        tail, head = ends[arc]
        below[tail] += below[head]
        yield arc, below[head]
