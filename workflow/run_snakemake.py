"""Snakemake's own command, as `mtcat run` starts it: quicker to begin, and quicker to end."""

import gc
import sys
import threading

if __name__ == "__main__":
    gc.set_threshold(200_000)  # collecting at the usual pace is a fifth of the start's time
    from snakemake.cli import main

    sys.argv[0] = "snakemake"  # the name in its messages
    try:
        main()
    finally:
        # Python would wait for the timers of max-jobs-per-timespan: see profiles/all_cores/.
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()
        gc.freeze()  # nor is there any need to collect on the way out
