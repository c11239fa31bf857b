"""The files of the article and of further.pdf, and the figures and tables that each shows."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from mtcat.errors import InputError
from mtcat.project.layout import WORKFLOW, files_under, project_file

_FOLDER = WORKFLOW / "supplement"
_FURTHER = "further.typ"
_FILES = sorted({_FOLDER / "article.typ", *files_under(_FOLDER)})
ARTICLE = [project_file(path) for path in _FILES if path.name != _FURTHER]
# Its own text, the template, and any pictures and fonts.
FURTHER = [
    project_file(path)
    for path in _FILES
    if path.name in (_FURTHER, "template.typ") or path.suffix != ".typ"
]
# Comments are matched too, so that a call within one is passed over.
_CALL = re.compile(r'(?s:/\*.*?\*/)|(?<!\S)//.*|show-(figure|table)\(\s*"([^"]+)"')


def in_article(kind: str, suffixes: list[str]) -> list[str]:
    """The files of each figure or table that the article's text shows."""
    texts = [path for path in files_under(_FOLDER) if path.name != _FURTHER]
    return _results(texts, kind, suffixes)


def in_further(kind: str, suffixes: list[str]) -> list[str]:
    """The same for further.pdf."""
    return _results(files_under(_FOLDER / _FURTHER), kind, suffixes)


def further_labels() -> list[str]:
    """Such as figure_growing, in the order of further.pdf. That order gives them their numbers."""
    return [Path(stem).name for _, stem in _shown(files_under(_FOLDER / _FURTHER))]


def require_rules(is_made: Callable[[str], bool]) -> None:
    """Snakemake would miss the file of a misspelt figure, but could not say where the slip is."""
    for place, stem in _shown(files_under(_FOLDER)):
        if not is_made(f"{stem}.txt"):
            raise InputError(f"{place}: no rule makes results/{stem}; mend the name, or add a rule")


def _results(texts: list[Path], kind: str, suffixes: list[str]) -> list[str]:
    stems = dict.fromkeys(stem for _, stem in _shown(texts) if stem.startswith(kind))
    return [f"results/{stem}.{end}" for stem in stems for end in suffixes]


def _shown(files: list[Path]) -> Iterator[tuple[str, str]]:
    """The place of each call, and what it shows, such as figures/figure_4."""
    for path in (path for path in files if path.suffix == ".typ"):
        text = path.read_text(encoding="utf-8", errors="replace")
        for call in _CALL.finditer(text):
            kind, name = call.groups()
            if kind:
                line = text.count("\n", 0, call.start()) + 1
                yield f"{project_file(path)}, line {line}", f"{kind}s/{kind}_{name}"
