"""The lemma laboratory: how true, and how tight, is each claim? See docs/laboratory.md."""

from .campaign import Campaign, verify
from .cases import Case, find_case
from .conjectures import Conjecture, Trial
from .families import FAMILIES, Family
from .findings import Findings, Row

__all__ = [
    "FAMILIES",
    "Campaign",
    "Case",
    "Conjecture",
    "Family",
    "Findings",
    "Row",
    "Trial",
    "find_case",
    "verify",
]
