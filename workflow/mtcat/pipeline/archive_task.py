"""What goes into the archive, and the config that rebuilds it from there."""

import os
from pathlib import Path
from typing import Any

import yaml

from mtcat.fingerprint import PACKAGE
from mtcat.pipeline.config import Config, is_as_written
from mtcat.pipeline.layout import CONFIG, DATA, PROJECT, RESULTS, files_under
from mtcat.pipeline.tasks import Task

_AS_USED = "# The configuration as it was used. docs/configuration.md describes every key.\n"
_ALWAYS_PACKED = ("README.md", "gardner_life_table.csv", "drechsel1992.csv")
_BULKY = ("lifetimes.npy", "survival.csv")


def archive_task(config: Config, tasks: list[Task]) -> Task:
    root = PACKAGE.parent.parent
    # Of data/, only what the workflow reads is packed: users may keep other things there.
    sources = [file for name in PROJECT if name != str(DATA) for file in files_under(root / name)]
    sources += [file for name in _ALWAYS_PACKED for file in files_under(root / DATA / name)]
    files = {str(file.relative_to(root)): Path(os.path.relpath(file)) for file in sources}
    files |= {str(file): file for task in tasks for file in task.files if _is_in_data(file)}

    def relocated(value: Any, key: str = "") -> Any:
        """Files from elsewhere move into data/imported/."""
        if isinstance(value, dict):
            return {name: relocated(item, name) for name, item in value.items()}
        if isinstance(value, list):
            return [relocated(item) for item in value]
        if key not in ("file", "points") or not isinstance(value, str):
            return value
        path, copy = Path(value), 1
        name = str(path if _is_in_data(path) else DATA / "imported" / path.name)
        while files.setdefault(name, path) != path:
            copy += 1
            name = str(DATA / "imported" / str(copy) / path.name)
        return name

    used, texts = relocated(config), {}
    if not is_as_written(used):
        files.pop(str(CONFIG), None)
        texts[str(CONFIG)] = _AS_USED + yaml.safe_dump(used, sort_keys=False, allow_unicode=True)
    inputs: dict[str, list[Task | Path]] = {"project": list(files.values()), "results": list(tasks)}
    for path in (path for task in tasks for path in task.outputs):
        if config["archive"]["lifetimes"] or not (path.name in _BULKY and "points" in path.parts):
            files[str(path)] = path
    settings = {
        "files": {name: str(path) for name, path in files.items()},
        "texts": texts,
        "date": config["archive"]["date"],
    }
    return Task("archive", "", "archive.pack", [RESULTS / "supplement.zip"], settings, inputs)


def _is_in_data(path: Path) -> bool:
    return path.is_relative_to(DATA) and ".." not in path.parts
