"""Where things are. Results lie in the working directory, which is usually the project's folder."""

import os
import re
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent.parent
WORKFLOW = PACKAGE.parent
ROOT = WORKFLOW.parent
CONFIG = Path("config/config.yaml")
SCHEMA = WORKFLOW / "schemas" / "config.schema.yaml"
DATA = Path("data")
RESULTS = Path("results")
RECORDS = Path(".snakemake")
SUPPLEMENT = RESULTS / "supplement.pdf"
ARCHIVE = RESULTS / "supplement.zip"
# The variable of the environment that holds the folder from which `mtcat run` was called.
CALLER = "MTCAT_CALLER"
POINT_NAME = re.compile(r"n\d+_kg[^/]+_seed\d+_[0-9a-f]{12}")

# What makes up a project, apart from its results. pyproject.toml puts the same into the wheel.
PROJECT = (
    ".gitattributes",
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


def project_file(name: str | Path) -> str:
    """A file of the project, relative to the working directory so that it survives a move."""
    return os.path.relpath(ROOT / name)


def results_folder(result: Path) -> Path:
    """The results/ in which a file lies. A module's `prefix` puts that inside another folder."""
    for folder in result.parents:
        if folder.name == RESULTS.name:
            return folder
    return RESULTS


def files_under(path: Path) -> list[Path]:
    """The file itself, or those in the folder, without caches, hidden files and backups."""
    if not path.is_dir():
        return [path] if path.exists() else []
    kept = (p for p in path.iterdir() if not p.name.startswith((".", "__pycache__")))
    return [file for entry in sorted(kept) if entry.name[-1] != "~" for file in files_under(entry)]
