"""Which row names the columns."""

import re
from collections import Counter

import numpy as np

from mtcat.errors import InputError
from mtcat.readers.arrangement import blocks_in
from mtcat.readers.guess.names import is_recognised, role_in, statistic_in
from mtcat.readers.guess.unit_names import unit_of
from mtcat.readers.numbers import looks_like_value, looks_numeric, parse_number, shown
from mtcat.readers.options import ReadOptions
from mtcat.readers.table import Row

_REPEATED_ROLES = ("lifetime", "time", "start", "growth", "frequency")


def header_among(rows: list[Row], comments: list[Row], options: ReadOptions) -> Row | None:
    """`comments` are without their marks."""
    # Above a header such as X,Y,X,Y, even numbers are the names of groups.
    for row in rows[1:10]:
        if not row.has_number and has_blocks(row.cells):
            return row

    width = _usual_width(rows[:200])
    candidates: list[Row] = []  # the rows of text so far that are wide enough
    for place, row in enumerate(rows[:200]):
        if not row.has_number:
            if candidates and (is_unit_row(row) or is_statistics_row(row)):
                return candidates[-1]
            if len(row.cells) >= width or (len(row.cells) == 1 and is_recognised(row.cells[0])):
                candidates.append(row)
        elif _is_header_with_numbers(rows, place, candidates, options):
            return row
        elif _begins_the_data(rows, place, candidates, width):
            break
    return _best_of(candidates) or _commented_header(rows[0], comments)


def has_blocks(names: list[str]) -> bool:
    known = any(name in ("X", "x") or role_in(name) in _REPEATED_ROLES for name in names if name)
    return known and bool(blocks_in(names))


def is_statistics_row(row: Row) -> bool:
    cells = [cell for cell in row.cells[1:] if cell]
    if row.cells[0] or len(cells) < 2:
        return False
    is_bare = all(re.fullmatch(r"[A-Za-z.]{1,6}", cell) for cell in cells)
    return is_bare and all(statistic_in(cell) or role_in(cell) == "count" for cell in cells)


def is_unit_row(row: Row) -> bool:
    cells = [cell for cell in row.cells if cell not in ("", "-")]
    return all(map(_is_only_a_unit, cells)) and len(cells) + len(row.cells) > 1


def _is_only_a_unit(cell: str) -> bool:
    if len(cell.strip("()[]")) > 10 or re.match(r"\d[^/]|.* ", cell):
        return False
    is_a_name = role_in(cell) in ("lifetime", "time", "start", "end") and "frame" not in cell
    return bool(unit_of(cell)) and not is_a_name


def _usual_width(rows: list[Row]) -> int:
    """1 for a single column of numbers, and otherwise 2."""
    widths = Counter(len(row.cells) for row in rows if row.has_number)
    return min(max(widths, key=lambda width: (widths[width], width), default=1), 2)


def _is_header_with_numbers(
    rows: list[Row], place: int, candidates: list[Row], options: ReadOptions
) -> bool:
    """Groups are often named by their bare concentrations."""
    row = rows[place]
    only_titles_above = not candidates or len(candidates[-1].cells) == 1 < len(row.cells)
    if only_titles_above:
        if options.column in [shown(cell) for cell in row.cells]:
            return True
        if _numbers_are_names(rows[place:], options):
            return True
        has_numbers_below = place + 1 < len(rows) and looks_numeric(rows[place + 1].cells[0])
        if role_in(row.cells[0]) == "time" and has_numbers_below:  # Prism's times, then its groups
            return True
    if _is_led_by_a_value(row):
        return False
    return sum(role_in(cell) in ("start", "end") for cell in row.cells) == 2


def _is_led_by_a_value(row: Row) -> bool:
    return looks_like_value(row.cells[0]) or not row.cells[0]


def _begins_the_data(rows: list[Row], place: int, candidates: list[Row], width: int) -> bool:
    """A row led by a label does, unless it is a line such as "Temperature, 37" above the header."""
    row = rows[place]
    if _is_led_by_a_value(row):
        return True
    if not candidates or not len(row.cells) >= len(candidates[-1].cells) >= width:
        return False
    below = [other for other in rows[place + 1 : place + 4] if not other.has_number]
    return not any(_known_names(other) > _known_names(candidates[-1]) for other in below)


def _best_of(candidates: list[Row]) -> Row | None:
    """Under a real header, a row of text is a bad value and must not pass for the header."""
    while len(candidates) > 1 and _heads(candidates[-2], candidates[-1]):
        candidates = candidates[:-1]
    if not candidates or re.fullmatch(r"[-+]?(nan|inf|n/?a)", candidates[-1].cells[0].lower()):
        return None
    return candidates[-1]


def _heads(upper: Row, lower: Row) -> bool:
    adjacent = lower.line == upper.line + 1 and len(upper.cells) >= len(lower.cells)
    above, below = _known_names(upper), _known_names(lower)
    return adjacent and (above > below or (len(upper.cells) == 1 and not below))


def _known_names(row: Row) -> int:
    return sum(map(is_recognised, row.cells))


def _commented_header(first: Row, comments: list[Row]) -> Row | None:
    """numpy.savetxt writes its header as a comment."""
    for row in comments:
        fits = len(row.cells) == len(first.cells) and len(row.cells[0]) < 30
        if row.line == first.line - 1 and fits and _known_names(row):
            return row
    return None


def _numbers_are_names(rows: list[Row], options: ReadOptions) -> bool:
    """Whether the first row holds concentrations that name the columns. Asks if in doubt."""
    first = [shown(cell).replace(",", ".") for cell in rows[0].cells]
    if options.kind in ("rates", "life_table") or options.frequency_unit or len(first) < 2:
        return False
    skipped = 1 if first[0] in ("", "control", "Control", "ctrl") else 0  # row numbers, no protein
    if not all(re.fullmatch(r"\d{1,3}(\.[05]|\.[27]5)?", text) for text in first[skipped:]):
        return False
    columns = [[text for row in rows[1:] if (text := row.cell(c))] for c in range(len(first))]
    if any({*texts} <= {"0", "1"} for texts in columns):
        return False
    first, columns = first[skipped:], columns[skipped:]
    if not all(looks_numeric(texts[0]) for texts in columns):
        return False

    # A program writes all its measurements alike, and the header otherwise.
    with_point = [all(re.search("[.,]", text) for text in texts) for texts in columns]
    if all(with_point) and sum("." not in text for text in first) > 1 and len(rows) > 3:
        return True
    if _stands_apart(first, columns, any(with_point)):
        raise InputError(
            f"line {rows[0].line} ({', '.join(first[:9])}) could be concentrations that name the "
            f"columns: if so give --header-line {rows[0].line}; if not, add a line of names above"
        )
    return False


def _stands_apart(first: list[str], columns: list[list[str]], with_point: bool) -> bool:
    """Whether the round numbers of the first row are unlike those below them."""
    heads = np.array(first, float)
    typical = [np.median([parse_number(text, "point") or 0 for text in c[:1000]]) for c in columns]
    if (3 * heads < typical).all():
        return True
    steps = np.diff(heads)
    is_ordered = len(first) > 2 and ((steps > 0).all() or (steps < 0).all())
    is_ragged = len({len(texts) for texts in columns}) > 1
    is_finer_below = any(len(shown(text)) > 5 for texts in columns for text in texts[:100])
    return bool((heads <= 50).all() and (is_ragged or is_ordered or is_finer_below or with_point))
