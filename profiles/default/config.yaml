# Snakemake reads this by itself. Results are judged by their receipts (docs/architecture.md),
# which makes Snakemake's own records unnecessary, and its lock would outlive a killed run.
rerun-triggers: mtime
ignore-incomplete: true
nolock: true
scheduler: greedy # the default solves an integer program before every job
