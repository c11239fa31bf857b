"""From a file to its cells, for a text file or a workbook alike."""

from pathlib import Path

from mtcat.errors import InputError
from mtcat.readers import text_files
from mtcat.readers.account import Form
from mtcat.readers.options import DELIMITERS, spelt_choices
from mtcat.readers.table import Table

MAX_MB = 50


def content_of(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_MB * 2**20 + 1)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None
    if len(content) > MAX_MB * 2**20:
        raise InputError(f"is over the limit of {MAX_MB} MB: bin the lifetimes into a life table")
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("is an old or encrypted Excel file: save it as plain .xlsx or CSV")
    return content


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def sheets_of(content: bytes) -> dict[str, Table]:
    from mtcat.readers.workbooks import sheets_in  # openpyxl is slow to import

    return sheets_in(content)


def sheet_named(sheets: dict[str, Table], name: str | None) -> Table:
    if name not in sheets:
        problem = "needs the name of its sheet" if name is None else f"has no sheet {name!r}"
        raise InputError(f"{problem}: give {spelt_choices('sheet', sheets)}")
    return sheets[name]


def cells_of(content: bytes, form: Form) -> Table:
    """Every line of the file, with no names for the columns yet."""
    if is_workbook(content):
        return sheet_named(sheets_of(content), form.sheet)
    lines = text_files.lines_in(content, form.encoding or "utf-8")
    if "pasted" in form.arrangement:
        lines = text_files.with_pasted_rows_mended(lines)
    if form.delimiter:
        return text_files.cells_in(lines, DELIMITERS[form.delimiter])
    return text_files.cells_in(lines, text_files.declared_delimiter(lines) or ",")
