"""Tells comments from rows of data whose first cell begins with # or %."""

import re
from collections import Counter
from dataclasses import dataclass, field

from mtcat.readers.guess.names import role_in
from mtcat.readers.guess.summary_rows import is_summary_word
from mtcat.readers.numbers import looks_like_value
from mtcat.readers.table import COMMENT, Row

_MEASURED = ("lifetime", "time", "start", "end", "entry", "growth", "frequency")
_SETTINGS = ("factor", "unrelated", "batch")  # as in "# tubulin,12" or "# frame interval,5"


@dataclass
class Comments:
    """The comments, and the marked rows about which the user should be told.

    Attributes:
        struck_out: Those of the comments that are data but for their mark.
        lone_data: Marked rows that are read as data, though no other row begins as they do.
    """

    rows: list[Row] = field(default_factory=list)
    struck_out: list[Row] = field(default_factory=list)
    lone_data: list[Row] = field(default_factory=list)


def comments_in(rows: list[Row]) -> Comments:
    marked = [row for row in rows if COMMENT.match(row.cells[0])]
    if not marked:
        return Comments()
    plain = [row for row in rows if not COMMENT.match(row.cells[0])]
    header = _likely_header(plain)
    data = [row for row in plain[:1000] if row.has_number]
    stems = {_stem(row.cells[0]) for row in data}
    repeats = Counter(row.cells[0] for row in marked)
    marked_stems = Counter(_stem(row.cells[0]) for row in marked)

    found = Comments()
    for row in marked:
        if _is_numbered_name(row, rows, plain):
            continue
        is_lone = bool(data) and marked_stems[_stem(row.cells[0])] == 1
        is_a_setting = is_lone and role_in(without_mark(row).cells[0]) in _SETTINGS
        if is_a_setting or not _has_shape_of_data(row, header, data):
            found.rows.append(row)
        elif _is_struck_out(row, header, stems, repeats[row.cells[0]]):
            found.rows.append(row)
            found.struck_out.append(row)
        elif is_lone:
            found.lone_data.append(row)
    return found


def without_mark(row: Row) -> Row:
    return Row(
        row.line, [COMMENT.sub("", row.cells[0], count=1).strip(), *row.cells[1:]], row.width
    )


def _likely_header(plain: list[Row]) -> Row | None:
    """The last row before the numbers begin."""
    header = None
    for row in plain:
        if row.has_number:
            break
        header = row
    return header


def _is_numbered_name(row: Row, rows: list[Row], plain: list[Row]) -> bool:
    """Such as the name of a first column "#12", or the ids of a file that has no header."""
    if len(row.cells) < 2 or not re.match(r"#(?!\d+[.,]\d)\w", row.cells[0]):
        return False
    if not plain:
        return row.has_number
    return row is rows[0] and row.cells[0][1].isdigit()


def _has_shape_of_data(row: Row, header: Row | None, data: list[Row]) -> bool:
    """Whether it lies below the header, and has numbers where the data have them."""
    top = header or next(iter(data), None)
    row = without_mark(row)
    if top is None or row.line < top.line or not row.has_number or is_summary_word(row.cells[0]):
        return False
    width = max(len(other.cells) for other in [top, *data])
    if row.cell(width):
        return False
    if not data:
        is_measured = role_in(top.cells[0]) in _MEASURED
        return len(row.cells) > 1 and (looks_like_value(row.cells[0]) or not is_measured)
    for column, cell in enumerate(row.cells[:width]):
        numeric = all(looks_like_value(other.cell(column) or "0") for other in data[:20])
        is_filled = any(other.cell(column) for other in data[:20])
        names_groups = header and role_in(header.cell(column)) == "factor"
        if cell and numeric and is_filled and not (looks_like_value(cell) or names_groups):
            return False
    return len(row.cells) > 1 or len(data[0].cells) == 1


def _is_struck_out(row: Row, header: Row | None, stems: set[str], repeats: int) -> bool:
    """Whether the first cell is like the others only without its mark: "#MT3" below "MT2"."""
    label = without_mark(row).cells[0]
    if header and role_in(header.cells[0]) in _MEASURED:
        return True
    is_a_number_sign = re.fullmatch(r"# ?\d+", row.cells[0])
    if is_a_number_sign and header and (role_in(header.cells[0]) == "factor" or repeats > 2):
        return False
    if not stems:
        return looks_like_value(label) and not is_a_number_sign
    return _stem(label) in stems


def _stem(text: str) -> str:
    """The letters, less a number's exponent."""
    return re.sub(r"[eE][-+]\d|[\W\d]", "", text)
