"""The findings on one protofilament."""

from scripts.findings.evidence import Evidence, require
from scripts.findings.quoting import Numbers, fixed, percent


def closed_forms(found: Evidence) -> Numbers:
    found.verdicts("reproduced", "conclusion_closed_forms", "conclusion_related_models")
    misprints = set(found.rows("claims", verdict="misprint").id)
    require(misprints == {"eq16", "eq12_rescue"}, "only Eqs. 12 and 16 have slips")
    return {}


def inverse_growth(found: Evidence) -> Numbers:
    found.verdicts("reproduced", "conclusion_inverse_growth", "conclusion_rescue")
    without, with_rescue = found.verdicts("reproduced", "slope_no_rescue", "slope_rescue")
    return {"without": fixed(without, 2), "with": fixed(with_rescue, 2)}


def gamma_constant(found: Evidence) -> Numbers:
    found.verdicts("in part", "conclusion_gamma")
    rows = [found.row("analysis/gamma", r=r, k_h=k_h) for r, k_h in ((0.007, 4), (0.1, 0.5))]
    for row in rows:
        require(abs(row["ratio"] - 1 - row["r"] / row["k_h"]) < 1e-3, "Γ has k_h + r for k_h")
    return {"small": percent(rows[0]["ratio"] - 1, 1), "large": percent(rows[1]["ratio"] - 1)}
