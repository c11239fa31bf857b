"""Tables that list shrinkages and pauses among the growths."""

import re
from itertools import pairwise

import numpy as np

from mtcat.errors import InputError
from mtcat.readers.guess.columns import Column, Columns
from mtcat.readers.guess.names import GROWING, MICROTUBULE, PAUSING, PLAIN_LAYOUT, SHRINKING
from mtcat.readers.guess.summary_rows import FEW
from mtcat.readers.selection import choices_in, has_label, labels_in
from mtcat.readers.table import Row, Table

# STADIA's codes, from its function for classifying phases. It calls the pauses stutters.
_STADIA_GROWING, _STADIA_PAUSING, _STADIA_SHRINKING = {11, 12}, {-1, 0, 1}, {-11, -12}


def holds_phase_names(column: Column) -> bool:
    texts = [text.lower() for text in list(column.levels)[:20]]
    if not 1 < len(texts) <= 8:
        return False
    growing = any(re.match(GROWING, text) for text in texts)
    other = any(re.match(f"{SHRINKING}|{PAUSING}", text) for text in texts)
    return (growing and other) or bool({"growth", "elongation"} & {*texts})


def holds_phase_codes(column: Column) -> bool:
    if not column.is_whole or not 1 < len(set(column.numbers)) <= 8:
        return False
    if _is_stadias(column) or re.search(r"\bphases?\b", column.words):
        return True
    is_signed = column.numbers.min() < 0 < column.numbers.max()
    return bool(is_signed and re.search(r"\b(state|class|segment|type|mode)\b", column.words))


def _is_stadias(column: Column) -> bool:
    codes = set(column.numbers)
    known = _STADIA_GROWING | _STADIA_PAUSING | _STADIA_SHRINKING
    return codes <= known and bool(codes & _STADIA_GROWING) and bool(codes & _STADIA_SHRINKING)


def _phase_of_each(phase: Column, columns: Columns) -> dict[str, str]:
    """For each of the column's texts: "growing", "pausing" or "other"."""
    is_stadias, found = _is_stadias(phase), {"": "other"}
    for text in phase.levels:
        code = int(text.split(".")[0]) if re.fullmatch(r"-?\d+(\.0*)?", text) else None
        found[text] = "other"
        if re.match(GROWING, text.lower()) or (is_stadias and code in _STADIA_GROWING):
            found[text] = "growing"
        elif re.match(PAUSING, text.lower()) or (is_stadias and code in _STADIA_PAUSING):
            found[text] = "pausing"
    if "growing" in found.values():
        return found

    # The codes are not known, so only the user can say which one is growth.
    table, options = columns.table, columns.options
    asked = [label for name, label in options.where or () if columns.find(name, "where") is phase]
    asked += [options.condition] if options.condition else []
    for label in asked:
        for row, is_asked in zip(table.rows, has_label(table, phase.index, label), strict=True):
            if is_asked or label == "all":
                found[row.cell(phase.index)] = "asked for"
    if "asked for" not in found.values():
        raise phase.refuse(
            "holds codes of phases, so the rows may be segments of growth and shrinkage. If one "
            f"code marks whole growths, give {choices_in(table, phase.index)}. If the codes are "
            f"conditions, give {phase.named_by('condition_column')}. Otherwise, {PLAIN_LAYOUT}"
        )
    return found


def require_whole_growths(columns: Columns) -> None:
    """Looks at the phases before any row is left out."""
    for phase in columns.of("phase"):
        phase_of = _phase_of_each(phase, columns)
        rows = [row for row in columns.table.rows if phase_of[row.cell(phase.index)] != "pausing"]
        _refuse_segments(rows, [phase_of[r.cell(phase.index)] == "growing" for r in rows], columns)


def leave_out_other_phases(table: Table, main: Column, columns: Columns) -> list[tuple[int, str]]:
    """Leaves out the rows that are no growths, and returns the labels that mark them."""
    marks = []
    for phase in columns.of("phase"):
        phase_of = _phase_of_each(phase, columns)
        others = [phase_of[row.cell(phase.index)] in ("pausing", "other") for row in table.rows]
        left_out = table.part([row for row, other in zip(table.rows, others, strict=True) if other])
        marks += [(phase.index, label) for label in labels_in(left_out, phase.index)]
        table.leave_out(others, f"since {phase.name!r} does not call them growth")
    for growth in columns.beside(main, "growth")[:1]:
        if _leave_out_shrinking(table, main, growth, columns):
            marks.append((growth.index, "negative"))
    for length in columns.beside(main, "position"):
        if length.dimension == "length" and (table.any_numbers(length.index) < 0).any():
            table.warn(f"all rows are read as growths, though {length.name!r} is negative in some")
    return marks


def _leave_out_shrinking(table: Table, main: Column, growth: Column, columns: Columns) -> bool:
    velocities = table.any_numbers(growth.index)
    shrinking = velocities < 0
    if not (shrinking.any() and (velocities > 0).any()):
        return False
    mend = "If the sign only tells the direction of growth, give --growth-column none"
    # Microtubules shrink many times faster than they grow.
    if np.median(-velocities[shrinking]) > 2 * np.median(velocities[velocities > 0]):
        if "life" not in main.words:
            _refuse_segments(table.rows, list(~shrinking), columns)
    elif shrinking.sum() > min(FEW, len(shrinking) / 4):
        why = f"is negative in {shrinking.sum()} rows, which are too slow for shrinkage"
        leave_out = growth.named_by("without", "negative")
        raise growth.refuse(f"{why}. {mend}; if those rows are no growths, give {leave_out}")
    table.leave_out(shrinking, f"as shrinking, since {growth.name!r} is negative. {mend}")
    return True


def _refuse_segments(rows: list[Row], growing: list[bool], columns: Columns) -> None:
    """A growth that is followed by a growth of the same microtubule had no catastrophe."""
    plenty = growing.count(False) >= max(2, len(growing) / 3)
    whole = plenty or any("life" in column.words for column in columns)
    if whole and growing == sorted(growing, reverse=True):
        return  # the rows are sorted by phase, not by time
    owners = []
    for column in columns.of("index", "batch", "replicate", "factor", "label"):
        runs = [a.cell(column.index) == b.cell(column.index) for a, b in pairwise(rows)]
        if re.match(MICROTUBULE, column.words) or 3 * sum(runs) > len(rows):
            owners.append(column)
    for (row, grows), (below, grows_on) in pairwise(zip(rows, growing, strict=True)):
        if grows and grows_on and all(row.cell(c.index) == below.cell(c.index) for c in owners):
            raise InputError(
                f"lines {row.line} and {below.line} are growth phases with no shrinkage between "
                f"them, so they are parts of one growth: add such parts up. {PLAIN_LAYOUT}"
            )
