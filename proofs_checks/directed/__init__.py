"""The claims of Sections 4 and 5, each callable on anyone's data. A false claim raises a Violation.

Vertices are the numbers 0…n−1, also in witnesses, and numbers are ints or Fractions.
"""

from ..evidence import EvidenceChecker
from ..ledger import Claim
from . import (
    charging,
    circle,
    cut,
    double_metric,
    dual,
    embedding,
    growth,
    half_volume,
    metric,
    radius,
    recursion,
    runs,
    separator,
    spreading,
    volume,
)
from .charging import Charging, Step, check_charging, check_dpla_guarantee, dpla_factor
from .circle import check_circle, check_thirds, check_unrolling, dca_factor, part_instance
from .cut import check_sphere_cut
from .double_metric import DoubleMetric, check_double_metric
from .dual import SpreadingRow, check_spreading_dual
from .embedding import check_embedding, embed
from .growth import check_slow_growth
from .half_volume import check_half_volume
from .metric import Metric, check_triangle_inequality
from .radius import check_radius
from .recursion import Split, check_approx_dpla
from .separator import (
    Region,
    SeparatorMetric,
    SeparatorRow,
    check_separator,
    check_separator_dual,
    check_separator_metric,
)
from .spreading import check_spreading, least_spread_sets
from .volume import Piece, VolumeFunction, check_volume_monotone, volume_function

CLAIMS: tuple[Claim, ...] = (
    separator.SEPARATOR_METRIC,
    separator.SEPARATOR_DUAL,
    separator.REGION,
    separator.SEPARATOR,
    circle.THIRDS,
    circle.UNROLLING,
    circle.CROSSING,
    circle.DOUBLING,
    circle.DCA_GUARANTEE,
    double_metric.DOMINATION,
    metric.TRIANGLE,
    spreading.SPREADING,
    double_metric.SIGNS,
    embedding.EMBEDDING,
    dual.DUAL,
    volume.MONOTONE,
    growth.GROWTH,
    cut.LIGHT_CUT,
    radius.RADIUS,
    recursion.APPROXDPLA,
    half_volume.HALF_VOLUME,
    charging.RECURSION,
    charging.POTENTIAL,
    charging.DPLA_GUARANTEE,
)

EVIDENCE: dict[str, EvidenceChecker] = {
    "approx-dpla": runs.approx_dpla_finding,
    "approx-dca": runs.approx_dca_finding,
    "spreading-dual": runs.spreading_dual_finding,
    "separator-dual": runs.separator_dual_finding,
}

__all__ = [
    "Charging",
    "DoubleMetric",
    "Metric",
    "Piece",
    "Region",
    "SeparatorMetric",
    "SeparatorRow",
    "Split",
    "SpreadingRow",
    "Step",
    "VolumeFunction",
    "check_approx_dpla",
    "check_charging",
    "check_circle",
    "check_double_metric",
    "check_dpla_guarantee",
    "check_embedding",
    "check_half_volume",
    "check_radius",
    "check_separator",
    "check_separator_dual",
    "check_separator_metric",
    "check_slow_growth",
    "check_sphere_cut",
    "check_spreading",
    "check_spreading_dual",
    "check_thirds",
    "check_triangle_inequality",
    "check_unrolling",
    "check_volume_monotone",
    "dca_factor",
    "dpla_factor",
    "embed",
    "least_spread_sets",
    "part_instance",
    "volume_function",
]
