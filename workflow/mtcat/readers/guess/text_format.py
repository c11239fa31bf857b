"""How a text file is written: its encoding, its delimiter and its decimal mark."""

import codecs
import re
from collections.abc import Iterator

from mtcat.errors import InputError
from mtcat.readers.guess.names import role_in
from mtcat.readers.numbers import looks_numeric, parse_number, summary_parts
from mtcat.readers.options import DELIMITERS
from mtcat.readers.table import COMMENT, Row

_WITH_A_NUMBER = re.compile(r"(^|[\t;|, ])[-+.]?\d[\d.,eE+-]*\s*($|[\t;|,])")


def encoding_of(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    head = content[:200]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeError:
        return "cp1252"
    return "utf-8"


def delimiter_of(lines: list[str], decimal: str | None) -> str:
    """Its name, which is "none" for a single column."""
    sample = [re.sub(r'"[^"]*"', "0.0", line) for line in _first_lines(lines)]
    # Titles are punctuated freely, so the guess rests on lines that hold a number.
    body = [line for line in sample if _WITH_A_NUMBER.search(line)] or sample[-1:]
    for name in ("tab", "semicolon", "pipe"):
        if 2 * sum(DELIMITERS[name] in line for line in body) >= max(len(body), 1):
            return name

    with_comma = [line.strip() for line in body if "," in line]
    if not all(map(looks_numeric, with_comma)):
        return "comma"
    # Each comma may be a decimal mark.
    first = next((i for i, line in enumerate(sample) if looks_numeric(line.strip())), 0)
    header = sample[first - 1] if first else ""
    if "," in header and role_in(header.rpartition(",")[2]) in ("censored", "event", "flag"):
        return "comma"
    if decimal == "comma" or not with_comma or (header and "," not in header):
        return "space" if _is_parted_by_spaces(body) else "none"
    if not header and not any("." in line for line in with_comma):
        mend = "give --decimal comma or --delimiter comma"
        raise InputError(f"{with_comma[0]!r} could be one number or two: {mend}")
    return "comma"


def _first_lines(lines: list[str]) -> list[str]:
    """Without comments. A line such as "#12;310" may be data."""
    kept: list[str] = []
    for line in lines:
        may_be_data = re.match(r'"?[#%] ?[\w .%-]{1,20}"?[\t;|,]"?[\w.-]', line)
        if line.strip() and (may_be_data or not COMMENT.match(line)):
            kept.append(line)
        if len(kept) == 1000:
            break
    return kept


def _is_parted_by_spaces(body: list[str]) -> bool:
    parted = 0
    for line in body:
        cells = line.split()
        has_unit = len(cells) == 2 and not re.match(r"[\d.tfyn]", cells[1], re.IGNORECASE)
        if len(cells) > 1 and not has_unit and not looks_numeric(line.strip()):
            parted += any(map(looks_numeric, cells))
    return 2 * parted > len(body)


def decimal_mark_of(rows: list[Row], delimiter: str | None) -> str:
    """The mark that the cells prove. Refuses to guess at 1,234."""
    votes, doubtful = {"point": 0, "comma": 0}, None
    for line, text in _marked_numbers(rows):
        marks = [mark for mark in votes if parse_number(text, mark) is not None]
        if len(marks) == 1:
            votes[marks[0]] += 1
        # 1.234 is in doubt only where semicolons point to a decimal comma.
        elif marks and ("," in text or delimiter == "semicolon"):
            doubtful = doubtful or (line, text)
        if abs(votes["point"] - votes["comma"]) > 10_000:  # the rest need not be looked at
            break
    if doubtful and not any(votes.values()):
        raise InputError(
            f"line {doubtful[0]}: the mark in {doubtful[1]!r} could be decimal or separate "
            "thousands: give --decimal point or --decimal comma"
        )
    return "comma" if votes["comma"] > votes["point"] else "point"


def _marked_numbers(rows: list[Row]) -> Iterator[tuple[int, str]]:
    for row in rows:
        for cell in row.cells:
            if "," in cell or "." in cell:
                for text in summary_parts(cell):
                    if "," in text or "." in text:
                        yield row.line, text
