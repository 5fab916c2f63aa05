"""Split lines that have more than delimiters: timestamps, brackets, table borders or labels."""

from .cells import DIGITS, PAIRS, SPACES, is_comment, is_missing, split
from .dates import AFTER_A_CLOCK, date_and_clock, is_clock, is_date
from .quantity import PLUS_MINUS, label_and_rest, split_quantity, with_one_sign
from .units import is_unit

_ARROWS = ("->", "-->", "=>", ">", ">>", "→", "-")
_JOINERS = ":=/+<>" + PLUS_MINUS  # with these, a cell may have spaces in it
_BRACKETS = ("()", "[]", "{}", "<>")
_TEX = (("\\pm", PLUS_MINUS), ("\\times", "×"), ("\\cdot", "×"), ("\\mu", "µ"), ("\\Omega", "Ω"))


def split_framed(line: str, delimiter: str) -> "list[str]":
    """Return the line's cells, of which the first may be a timestamp."""
    stamp, line = stamp_and_rest(line)
    if is_comment(line):
        return []
    line = _unframed(line, delimiter)
    cells = split(line, delimiter[0] if delimiter == PAIRS else delimiter)
    if delimiter == PAIRS:
        cells = [",".join(cells[i : i + 2]).rstrip(",") for i in range(0, len(cells), 2)]
    elif delimiter == SPACES:
        cells = _phrases(cells) if any(char in line for char in _JOINERS) else cells
    elif cells and " " in cells[0] and ":" in cells[0] and not any(date_and_clock(cells[0])):
        timestamp, rest = _timestamp_and_rest(cells[0])
        if timestamp and any(digit in rest for digit in DIGITS):
            cells[:1] = [timestamp, rest]
    return [stamp] + cells if stamp and any(cells) else cells


def stamp_and_rest(line: str) -> "tuple[str, str]":
    """Split off a serial monitor's timestamp, in brackets or before an arrow. It may be ""."""
    text = line.lstrip()
    if ":" not in text:
        return "", line
    stamp, *rest_of_line = text.split(" -> ", 1)
    if rest_of_line and is_clock(stamp):  # by far the commonest form
        return stamp, rest_of_line[0].lstrip()
    if text[0] in "[(":
        end = text.replace(")", "]").find("]")
        stamp, rest = text[1 : max(end, 0)].strip(), text[end + 1 :].lstrip(" :,")
    else:
        stamp, rest = _timestamp_and_rest(text)
    arrow = (rest.split(None, 1) + [""])[0]
    arrow = arrow if arrow in _ARROWS else "->" if rest.startswith("->") else ""
    if not (arrow or text[0] in "[(") or not date_and_clock(stamp)[1]:
        return "", line
    return stamp, rest[len(arrow) :].lstrip()


def stamp_and_code(line: str) -> "tuple[str, str]":
    """As `stamp_and_rest`, but a timestamp before a bracket needs no arrow."""
    stamp, rest = stamp_and_rest(line)
    if stamp or ":" not in line or not line[:1].isdigit():
        return stamp, rest
    stamp, rest = _timestamp_and_rest(line)
    return (stamp, rest) if stamp and rest[:1] in ("{", "[") else ("", line)


def _timestamp_and_rest(text: str) -> "tuple[str, str]":
    words, count = text.split(" ", 3), 0
    for is_next in (is_date, is_clock, lambda word: word.upper() in AFTER_A_CLOCK):
        count += count < len(words) and is_next(words[count])
    return " ".join(words[:count]), " ".join(words[count:]).lstrip(" ")


def _unframed(line: str, delimiter: str) -> str:
    text = line.strip()
    if delimiter == "|":
        text = text.replace("**", "").replace("`", "")
        return text[text.startswith("|") :] if text.strip("|-:=+ ") else ""
    if delimiter == "&":
        return _without_tex(text)
    return text.rstrip(",")[1:-1] if is_in_brackets(text) else line


def is_in_brackets(text: str) -> bool:
    """Return whether one pair of brackets holds all the text, but for a comma after it."""
    inner = text.rstrip(",")
    return inner[:1] + inner[-1:] in _BRACKETS and inner.count(inner[0]) == 1


def _without_tex(text: str) -> str:
    text = "" if text.startswith("%") else text.split("\\\\")[0]
    for command, sign in _TEX:
        text = text.replace(command, sign)
    for mark in "{}$":
        text = text.replace("\\" + mark, "\0").replace(mark, "\\ " if mark == "{" else "")
        text = text.replace("\0", mark)
    pieces = text.replace("~", " ").split("\\")
    for index in range(1, len(pieces)):
        piece = pieces[index]
        while piece[:1].isalpha():
            piece = piece[1:]
        pieces[index] = piece[piece[:1] in (" ", ",", ";", "!") :]
    return "".join(pieces)


def _phrases(words: "list[str]") -> "list[str]":
    """Join the words that belong to one cell, in a line that is separated by spaces."""
    cells: "list[str]" = []
    for word in map(with_one_sign, words):
        if cells and (_continues(cells[-1], word) or (cells[1:] and cells[-1] in ("<", ">"))):
            cells[-1] += " " + word
        else:
            cells.append(word)
    if not any(":" in cell and not date_and_clock(cell)[1] or "=" in cell for cell in cells):
        return cells
    return _labelled(cells) or cells


def _continues(cell: str, word: str) -> bool:
    if word[:1] in (PLUS_MINUS, "=", ":") or cell[-1:] == PLUS_MINUS:
        return bool(word)
    if cell[-1:] in ("=", ":"):
        return cell[0] not in DIGITS
    if is_clock(word):
        return is_date(label_and_rest(cell)[1])
    return word.upper() in AFTER_A_CLOCK[:4] and is_clock(cell.split(" ")[-1])


def _labelled(words: "list[str]") -> "list[str]":
    """Return a cell for each value, with the words before as its label and one after as unit."""
    cells, before = [], []  # type: list[str], list[str]
    has_label = False
    for word in words:
        label, value = label_and_rest(word.rstrip(",;|"))
        has_label = has_label or value[-1:] == ":"
        value = value.rstrip(":")
        if split_quantity(value)[0] or any(date_and_clock(value)) or (label and is_missing(value)):
            has_label = has_label or bool(label)
            label = " ".join(before + [label]).strip()
            cells.append(label + ":" + value if label else value)
            before = []
        elif cells and not (before or label) and is_unit(value) and cells[-1][-1] in DIGITS:
            cells[-1] += " " + value
        else:
            before = before + [value] if value[:1].isalpha() and not label else []
    return cells + before if has_label else []
