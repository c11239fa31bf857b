# Regenerates "Microtubule catastrophe from protofilament dynamics". Run it with ./reproduce.

import sys

# The project runs its own copy of the library, whatever else is installed.
sys.path.insert(0, f"{workflow.current_basedir}/workflow")

from mtcat.project.config import config_file, load_config, plain_errors
from mtcat.project.rules import complete_rules


configfile: config_file()


with plain_errors():
    config = load_config(config)  # checks it against workflow/schemas/config.schema.yaml


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/functions.smk"
include: "workflow/rules/outputs.smk"
include: "workflow/rules/points.smk"
include: "workflow/rules/fits.smk"
include: "workflow/rules/sweeps.smk"
include: "workflow/scripts/paper/protofilament/rules.smk"
include: "workflow/scripts/paper/ageing/rules.smk"
include: "workflow/scripts/paper/growth/rules.smk"
include: "workflow/scripts/paper/cruz/rules.smk"
include: "workflow/scripts/paper/conversion/rules.smk"
include: "workflow/scripts/paper/n_star/rules.smk"
include: "workflow/scripts/paper/beyond/rules.smk"
include: "workflow/rules/claims.smk"
include: "workflow/rules/article.smk"
include: "workflow/rules/archive.smk"


rule all:
    default_target: True
    input:
        "results/supplement.pdf",
        "results/further.pdf",
        rules.supplement.input,
        rules.further.input,
        expand(rules.describe.output, dataset=DESCRIBED),
        [file for name in DESCRIBED for file in DATASETS[name].further_results],


# Has each rule above watch the data among its inputs, and stay out of a queue unless it is `queued`.
complete_rules(workflow)
