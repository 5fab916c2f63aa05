"""Find a file's table, in brackets or in plain lines. Only the code for its kind is loaded."""

from pockettable.cells import DIGITS, is_comment, looks_numeric
from pockettable.decoding import END, text_lines
from pockettable.framing import is_in_brackets, stamp_and_code

from .quantities import mark_idle_columns

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import BinaryIO

    from pockettable.layout import Layout

_FIRST_LINES = 100
_PLAIN_DEPTH = 2  # of brackets that a title or a message may leave open


def find_table(file: "BinaryIO", skip: int, last: int, mark: str, series: str) -> "Layout":
    """Return the table's layout, between lines `skip` and `last`. `series` is as the flag."""
    layout = None
    if _may_have_lists(line for line in text_lines(file, True, last or END) if line[0] > skip):
        from pockettable.detect.bracketed import bracketed_layout

        layout = bracketed_layout(file, skip + 1, last or END, series)
    if not layout:
        from pockettable.detect.plainlines import plain_layout

        layout = plain_layout(file, skip, last, mark, series)
    mark_idle_columns(layout, file)
    return layout


def _may_have_lists(lines: "Iterable[tuple[int, str]]") -> bool:
    """Return whether most of the first digits are in lines that seem to be JSON or code.

    Many lines that are each one plain tuple are no such lines: their brackets are only a frame.
    """
    code = plain = framed = frames = depth = 0
    for _, (_, line) in zip(range(_FIRST_LINES), lines):
        text = stamp_and_code(line)[1].strip()
        if is_comment(text):
            continue
        digits, opened = [sum(map(text.count, marks)) for marks in (DIGITS, "([{")]
        if not (depth or opened and _has_a_list(text)):
            plain += digits
        elif not depth and opened == 1 and is_in_brackets(text) and not set(":=") & set(text):
            framed, frames = framed + digits, frames + 1
        else:
            code += digits
            depth = max(0, depth + opened - sum(map(text.count, ")]}")))
        if depth > _PLAIN_DEPTH:
            return True
    return code + (framed if frames < 3 else -framed) > plain


def _has_a_list(text: str) -> bool:
    """Return whether a line's brackets hold more than a unit, a remark or a log's counter."""
    if text[0] in DIGITS + "+-.|\\$" or "& " in text:
        return False  # a row of plain numbers, Markdown or LaTeX
    if text[0] == "[" and text[1:2].isdigit() and text.split("] ")[0][1:].isdigit():
        return len(text.split()) > 3  # a vector as R prints it
    for mark in "[{":
        text = text.replace(mark, "(")
    for part in text.replace("]", ")").replace("}", ")").split("(")[1:]:
        inside, *after = part.split(")")
        if not after or set(",;:") & set(inside) or sum(map(looks_numeric, inside.split())) > 1:
            return True
    return False
