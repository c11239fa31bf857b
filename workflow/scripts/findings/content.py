"""What the article's text is told about the results: the claims, and each passage's numbers."""

import inspect
from pathlib import Path
from typing import Any

import pandas as pd

from mtcat.plotting import wording
from scripts.findings import overview
from scripts.findings.evidence import Evidence, UnsupportedError
from scripts.findings.quoting import Numbers
from scripts.paper.ageing import findings as ageing
from scripts.paper.beyond import findings as beyond
from scripts.paper.conversion import findings as conversion
from scripts.paper.cruz import findings as cruz
from scripts.paper.growth import findings as growth
from scripts.paper.n_star import findings as n_star
from scripts.paper.protofilament import findings as protofilament
from scripts.result_files import Results, read_results

# Every function that these modules define is a finding, unless its name starts with _.
FINDINGS = [
    function
    for module in (overview, protofilament, ageing, growth, cruz, conversion, n_star, beyond)
    for name, function in inspect.getmembers(module, inspect.isfunction)
    if inspect.getmodule(function) is module and not name.startswith("_")
]
_RELATIONS = {"equals": "", "above": "> ", "below": "< "}


def claims_and_findings(paths: list[Path]) -> dict[str, Any]:
    results = read_results(paths)
    return {
        "claims": [_claim_cells(claim) for claim in results["claims"].to_dict("records")],
        "findings": findings(results),
    }


def findings(results: Results) -> dict[str, Numbers | None]:
    """By name, the numbers of each written passage; None if these results do not bear it out."""
    found: dict[str, Numbers | None] = {}
    for finding in FINDINGS:
        try:
            found[finding.__name__] = finding(Evidence(results))
        except UnsupportedError as reason:
            found[finding.__name__] = None
            print(f"The passage {finding.__name__} gives way to its fallback: {reason}.")
    return found


def _claim_cells(claim: dict[Any, Any]) -> dict[str, Any]:
    published = _RELATIONS[claim["relation"]] + wording.number(claim["published"])
    if claim["tolerance"] and claim["relation"] == "equals":
        published += f" ± {wording.number(claim['tolerance'])}"
    words = ("id", "place", "claim", "quantity", "verdict", "note")
    return {
        **{name: "" if pd.isna(claim[name]) else str(claim[name]) for name in words},
        "headline": bool(claim["headline"]),
        "rests_on": claim["rests_on"].split() if claim["headline"] else [],
        "published": published,
        "ours": wording.with_error(claim["ours"], claim["uncertainty"]),
    }
