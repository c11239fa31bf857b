# Regenerates "Microtubule catastrophe from protofilament dynamics". Run it with ./reproduce.

import sys

sys.path.insert(0, f"{workflow.basedir}/workflow")

from mtcat.pipeline.wiring import Wiring

# Reads config/config.yaml under any --config or --configfile, checks it, and plans every job.
wiring = Wiring(overrides=config)


report: "workflow/report/workflow.rst"


wildcard_constraints:
    name="[^/]+",


include: "workflow/rules/points.smk"
include: "workflow/rules/sweeps.smk"
include: "workflow/rules/analysis.smk"
include: "workflow/rules/fits.smk"
include: "workflow/rules/paper.smk"


onstart:
    wiring.start()


rule all:
    default_target: True
    input:
        wiring.default_targets(),
    localrule: True
