"""Where things are. Paths are relative to the project's folder, so that it can be moved."""

from pathlib import Path

from mtcat.fingerprint import PACKAGE

CONFIG = Path("config/config.yaml")
SCHEMA = PACKAGE.parent / "schemas" / "config.schema.yaml"
DATA = Path("data")
RESULTS = Path("results")
RECEIPTS = RESULTS / ".receipts"
RUN_LOCK = RESULTS / ".lock"
JOB_FILES = RESULTS / ".jobs"

# What makes up a project, apart from its results. pyproject.toml puts the same into the wheel.
PROJECT = (
    ".gitignore",
    "CITATION.cff",
    "LICENSE",
    "README.md",
    "Snakefile",
    "benchmarks",
    "config",
    "data",
    "docs",
    "environment.yml",
    "profiles",
    "pyproject.toml",
    "reproduce",
    "requirements.lock",
    "results/README.md",
    "tests",
    "workflow",
)


def files_under(path: Path) -> list[Path]:
    """The file itself, or those in the folder, without caches, hidden files and backups."""
    if not path.is_dir():
        return [path] if path.exists() else []
    kept = (p for p in path.iterdir() if not p.name.startswith((".", "__pycache__")))
    return [file for entry in sorted(kept) if entry.name[-1] != "~" for file in files_under(entry)]
