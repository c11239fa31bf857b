# `mtcat run` gives this as the first profile, so that any profile of yours can change it.
cores: all
# The usual rate, over a longer span. Snakemake goes through all waiting jobs once in each span for
# every job that has finished, which at 100/1s takes a tenth of a core.
max-jobs-per-timespan: 1000/10s
