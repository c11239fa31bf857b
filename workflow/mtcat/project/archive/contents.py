"""What goes into the archive, and the config that rebuilds it from there."""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import yaml

from mtcat.project.archive.credits import data_credits
from mtcat.project.config import Config, as_written, with_paths
from mtcat.project.layout import CONFIG, DATA, PROJECT, RESULTS, ROOT, files_under

_AS_USED = "# The configuration as it was used. docs/config-keys.md describes every key.\n"
_ALWAYS_PACKED = (
    "README.md",
    "gardner_life_table.csv",
    "drechsel1992.csv",
    "summarise_cruz2019.py",
    "summarise_gardner_clocks.py",
)


def source_files(snakefiles: Iterable[str], rules: Iterable[Any]) -> list[str]:
    """The project, with the rule files that it includes and the files that their rules name.

    Of data/, only what the workflow reads is packed: users may keep other things there.
    """
    files = [file for name in PROJECT if name != str(DATA) for file in files_under(ROOT / name)]
    files += [file for name in _ALWAYS_PACKED for file in files_under(ROOT / DATA / name)]
    named = [Path(snakefile) for snakefile in snakefiles]
    for rule in rules:
        beside = (rule.script, rule.notebook, rule.conda_env)
        named += [Path(rule.snakefile).parent / name for name in beside if isinstance(name, str)]
        words = re.split(r"""[\s'"<>|;&=()]+""", rule.shellcmd or "")
        named += [Path(word) for word in (*rule.params, *words) if isinstance(word, str)]
        inputs = [Path(name) for name in rule.input if isinstance(name, str)]
        named += [file for path in inputs if _is_source(_name(path)) for file in files_under(path)]
    named = [path for path in named if os.path.isfile(path) and _is_source(_name(path))]  # noqa: PTH113
    return sorted({os.path.relpath(file) for file in (*files, *named)})


def data_files(config: Config) -> list[str]:
    found: list[str] = []
    with_paths(config, found.append)
    return list(dict.fromkeys(found))


def contents(
    config: Config, sources: list[Path], results: list[Path]
) -> tuple[dict[str, Path | bytes], dict[str, str]]:
    """The files by their names in the archive, and the credit of each data file.

    Data files from outside data/ move into data/imported/.
    """
    files = {str(_name(path)): path for path in sources} | {str(path): path for path in results}

    def relocated(file: str) -> str:
        path, copy = Path(os.path.relpath(file)), 1
        inside = _name(path)
        name = str(inside if inside.is_relative_to(DATA) else DATA / "imported" / path.name)
        while not files.setdefault(name, path).samefile(path):
            copy += 1
            name = str(DATA / "imported" / str(copy) / path.name)
        return name

    used = with_paths(config, relocated)
    data = {
        n: path
        for n, path in files.items()
        if n.startswith("data/") and not n.endswith((".md", ".py"))
    }
    members: dict[str, Path | bytes] = dict(files)
    if used != as_written():
        text = _AS_USED + yaml.safe_dump(used, sort_keys=False, allow_unicode=True)
        members[str(CONFIG)] = text.encode()
    return members, data_credits(used, data)


def _name(path: Path) -> Path:
    """As seen from the project's folder."""
    return Path(os.path.relpath(path, ROOT))


def _is_source(name: Path) -> bool:
    """Whether it lies inside the project, and is neither hidden nor a result."""
    return not str(name).startswith(".") and not name.is_relative_to(RESULTS)
