"""Keeps linear algebra on one thread."""

import os


def use_one_blas_thread() -> None:
    """Call before importing NumPy. Sums then round alike on any number of cores, and the small
    matrices used here go faster."""
    for library in ("OPENBLAS_NUM", "OMP_NUM", "MKL_NUM", "VECLIB_MAXIMUM"):
        os.environ[f"{library}_THREADS"] = "1"
