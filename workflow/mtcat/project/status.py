"""`mtcat status`: what a run would do, and why."""

import ast
import logging
import re
import sys
from collections import Counter
from dataclasses import replace
from typing import Any

from mtcat.project import repairs
from mtcat.project.batches import is_simulated
from mtcat.project.graph import Graph
from mtcat.project.layout import SUPPLEMENT
from mtcat.project.records import OnRecord
from mtcat.project.relay import relay, relay_without_plan
from mtcat.project.snakemake_call import Snakemake
from mtcat.project.snakemake_process import Event, SnakemakeProcess
from mtcat.project.summary import reminders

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
    graph, jobs = _dry_run(snakemake)
    repairs.refuse_orphans(graph)
    unsound = repairs.unsound(graph, snakemake, OnRecord())
    if unsound:
        graph, jobs = _dry_run(snakemake.forcing(unsound), is_repeated=True)
    faults = {str(output.path): why for output, why in unsound.items()}
    caller_forces = snakemake.forced or snakemake.has_option("--force", "-f", "--forceall", "-F")
    seen: Counter[str] = Counter()
    for job in jobs:
        rule = job["rule_name"]
        if rule == "all":
            continue
        seen[rule] += 1
        if seen[rule] <= _MOST_LINES_A_RULE:
            name = " ".join([rule, *job["wildcards"].values()])
            reasons = [faults[path] for path in job["output"] if path in faults]
            # Snakemake itself forces a job that was killed before it could finish.
            if job["reason"].startswith("Forced") and not caller_forces:
                reasons.append("left unfinished")
            print(f"{name}: {reasons[0] if reasons else _in_short(job['reason'])}")
    if new := seen["simulate"] + sum(not is_simulated(p) for p in graph.batched_points()):
        print(f"Would simulate {new} new point{'s' if new > 1 else ''}.")
    print(f"Would run {seen.total()} jobs." if seen else "Everything is current.")
    if SUPPLEMENT in graph.files_made():
        for line in reminders(graph, will_change="supplement" in seen):
            print(line)


def _dry_run(snakemake: Snakemake, is_repeated: bool = False) -> tuple[Graph, list[Event]]:
    """The graph, and an event for each job that would run."""
    jobs = []
    least_shown = logging.ERROR if is_repeated else logging.WARNING
    # The last --quiet counts, and with the caller's Snakemake might not go through the jobs.
    loud = replace(snakemake, arguments=[*snakemake.arguments, "--quiet=host"])
    with SnakemakeProcess(loud.as_dry_run()) as process:
        graph = process.plan()
        if graph is None:
            sys.exit(relay_without_plan(process))
        process.go_on()
        for event in process.events():
            if event["kind"] == "job_info":
                jobs.append(event)
            elif event["level"] >= least_shown:
                relay(event)
    if process.exit_status:
        sys.exit(max(process.exit_status, 1))
    return graph, jobs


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
