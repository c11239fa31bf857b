"""A workbook's sheets as rows of text cells."""

import datetime
import io
import re
import warnings
from collections import defaultdict
from itertools import zip_longest
from typing import Any

from openpyxl.reader.excel import ExcelReader
from openpyxl.utils.datetime import to_excel

from mtcat.errors import InputError
from mtcat.readers.table import Table

MAX_UNPACKED_MB = 500
_HIDDEN_ROW = re.compile(rb'row (?=[^>]*\bhidden="(?:1|true)")[^>]*\br="(\d+)"')
_STRICT = b"purl.oclc.org/ooxml/"
# A program that writes formulas, but cannot compute them, asks for that to be done on opening.
_ASKS_FOR_CALCULATION = re.compile(rb'fullCalcOnLoad="(1|true)"|calcCompleted="(0|false)"')


def sheets_in(content: bytes) -> dict[str, Table]:
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter
            sheets = _sheets(content)
    except InputError:
        raise
    except Exception as error:  # openpyxl raises many kinds for a damaged file
        raise InputError(
            f"is not a readable .xlsx workbook ({error}): save it again as .xlsx, or as CSV"
        ) from None
    if not sheets:
        raise InputError("has no sheet of cells: save the table as CSV")
    return sheets


def _sheets(content: bytes) -> dict[str, Table]:
    values = ExcelReader(io.BytesIO(content), read_only=True, data_only=True)
    formulas = ExcelReader(io.BytesIO(content), read_only=True)
    if sum(entry.file_size for entry in values.archive.infolist()) > MAX_UNPACKED_MB * 2**20:
        raise InputError(f"is over the limit of {MAX_UNPACKED_MB} MB unpacked: save a sheet as CSV")
    if _STRICT in values.archive.read("_rels/.rels"):
        raise InputError(
            "is saved as Strict Open XML, which mtcat cannot read: in Excel, choose Save As and "
            "the type 'Excel Workbook (*.xlsx)', or save it as CSV"
        )
    values.read()
    formulas.read()
    settings = values.archive.read(values.parser.workbook_part_name)
    was_calculated = b"calcPr" in settings and not _ASKS_FOR_CALCULATION.search(settings)
    paths = {entry.name: link.target for entry, link in values.parser.find_sheets()}

    sheets = {}
    for page, written in zip(values.wb.worksheets, formulas.wb.worksheets, strict=True):
        page.reset_dimensions()  # some writers misstate them
        written.reset_dimensions()
        xml = values.archive.read(paths[page.title])
        has_formulas = b"f>" in xml
        table = _cells(page.rows, written.rows if has_formulas else [], was_calculated)
        table.notes.append(f"sheet {page.title!r}")
        # openpyxl does not tell which rows are hidden when it reads row by row.
        marked = set(map(int, _HIDDEN_ROW.findall(xml)))
        if hidden := [row.line for row in table.rows if row.cells and row.line in marked]:
            table.warn(
                f"{len(hidden)} hidden rows are read, on lines {hidden[:9]}: if they should not "
                "count, delete them or name them with --skip-lines"
            )
        sheets[page.title] = table
    return sheets


def _cells(rows: Any, rows_as_written: Any, was_calculated: bool) -> Table:
    """A formula counts as its saved result. Without one it stays as text, to be refused if used."""
    table = Table()
    results: dict[int, list[tuple[int, str]]] = defaultdict(list)  # (line, formula), by column
    for line, (row, as_written) in enumerate(zip_longest(rows, rows_as_written, fillvalue=()), 1):
        texts = [_text(cell) for cell in row]
        for column, written in enumerate(as_written):
            if written.data_type != "f":
                continue
            formula = str(getattr(written.value, "text", written.value)).strip()
            if row[column].value is None and row[column].data_type != "str":
                texts[column] = formula
                table.formulas.add(formula)
            elif texts[column]:
                results[column].append((line, formula))
        table.add(line, texts)

    # Some programs that cannot compute a formula save 0 as its result.
    for column, found in results.items():
        cells = [table.rows[line - 1].cells for line, _ in found]
        if not was_calculated and all(own[column] in ("0", "False") for own in cells):
            for own, (_, formula) in zip(cells, found, strict=True):
                own[column] = formula
                table.formulas.add(formula)
    return table


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, float) and not value.is_integer():
        return f"{value:.16e}"  # no mark in this form can be taken for a thousands separator
    timed = isinstance(value, datetime.time | datetime.timedelta | datetime.datetime)
    if not timed or not 0 <= (days := to_excel(value)) < 30:  # type: ignore[no-untyped-call]
        return str(value)  # a date too
    minutes, seconds = divmod(round(86400 * days, 3), 60)
    typed = f"{minutes // 60:.0f}:{minutes % 60:02.0f}"
    # The format h:mm is what a spreadsheet gives to 2:10, whatever that was meant to be.
    return f"{typed}:{seconds:02g}" if seconds or "s" in cell.number_format.lower() else typed
