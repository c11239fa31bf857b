"""Runs Typst, and passes on its errors and warnings with the file and line that they concern."""

import contextlib
import re
import shutil
import tempfile
import warnings
from collections.abc import Mapping
from pathlib import Path

import typst

from mtcat.errors import InputError

# Where the text lies in the project. A copy keeps that name, so Typst's messages have true paths.
TEXT = Path("workflow/supplement")
_NO_GLYPH = re.compile(r'the text `"(.*)"` could not be displayed')
_ADD_A_FONT = f"To add a font, put its .ttf or .otf file in {TEXT}/."
_MOST_SHOWN = 6


def typeset(files: Mapping[Path, Path], inputs: dict[str, str], main: str = "article.typ") -> bytes:
    """The PDF of `main`. `files` has all that it may read, by their paths as seen from it."""
    # Typst reads only below one folder, and the text and the results need not share one.
    with tempfile.TemporaryDirectory() as scratch:
        for name, source in files.items():
            copy = scratch / TEXT / name
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)
        with contextlib.chdir(scratch):
            return _compile(main, inputs)


def _compile(main: str, inputs: dict[str, str]) -> bytes:
    # Without the system's fonts, the article is the same on every machine.
    fonts = typst.Fonts(include_system_fonts=False, font_paths=[TEXT])
    try:
        compiler = typst.Compiler(TEXT / main, font_paths=fonts, sys_inputs=inputs)
        pdf, remarks = compiler.compile_with_warnings()
    except typst.TypstError as error:
        errors = _messages(error.diagnostic, "warning")
        raise InputError("\n  ".join(errors[:_MOST_SHOWN])) from None
    for remark in remarks:
        message = _messages(remark.diagnostic)[0]
        if remark.message.startswith("unknown font"):
            message += f". The article has {', '.join(fonts.families())}. {_ADD_A_FONT}"
        warnings.warn(message, stacklevel=1)
    if boxes := _without_glyph(compiler):
        message = f"the article's fonts lack {', '.join(boxes)}, so it shows boxes. {_ADD_A_FONT}"
        warnings.warn(message, stacklevel=1)
    assert isinstance(pdf, bytes)
    return pdf


def _without_glyph(compiler: typst.Compiler) -> list[str]:
    """Typst prints a box without a word, but names each when it is asked for an archival PDF."""
    try:
        compiler.compile(pdf_standards="a-2b")
    except typst.TypstError as error:
        return list(dict.fromkeys(_NO_GLYPH.findall(error.diagnostic)))
    return []


def _messages(diagnostic: str, *left_out: str) -> list[str]:
    """A line for each of Typst's messages, and each call that led to it, but the kinds left out."""
    lines = []
    for block in diagnostic.replace(f"{Path.cwd()}/", "").strip().split("\n\n"):
        message = block.partition("\n")[0].partition(": ")[2]
        # A hint at Typst's own options, such as --root, is of no use here.
        hints = [hint for hint in re.findall(r"= hint: (.*)", block) if "`--" not in hint]
        place = re.search(r"┌─ (.*):(\d+):\d+", block)
        where = f"{place[1]}, line {place[2]}: " if place else f"{TEXT}: "
        if not block.startswith(("help: while including", *left_out)):
            lines.append(where + "; ".join([message, *hints]))
    return lines
