"""A text file as rows of text cells."""

import csv
import re

from mtcat.errors import InputError
from mtcat.readers.numbers import looks_numeric
from mtcat.readers.table import COMMENT, Table


def lines_in(content: bytes, encoding: str) -> list[str]:
    try:
        text = content.decode(encoding)
    except (UnicodeError, LookupError) as error:
        raise InputError(f"cannot be decoded ({error}): name its --encoding") from None
    if "\0" in text:
        raise InputError("is not a text file or an .xlsx workbook: save it as CSV")
    return re.split(r"\r*\n|\r", text.lstrip("\ufeff").rstrip("\x1a"))


def declared_delimiter(lines: list[str]) -> str | None:
    """That of a first line such as sep=; which Excel understands."""
    declared = re.fullmatch(r'"?sep=(.)"?', lines[0], re.IGNORECASE)
    return declared[1] if declared else None


def cells_in(lines: list[str], delimiter: str) -> Table:
    """`delimiter` is empty for a single column."""
    ended = (_prepared(line, delimiter) + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter or "\x1f", skipinitialspace=True)
    table, start = Table(), 1
    try:
        for cells in reader:
            if sum(cell.count("\n") for cell in cells) > 3 or (cells and cells[-1][-1:] == "\n"):
                raise InputError(f"line {start}: a quote is not closed")
            table.add(start, cells)
            start = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"line {start}: {error}; look for a quote that is not closed") from None
    if declared_delimiter(lines):
        table.rows[0].cells.clear()
    return table


def _prepared(line: str, delimiter: str) -> str:
    if line.count('"') % 2 and COMMENT.match(line):  # a lone quote in a comment opens no cell
        line = line.replace('"', "")
    if delimiter == " ":  # units and comments stay with the word beside them
        line = re.sub(r"\s+(?=[(\[]|[uUµμΜ]M\b)|(?<=^#) +", "\xa0", line.strip())
    return line


def with_pasted_rows_mended(lines: list[str]) -> list[str]:
    """Puts commas into rows that a digitiser has parted otherwise, below a header with commas."""
    filled = [i for i, line in enumerate(lines) if line.strip() and not COMMENT.match(line)]
    if len(filled) < 2:
        return lines
    header, first = lines[filled[0]], lines[filled[1]]
    if not re.fullmatch(r"[^\d\t;|][^\t;|]*,[^\t;|]*\w[^\t;|]*", header):
        return lines

    mended = list(lines)
    if "(" in header and re.fullmatch(r"[xX]\W+\w+", first):
        mended[filled[1]] = ""  # the digitiser's own header
    elif not re.match(r'[\s"-]*[.,]?\d', first):
        return lines
    for i in filled[1:]:
        cells = re.split(r'"?(?:\s*[\t;|]\s*|,? +)"?', mended[i].strip(' \t;"'))
        if len(cells) > 1 and all(map(looks_numeric, cells)):
            as_is = [cell.strip(' "') or "0" for cell in mended[i].split(",")]
            if len(as_is) > len(header.split(",")) or not all(map(looks_numeric, as_is)):
                mended[i] = ",".join(f'"{cell}"' for cell in cells)
    return mended
