from ..evidence import EvidenceChecker
from ..ledger import Claim

CLAIMS: tuple[Claim, ...] = ()
EVIDENCE: dict[str, EvidenceChecker] = {}
