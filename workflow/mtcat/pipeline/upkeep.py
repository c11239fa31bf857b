"""`mtcat status` and `mtcat prune`, run with the project's own copy of the library."""

import os
import shutil
import sys
from collections import Counter
from pathlib import Path

from mtcat.errors import InputError
from mtcat.pipeline import lock
from mtcat.pipeline.config import load_config, read_yaml
from mtcat.pipeline.layout import RECEIPTS, RESULTS, files_under
from mtcat.pipeline.leftovers import reminders, unused
from mtcat.pipeline.plan import plan
from mtcat.pipeline.tasks import Task

_MOST_LINES_A_RULE = 20


def status(tasks: list[Task]) -> None:
    stale = [task for task in tasks if task.rule != "archive" and task.why_stale]
    seen: Counter[str] = Counter()
    for task in stale:
        seen[task.rule] += 1
        if seen[task.rule] <= _MOST_LINES_A_RULE:
            print(f"{task.label}: {task.why_stale}")
    counts = ", ".join(f"{count} {rule}" for rule, count in seen.items())
    print(f"Would run {len(stale)} jobs: {counts}." if stale else "Everything is current.")
    for line in reminders(tasks):
        print(line)


def prune(tasks: list[Task], delete: bool) -> None:
    leftovers = unused(tasks)
    size = sum(file.stat().st_size for path in leftovers for file in files_under(path))
    for path in leftovers:
        print(path)
    summary = f"{len(leftovers)} unused results ({size / 1e6:.1f} MB)"
    if not delete or not leftovers:
        print(f"{summary}." + " Nothing was deleted: add --yes to delete them." * bool(leftovers))
        return
    for path in leftovers:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()
    current = {task.receipt for task in tasks}
    for receipt in set(files_under(RECEIPTS)) - current:
        receipt.unlink()
    for folder, _, _ in os.walk(RESULTS, topdown=False):
        if not any(Path(folder).iterdir()):
            Path(folder).rmdir()
    print(f"Deleted {summary}.")


def main(command: str, *config_files: str) -> None:
    """Each config file overrides config/config.yaml on its own. Pruning keeps what any one uses."""
    try:
        overrides = [read_yaml(Path(path)) for path in config_files]
        if command == "status":
            status(plan(load_config(*overrides)))
            return
        if command == "delete":
            lock.acquire(wait=False)
        configs = [load_config(), *map(load_config, overrides)]
        prune([task for config in configs for task in plan(config)], delete=command == "delete")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main(*sys.argv[1:])
