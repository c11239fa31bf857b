# `mtcat run` gives this as the first profile, so that any profile of yours can change it.
cores: all
# Snakemake's usual rate, over a longer span. Every job leaves a timer that wakes the scheduler once
# in each span until the run ends, and at the usual 1 s that keeps much of a core busy.
max-jobs-per-timespan: 6000/1m
