"""Proposes a file's form: how it is written, and which of its lines are the table."""

from dataclasses import dataclass, replace
from pathlib import Path

from mtcat.errors import InputError
from mtcat.readers import pinning, text_files
from mtcat.readers.account import Form
from mtcat.readers.arrangement import arranged, cut_after, header_on, name_columns, prism_groups_in
from mtcat.readers.cells import cells_of, content_of, is_workbook, sheet_named, sheets_of
from mtcat.readers.guess import header_row, summary_rows, text_format
from mtcat.readers.guess.comments import Comments, comments_in, without_mark
from mtcat.readers.guess.names import role_in
from mtcat.readers.numbers import shown
from mtcat.readers.options import DELIMITERS, ReadOptions, line_ranges, spelt_choices
from mtcat.readers.table import NoDataError, Row, Table, letter


@dataclass(frozen=True)
class Framed:
    """`table` is what the exact half makes of `form`. `preamble` is the titles and comments."""

    form: Form
    table: Table
    preamble: str


def table_in(path: Path) -> Table:
    """For a file that comes with no options. Errors name the line but not the file."""
    return frame(path, ReadOptions()).table


def frame(path: Path, options: ReadOptions) -> Framed:
    form, cells = _cells(content_of(path), options)
    rows = [row for row in cells.rows if row.cells and row.line not in form.skip_lines]
    comments = comments_in(rows)
    comment_lines = {row.line for row in comments.rows}
    rows = [row for row in rows if row.line not in comment_lines]
    _require_numbers(rows, comments)
    form, rows = _without_far_cells(form, rows, cells)

    unmarked = [without_mark(row) for row in comments.rows]
    form = replace(form, header_line=_header_line(rows, unmarked, options, cells))
    first_line = _first_line_of_data(rows, form.header_line)
    titles = [row for row in rows if row.line < first_line and row.line != form.header_line]
    header = header_on(form.header_line, cut_after(comments.rows, form.last_column) + rows)

    # A draft of the table shows the rest of its form.
    draft = replace(cells, rows=[row for row in rows if row.line >= first_line])
    if header and draft.rows and not options.arrangement:
        form = replace(form, arrangement=form.arrangement + _steps_below(header, draft.rows))
    name_columns(draft, header, form.arrangement)
    if header:
        form = _without_jottings(form, header, draft)
    draft.decimal = options.decimal or text_format.decimal_mark_of(draft.rows, form.delimiter)
    summaries = summary_rows.summary_rows(draft)
    if header and not options.arrangement:
        draft.rows = draft.rows[: len(draft.rows) - len(summaries)]
        form = replace(form, arrangement=form.arrangement + _steps_for_groups(draft))

    _note_skipped(cells, first_line, draft.rows[-1].line, titles, comments, summaries)
    if draft.decimal == "comma":
        cells.notes.append("decimal commas")
    skipped = {row.line for row in [*titles, *comments.rows, *summaries]}
    form = _skipping(replace(form, decimal=draft.decimal), skipped, comment_lines)
    preamble = " ".join(cell for row in [*titles, *unmarked] for cell in row.cells)
    return Framed(form, arranged(cells, form), preamble)


def _cells(content: bytes, options: ReadOptions) -> tuple[Form, Table]:
    form = pinning.form_of(options, is_workbook(content))
    if is_workbook(content):
        sheets = sheets_of(content)
        form = replace(form, sheet=options.sheet or _sheet_with_numbers(sheets))
        return form, sheet_named(sheets, form.sheet)

    encoding = options.encoding or text_format.encoding_of(content)
    form = replace(form, encoding=encoding)
    lines = text_files.lines_in(content, encoding)
    if declared := text_files.declared_delimiter(lines):
        names = [name for name, delimiter in DELIMITERS.items() if delimiter == declared]
        form = replace(form, delimiter=options.delimiter or next(iter(names), None))
    elif not options.delimiter:
        mended = text_files.with_pasted_rows_mended(lines)
        if mended != lines and not options.arrangement:
            form = replace(form, arrangement=("pasted",))
        if "pasted" in form.arrangement:
            lines = mended
        form = replace(form, delimiter=text_format.delimiter_of(lines, options.decimal))
        del mended
    del lines  # a large file's lines take much memory
    cells = cells_of(content, form)
    if encoding == "cp1252" and not options.encoding:
        cells.notes.append("not UTF-8, so read as Windows-1252")
    return form, cells


def _sheet_with_numbers(sheets: dict[str, Table]) -> str:
    filled = [name for name, table in sheets.items() if any(row.has_number for row in table.rows)]
    if len(filled) > 1:
        raise InputError(f"has numbers in several sheets: give {spelt_choices('sheet', filled)}")
    return (filled or list(sheets))[0]


def _require_numbers(rows: list[Row], comments: Comments) -> None:
    if any(row.has_number for row in rows):
        return
    if len(rows) > 2:
        mend = "write one number in a cell, and its unit in the column's name"
        raise InputError(f"has no numbers, but rows like {rows[1].cells}: {mend}")
    raise NoDataError("has no rows of numbers" + (" but for comments" if comments.rows else ""))


def _without_far_cells(form: Form, rows: list[Row], cells: Table) -> tuple[Form, list[Row]]:
    if form.last_column is None:
        last = summary_rows.last_column_before_far_cells(rows)
        if last is not None:
            form = replace(form, last_column=last)
            far = min(c for row in rows for c, cell in enumerate(row.cells) if cell and c > last)
            cells.notes.append(f"the cells from column {letter(far)} on skipped")
    rows = cut_after(rows, form.last_column)
    if summary_rows.is_last_row_far_below(rows):
        cells.warn(f"line {rows[-1].line} is not read: it is one cell, far below the rest")
        return replace(form, skip_lines=form.skip_lines | {rows[-1].line}), rows[:-1]
    return form, rows


def _header_line(rows: list[Row], comments: list[Row], options: ReadOptions, cells: Table) -> int:
    if options.header_line is not None:
        return options.header_line
    header = header_row.header_among(rows, comments, options) if rows else None
    if header and header.has_number:
        cells.notes.append(f"line {header.line} taken to name the columns")
    return header.line if header else 0


def _first_line_of_data(rows: list[Row], header_line: int) -> int:
    if header_line:
        return header_line + 1
    # Above a single column of numbers, text is a bad value and not a title.
    first = next((row for row in rows if row.has_number), None)
    return first.line if first and len(first.cells) > 1 else 0


def _steps_below(header: Row, rows: list[Row]) -> tuple[str, ...]:
    """The steps of arrangement.py that line these rows up under the header."""
    steps, size = [], len(header.cells)
    if header_row.is_statistics_row(rows[0]):
        steps, size = ["statistics_row"], max(size, len(rows[0].cells))
    elif header_row.is_unit_row(rows[0]):
        steps = ["unit_row"]
    rows = rows[len(steps) :]

    width = max((len(row.cells) for row in rows), default=0)
    if width == size + 1 and all(row.cells[0] == str(n) for n, row in enumerate(rows, 1)):
        steps.append("row_numbers")
    elif width > size:
        names = sum(map(bool, header.cells))
        if all(sum(map(bool, row.cells)) == names for row in rows):
            steps.append("packed")
    return tuple(steps)


def _steps_for_groups(draft: Table) -> tuple[str, ...]:
    """The step of arrangement.py for groups that stand side by side, if there are such."""
    if header_row.has_blocks(draft.names):
        return ("blocks",)
    roles = [role_in(draft.names[column]) for column in prism_groups_in(draft)]
    if roles and not {"censored", "event", "events", "flag"} & set(roles):
        return ("prism",)
    return ()


def _without_jottings(form: Form, header: Row, draft: Table) -> Form:
    """A few cells beside the named columns are jottings. A whole column needs its name."""
    size = len(draft.names)
    longer = [row for row in draft.rows if len(row.cells) > size]
    if not longer:
        return form
    first = longer[0]
    column = next(c for c in range(size, len(first.cells)) if first.cells[c])
    stray = f"line {first.line} has {shown(first.cells[column])[:40]!r} in column {letter(column)}"
    # A spreadsheet writes all its rows equally wide. Else a delimiter may have split a cell.
    if form.sheet is None and any(row.width > header.width for row in longer):
        raise InputError(
            f"{stray}, beyond the {size} column names: name that column or delete the cell. "
            "If the line was split wrongly, give --delimiter, --decimal or --header-line"
        )
    if 2 * sum(bool(row.cell(size)) for row in longer) > len(draft.rows):
        raise InputError(
            f"{stray}, which has no name: name that column or, to ignore it, "
            f"give --last-column {letter(size - 1)}"
        )
    draft.rows = cut_after(draft.rows, size - 1)
    if not draft.rows:
        raise NoDataError("has no rows of numbers")
    draft.warn(f"cells beside the named columns are not read: {stray}")
    return replace(form, last_column=size - 1)


def _note_skipped(
    cells: Table, first: int, last: int, titles: list[Row], comments: Comments, summaries: list[Row]
) -> None:
    """`first` and `last` are the lines between which the data lie."""
    if titles:
        cells.notes.append(f"title lines skipped: {', '.join(str(row.line) for row in titles)}")
    struck_out = [row.line for row in comments.struck_out if row.line >= first]
    if struck_out:
        cells.warn(
            f"{len(struck_out)} rows of data are commented out, the first on line {struck_out[0]}: "
            "if they should count, remove the marks that begin them; if not, "
            f"give --skip-lines {line_ranges(struck_out)}"
        )
    if lone := [row.line for row in comments.lone_data if row.line >= first]:
        cells.warn(
            f"line {lone[0]} begins as a comment does, but has the shape of data and is read: "
            f"to leave it and those like it out, give --skip-lines {line_ranges(lone)}"
        )
    if len(comments.rows) > len(struck_out):
        cells.notes.append(f"{len(comments.rows) - len(struck_out)} comment lines skipped")
    if summaries:
        cells.warn(f"the rows from line {summaries[0].line} on skipped as a summary of those above")
    if gaps := [row.line for row in cells.rows if not row.cells and first <= row.line < last]:
        cells.notes.append(f"{len(gaps)} blank rows skipped, the first on line {gaps[0]}")


def _skipping(form: Form, lines: set[int], comment_lines: set[int]) -> Form:
    """Above the header only the names of blocks are read, so other lines there need no skip."""
    needed = {line for line in lines if line > form.header_line}
    if "blocks" in form.arrangement:
        needed |= comment_lines - {form.header_line}
    return replace(form, skip_lines=form.skip_lines | needed)
