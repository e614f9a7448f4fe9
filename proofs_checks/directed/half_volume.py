"""The footnote to APPROXDPLA: one of the two spheres has at most half the volume."""

from ..gate import Amount, gated
from ..ledger import UNRECORDED, Claim, Ledger

HALF_VOLUME = Claim(
    "Half volume",
    "The sphere from s and the reverse sphere to t together have at most Vol(G); the smaller is cut off.",
)


@gated
def check_half_volume(chosen: Amount, other: Amount, full: Amount, *, ledger: Ledger = UNRECORDED) -> None:
    """Takes the volumes of the sphere that is cut off, of the other one, and of the subgraph."""
    HALF_VOLUME.require_at_most(chosen, other, "the chosen sphere's volume ≤ the other's")
    ledger.at_most(HALF_VOLUME, chosen + other, full, "the two spheres' volumes ≤ Vol(G)")
