"""What Snakemake would overlook: a dead run's lock, damage, lost records and lost rules."""

from concurrent.futures import ThreadPoolExecutor

from mtcat.errors import InputError
from mtcat.files import PARTIAL_PREFIX
from mtcat.project import batches
from mtcat.project.archive.verify import unpacked_here
from mtcat.project.checksums import is_damaged, recorded
from mtcat.project.graph import Graph, Output
from mtcat.project.layout import POINT_NAME, RESULTS
from mtcat.project.records import OnRecord, ever_made
from mtcat.project.snakemake_call import Snakemake
from mtcat.project.turn import has_snakemake_lock


def lift_dead_lock(snakemake: Snakemake) -> None:
    """Call only with the folder's turn."""
    if has_snakemake_lock():
        snakemake.ask("--unlock")


def delete_drafts() -> None:
    """Those of jobs that were killed. Call only with the folder's turn."""
    for draft in RESULTS.rglob(f"{PARTIAL_PREFIX}*"):
        draft.unlink(missing_ok=True)


def unsound(graph: Graph, snakemake: Snakemake, on_record: OnRecord) -> dict[Output, str]:
    """The results that Snakemake would wrongly keep, each with the reason."""
    found = {}
    with ThreadPoolExecutor(4) as threads:  # a large sweep has gigabytes to check
        for output, damage in zip(graph.outputs, threads.map(_damage, graph.outputs), strict=True):
            if damage:
                found[output] = damage

    # Without a record, no later change would rerun a result. A point's name is its own record,
    # but a rebuild takes nothing of an archive on trust.
    packed = unpacked_here()
    needing_record = {}
    for output in graph.outputs:
        is_named_by_content = output.rule == "simulate" and output.path not in packed
        if output.path.exists() and not is_named_by_content and output not in found:
            needing_record[output.path] = output
    for path in on_record.lacking(set(needing_record), snakemake):
        found[needing_record[path]] = f"Snakemake has no record of how {path.name} was made"
    return found


def _damage(output: Output) -> str | None:
    path = output.path
    if not output.is_temporary and is_damaged(path):
        state = "is damaged or was edited" if path.exists() else "is missing"
        return f"{path.name} {state}"
    if output.points and path.is_file():
        return batches.fault(path)
    return None


def refuse_orphans(graph: Graph) -> None:
    """Snakemake takes a result that has lost its rule for a source file, and never updates it."""
    without_rule = set()
    for path in graph.inputs - {output.path for output in graph.outputs}:
        if path.is_relative_to(RESULTS) and not POINT_NAME.fullmatch(path.parent.name):
            without_rule.add(path)
    if not without_rule:
        return
    if orphans := without_rule & (set(recorded()) | ever_made()):
        raise InputError(
            f"a job reads {', '.join(sorted(map(str, orphans)))}, which the workflow once made "
            "and no rule makes now. Give the --configfile or --config that it was made with, "
            "remove the rule or the line of the article that needs it, or move it to data/"
        )
