"""Keeps the caller's settings from changing results. Uses the standard library alone."""

import atexit
import gc
import os
import tempfile
from pathlib import Path


def prepare_environment() -> None:
    """Changes os.environ. Call it before importing Matplotlib, Numba or Snakemake."""
    # Jupyter exports a backend that only it has, and a personal matplotlibrc restyles figures.
    os.environ["MPLBACKEND"] = "agg"
    os.environ["MATPLOTLIBRC"] = os.devnull
    for name in list(os.environ):
        if name.startswith(("NUMBA_", "PANDAS_", "SCIPY_")) and name != "NUMBA_CACHE_DIR":
            del os.environ[name]
    _find_room_for_caches()


def use_one_blas_thread() -> None:
    """Call before importing NumPy. Sums then round alike on any number of cores, and the small
    matrices used here go faster."""
    for library in ("OPENBLAS_NUM", "OMP_NUM", "MKL_NUM", "VECLIB_MAXIMUM"):
        os.environ[f"{library}_THREADS"] = "1"


def collect_garbage_seldom() -> None:
    """Call before importing large libraries. A short process would spend a fifth of its time on
    looking for garbage among their many objects, as they load and again as it ends."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def _find_room_for_caches() -> None:
    """HOME itself stays if there is one, since a data file may be named by `~`."""
    try:
        home = Path.home()
    except RuntimeError:  # a container's user may have no entry in /etc/passwd
        home = _spare_folder()
        os.environ["HOME"] = str(home)
    for name, usual in (("XDG_CACHE_HOME", ".cache"), ("MPLCONFIGDIR", ".config/matplotlib")):
        chosen = os.environ.get(name)
        if not (_can_write(Path(chosen)) if chosen else home.is_dir() and _can_write(home / usual)):
            os.environ[name] = str(_spare_folder())
    for name in ("NUMBA_CACHE_DIR", "PIP_CACHE_DIR", "UV_CACHE_DIR"):
        if name in os.environ and not _can_write(Path(os.environ[name])):
            del os.environ[name]


def _can_write(folder: Path) -> bool:
    """Tries it, since permissions say nothing of a full quota or a read-only mount."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder):
            return True
    except OSError:
        return False


def _spare_folder() -> Path:
    """The same from run to run, unless someone else could plant cached code in it."""
    folder = Path(tempfile.gettempdir()) / f"mtcat-cache-{os.getuid()}"
    try:
        folder.mkdir(mode=0o700, exist_ok=True)
        status = folder.lstat()
        if status.st_uid == os.getuid() and not status.st_mode & 0o022:
            return folder
    except OSError:
        pass
    return Path(tempfile.mkdtemp(prefix="mtcat-cache-"))
