"""Typesets the article or further.pdf. Text reaches Typst as JSON strings, so none is markup."""

import json
from pathlib import Path
from typing import Any

from mtcat.files import read_json
from mtcat.plotting import wording
from mtcat.project.job import Job
from mtcat.project.layout import WORKFLOW, files_under
from mtcat.version import __version__
from scripts.findings.content import claims_and_findings
from scripts.typesetting import typeset

_PICTURES = ("figures", "fits", "descriptions", "sweeps", "scores")


def run(job: Job) -> None:
    versions = {"mtcat": __version__} | dict(job.settings["versions"])
    shown = {role: _captioned(job.inputs.get(role, []), ".pdf") for role in _PICTURES}
    content = {
        "config": job.settings,
        **shown,
        "sweeps": _with_scores(shown["sweeps"], shown["scores"]),
        "tables": _captioned(job.inputs["tables"], ".json"),
        **claims_and_findings(job.inputs["results"]),
        "versions": wording.listed(f"{name} {version}" for name, version in versions.items()),
    }
    folder = WORKFLOW / "supplement"
    files = {path.relative_to(folder): path for path in files_under(folder)}
    for role in _PICTURES:
        files |= {Path(_copy_name(path)): path for path in job.inputs.get(role, [])}
    pdf = typeset(files, {"content": json.dumps(content)}, job.settings["main"])
    job.output(".pdf").write_bytes(pdf)


def _with_scores(sweeps: dict[str, Any], scores: dict[str, Any]) -> dict[str, Any]:
    """Each sweep's plot, and then each page of its scores. A page has one line of the caption."""
    items = {}
    for name, plot in sweeps.items():
        items[name] = plot
        if name in scores:
            for page, caption in enumerate(scores[name]["caption"].split("\n"), 1):
                items[f"{name}, page {page}"] = scores[name] | {"page": page, "caption": caption}
    return items


def _copy_name(path: Path) -> str:
    return "+".join(path.parts[-3:])


def _captioned(paths: list[Path], suffix: str) -> dict[str, dict[str, Any]]:
    """By name, each item's caption and its picture's path or its cells."""
    items = {}
    for path in (path for path in paths if path.suffix == suffix):
        body = (
            {"cells": read_json(path)["cells"]} if suffix == ".json" else {"path": _copy_name(path)}
        )
        caption = path.with_suffix(".txt").read_text(encoding="utf-8").strip()
        name = path.parent.name if path.parent.parent.name == "fits" else path.stem
        items[name] = body | {"caption": caption}
    return items
