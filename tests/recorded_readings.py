"""The lab files and their ordinary variants, and a summary of what is read from each.

reference/readings.json holds the summaries from the release 99257f6. To make it again, run this
file with that commit's `workflow` folder on PYTHONPATH.
"""

import csv
import io
import json
import shlex
import tempfile
from pathlib import Path

import numpy as np

from mtcat import InputError
from mtcat.readers.dataset import read_groups

FILES = Path(__file__).parent / "data" / "lab-files"
RECORD = Path(__file__).parent / "reference" / "readings.json"


def _rewritten(text, delimiter=",", quoting=csv.QUOTE_MINIMAL, change=lambda row: row):
    out = io.StringIO()
    rows = map(change, csv.reader(io.StringIO(text)))
    csv.writer(out, delimiter=delimiter, quoting=quoting).writerows(rows)
    return out.getvalue().encode()


def _with_decimal_commas(row):
    return [cell.replace(".", ",") if cell.replace(".", "").isdigit() else cell for cell in row]


VARIANTS = {
    "windows": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "tabs": lambda text: _rewritten(text, "\t"),
    "semicolons": lambda text: _rewritten(text, ";", change=_with_decimal_commas),
    "quoted": lambda text: _rewritten(text, quoting=csv.QUOTE_ALL),
    "title": lambda text: f"Experiment of 3 March\n\n{text}".encode(),
    "reversed": lambda text: _rewritten(text, change=lambda row: row[::-1]),
}


def cases():
    """Each file's name, with no options and with those of expected.csv."""
    found = [(path.name, "") for path in sorted(FILES.iterdir())]
    with (FILES / "expected.csv").open(encoding="utf-8") as file:
        found += [(row["file"], row["options"]) for row in csv.DictReader(file) if row["options"]]
    return [case for case in found if case[0] not in ("README.md", "expected.csv")]


def options_in(words):
    words, options = shlex.split(words), {}
    for flag, value in zip(words[::2], words[1::2], strict=True):
        name = flag[2:].replace("-", "_")
        if name == "where":
            options.setdefault(name, []).append(value)
        else:
            options[name] = int(value) if name == "header_line" else value
    return options


def versions(name, folder):
    """The name and the path of the file as it stands, and of each variant."""
    yield "original", FILES / name
    for variant, change in VARIANTS.items() if name.endswith(".csv") else []:
        path = folder / variant / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(change((FILES / name).read_text(encoding="utf-8")))
        yield variant, path


def summary(reading):
    """Each array is weighted by position, so that a change of order shows too."""
    numbers = [reading.rows, reading.censored, reading.k_g or 0]
    for values in vars(reading.data).values():
        if isinstance(values, np.ndarray):
            weights = np.arange(1, len(values) + 1)
            numbers.append(float(f"{np.nan_to_num(values, posinf=0) @ weights:.10g}"))
    return [reading.name, reading.kind, *numbers]


def _record(folder):
    """Refusals are left out. Variants that are read alike share an entry."""
    for name, words in cases():
        readings = {}
        for variant, path in versions(name, folder):
            try:
                groups = read_groups(path, **options_in(words))
            except InputError:
                continue
            readings.setdefault(json.dumps(list(map(summary, groups))), []).append(variant)
        for groups, variants in readings.items():
            yield {"file": name, "options": words, "variants": variants, "read": json.loads(groups)}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        lines = [json.dumps(entry, ensure_ascii=False) for entry in _record(Path(scratch))]
    RECORD.write_text("[\n" + ",\n".join(lines) + "\n]\n", encoding="utf-8")
