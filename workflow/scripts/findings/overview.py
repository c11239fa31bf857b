"""The findings of page one and the discussion, which repeat those of the sections."""

from scripts.findings.evidence import Evidence
from scripts.findings.quoting import Numbers
from scripts.paper.ageing import findings as ageing
from scripts.paper.beyond import findings as beyond
from scripts.paper.conversion import findings as conversion
from scripts.paper.growth import findings as growth
from scripts.paper.n_star import findings as n_star
from scripts.paper.protofilament import findings as protofilament


def partial(found: Evidence) -> Numbers:
    found.row("claims", headline=True, verdict="reproduced")
    found.row("claims", headline=True, verdict=["differs", "in part"])
    return {}


def what_holds(found: Evidence) -> Numbers:
    for finding in (
        protofilament.closed_forms,
        protofilament.inverse_growth,
        protofilament.gamma_constant,
        ageing.ageing_shapes,
        ageing.gardner_r_free,
        growth.window_bounds,
    ):
        finding(found)
    return growth.table_3(found)


def conversion_matters(found: Evidence) -> Numbers:
    ageing.growing(found)
    conversion.washout_tests_the_start(found)
    return conversion.net_fit(found)


def what_follows(found: Evidence) -> Numbers:
    for finding in (n_star.several_steps, n_star.n_star_moves, n_star.recordings):
        finding(found)
    return beyond.washout_law(found)
