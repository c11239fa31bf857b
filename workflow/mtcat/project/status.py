"""`mtcat status`: what a run would do, and why."""

import ast
import re
from collections import Counter
from pathlib import Path
from typing import Any

from mtcat.project import repairs
from mtcat.project.batches import is_simulated
from mtcat.project.layout import ARCHIVE, SUPPLEMENT
from mtcat.project.prune import point_files
from mtcat.project.snakemake_call import Snakemake, files_made, jobs_in

_CAUSES = {
    "Missing output": "not computed yet",
    "Incomplete output": "left unfinished",
    "Updated input": "an input changed",
    "Input files updated": "an input will change",
    "Set of input": "it has other inputs",
    "Code has changed": "its rule changed",
}
_MOST_LINES_A_RULE = 20


def status(snakemake: Snakemake) -> None:
    outputs = snakemake.outputs()
    repairs.refuse_orphans(snakemake, outputs)
    unsound = repairs.unsound(outputs)
    faults = {str(output.path): why for output, why in unsound.items()}
    seen: Counter[str] = Counter()
    for job in jobs_in(snakemake.forcing(unsound).dry_run()):
        rule = job["rule"]
        if rule == "all":
            continue
        seen[rule] += 1
        if seen[rule] <= _MOST_LINES_A_RULE:
            name = " ".join([rule, *re.findall(r"=([^,]+)", job.get("wildcards", ""))])
            own = [faults[path] for path in job.get("output", "").split(", ") if path in faults]
            print(f"{name}: {own[0] if own else _in_short(job['reason'])}")
    batched = {file.parent for output in outputs for file in output.batched}
    if new := seen["simulate"] + sum(not is_simulated(folder) for folder in batched):
        print(f"Would simulate {new} new point{'s' if new > 1 else ''}.")
    print(f"Would run {seen.total()} jobs." if seen else "Everything is current.")
    if SUPPLEMENT in (paths := files_made(outputs)):
        for line in reminders(paths, will_change="supplement" in seen):
            print(line)


def _in_short(reason: str) -> str:
    """Snakemake's reason lists every file, and the old and new params in full."""
    causes = [cause for words, cause in _CAUSES.items() if words in reason]
    if changed := re.search(r"Params have changed.* before: (.*) now: (.*)", reason):
        try:
            before, now = _params(changed[1]), _params(changed[2])
            for kind, word in (("settings", "setting"), ("data", "file")):
                old, new = before.get(kind, {}), now.get(kind, {})
                if names := [name for name in new | old if old.get(name) != new.get(name)]:
                    causes.append(f"{word} changed: {', '.join(names)}")
            if "code" in now:
                causes.append("its code or a library changed")
        except (SyntaxError, ValueError, AttributeError):  # the params of a user's own rule
            causes.append("its params changed")
    return "; ".join(causes) or reason


def _params(text: str) -> dict[str, Any]:
    """Each of ours is a mapping that names itself."""
    return dict(item for param in ast.literal_eval(f"[{text}]") for item in param.items())


def reminders(wanted: set[Path], will_change: bool = False) -> list[str]:
    """A line for whatever in results/ a whole build leaves alone, and could pass for current."""
    lines = []
    if ARCHIVE.exists() and (will_change or ARCHIVE.stat().st_mtime < SUPPLEMENT.stat().st_mtime):
        lines.append(f"{ARCHIVE} is out of date: the target archive makes it again.")
    if points := {path.parent for path in point_files() if path not in wanted}:
        lines.append(f"Points from other configs: {len(points)}. The command prune lists them.")
    return lines
