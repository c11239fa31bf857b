"""The findings of page one and the discussion, which repeat those of the sections."""

from scripts.findings.evidence import Evidence
from scripts.findings.quoting import Numbers
from scripts.paper.ageing import findings as ageing
from scripts.paper.conversion import findings as conversion
from scripts.paper.cruz import findings as cruz
from scripts.paper.growth import findings as growth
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
        ageing.likeness,
        ageing.gardner_r_free,
        ageing.gardner_all_free,
        growth.window_bounds,
    ):
        finding(found)
    return growth.table_3(found)


def what_is_new(found: Evidence) -> Numbers:
    for finding in (
        ageing.growing,
        cruz.measured_means,
        conversion.paper_conversion,
        conversion.for_net,
        conversion.net_depends,
    ):
        finding(found)
    return conversion.against_net(found)
