"""Results that belong to no part of the config."""

from pathlib import Path

from mtcat.files import read_json
from mtcat.pipeline.layout import RECEIPTS, RESULTS, files_under
from mtcat.pipeline.tasks import Task


def unused(tasks: list[Task]) -> list[Path]:
    """Points' folders, and files that a rule wrote, that the plan no longer has."""
    wanted = {path for task in tasks for path in task.outputs}
    folders = {path.parent for path in wanted}
    points = {p for p in RESULTS.glob("points/n*_seed*") if p.is_dir() and p not in folders}
    receipts = set(files_under(RECEIPTS)) - {task.receipt for task in tasks}
    written = {path for receipt in receipts for path in _outputs_of(receipt)} - wanted
    return sorted(points | {p for p in written if p.exists() and p.parent not in points})


def reminders(tasks: list[Task]) -> list[str]:
    """A line for whatever in results/ a run leaves alone, and could pass for current."""
    archive, lines = tasks[-1], []
    if archive.outputs[0].exists() and archive.check():
        lines.append(f"{archive.outputs[0]} is out of date: the target archive makes it again.")
    if count := len(unused(tasks)):
        lines.append(f"Results from other configs: {count}. The command prune lists them.")
    return lines


def _outputs_of(receipt: Path) -> list[Path]:
    try:
        paths = list(map(Path, read_json(receipt)["checksums"]))
    except (OSError, ValueError, LookupError, TypeError):
        return []
    return [path for path in paths if path.is_relative_to(RESULTS) and ".." not in path.parts]
