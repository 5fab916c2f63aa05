"""Parse JSON, and the lists of Python, R, C, MATLAB and Mathematica, into a stream of events.

An event is (kind, line, name, text). Besides each pair of brackets, each statement and each row
between [ and ] is a container, with an OPEN and a CLOSE of its own.
"""

from pocketfit.data.names import is_name_character
from pockettable.cells import is_missing, looks_numeric, starts_with_number
from pockettable.errors import TableError
from pockettable.framing import stamp_and_code

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

    Event = tuple[int, int, str, str]

# The text of an OPEN is one of the roles below or a function's name; that of a CLOSE, its mark.
# CODE is text that is no value, and ARITHMETIC is code that would change a list's values.
OPEN, CLOSE, VALUE, CODE, ARITHMETIC = range(5)
LIST, ROW, STATEMENT = "", "[", "\n"
STAMP = "time"  # the name of a timestamp before a line's code
MAX_DEPTH = 16
_LONGEST_TEXT = 250
_LONGEST_RUN = 60  # characters of numbers with no commas between them, that are held
_BEGIN_COMMENT, _END_COMMENT = "\1", "\2"
_MARKS = "[](){},;:=\"'#%" + _BEGIN_COMMENT + _END_COMMENT
_SPELLINGS = (
    ("\x1b[", " "),  # a terminal's code
    ("\\\\", "/"),
    ('\\"', "”"),
    ("\\'", "’"),
    ("//", "#"),
    ("\\/", "/"),
    ("/*", _BEGIN_COMMENT),
    ("(* ", _BEGIN_COMMENT),
    ("*/", _END_COMMENT),
    (" *)", _END_COMMENT),
    ("<-", "="),
    ("->", "="),
    ("=>", "="),
    ("::", "."),
    ("`*^", "e"),
    ("*^", "e"),
)
_FUNCTIONS = " log log2 log10 ln exp sqrt square power sin cos tan radians deg2rad cumsum rev "
_WHOLE_LINES = 2  # after so many, the file is taken to have one record a line


def events(lines: "Iterable[tuple[int, str]]", first: int) -> "Iterator[Event]":
    """Yield the events from line `first` on. A long line may come in parts with one number."""
    parser = _Parser()
    for number, text in lines:
        if number >= first:
            parser.feed(number, text)
            yield from parser.events
            parser.events = []
    parser.finish()
    yield from parser.events


class _Parser:
    def __init__(self) -> None:
        self.events: "list[Event]" = []
        self._line = 0
        self._brackets: "list[tuple[str, int, str]]" = []  # the open ones: mark, line and name
        self._word, self._is_quoted = "", False  # the text since the latest mark
        self._mark = ""  # the latest one
        self._until = ""  # the mark that ends a string or a comment
        self._name = ""  # for the next value or bracket
        self._subject = ""  # the name that = takes after a bracket, as in raw[4] PROGMEM =
        self._targets: "list[str]" = []  # the other names of x, y = ...
        self._statement = ""  # the first bracket's mark, or a space; "" between statements
        self._printed = 0  # values so far of a vector that R has printed
        self._has_data = False  # inside the open brackets
        self._record_line = 0  # the latest line with a bracket that has no name
        self._whole_lines = 0  # how many such lines have closed it

    def feed(self, number: int, text: str) -> None:
        if number != self._line:
            self._end_line()
            self._line = number
            stamp, text = ("", text) if self._brackets else stamp_and_code(text)
            if stamp:
                self._emit(VALUE, STAMP, stamp)
            text = self._with_brackets(text)
        for spelling, mark in _SPELLINGS:
            if spelling in text:
                text = text.replace(spelling, mark)
        for mark in _MARKS:
            if mark in text:
                text = text.replace(mark, "\0" + mark + "\0")
        for token in text.split("\0"):
            if self._until:
                self._pass(token)
            elif len(token) == 1 and token in _MARKS:
                self._take(token)
            elif not self._is_quoted:
                self._word += token
        is_long = len(self._word) > _LONGEST_RUN and not self._is_quoted
        if is_long and text.endswith(" ") and not text.endswith("... "):
            self._end_value()

    def finish(self) -> None:
        self.feed(self._line + 1, "")  # which ends the last line, and a printed vector
        if self._brackets:
            mark, line, _ = self._brackets[0]
            raise TableError("line %d: the bracket %s is not closed" % (line, mark))
        self._end_statement()

    def _with_brackets(self, text: str) -> str:
        """Put brackets around a vector as R prints it: each line starts with its place, as [1]."""
        place, *values = text.split() if text.lstrip()[:1] == "[" and "] " in text else [""]
        if self._printed and place == "[%d]" % (self._printed + 1):
            self._printed += len(values)
            return " ".join(values)
        end, self._printed = ");" if self._printed else "", 0
        if place == "[1]" and len(values) > 1 and all(map(_is_lone_value, values)):
            self._printed, text = len(values), "(" + " ".join(values)
        return end + text

    def _emit(self, kind: int, name: str, text: str) -> None:
        if not self._statement:
            self._statement = " "
            self.events.append((OPEN, self._line, "", STATEMENT))
        self.events.append((kind, self._line, name, text))
        self._has_data = kind == VALUE or (self._has_data and bool(self._brackets))

    def _pass(self, token: str) -> None:
        """Take a token inside a string or a comment."""
        if token == self._until:
            self._until = ""
        elif self._until in "\"'":
            self._word = (self._word + token)[:_LONGEST_TEXT]

    def _take(self, mark: str) -> None:
        word = self._word.strip()
        if mark in "#" + _BEGIN_COMMENT or (mark == "%" and not self._word[-1:].isdigit()):
            self._until = _END_COMMENT if mark == _BEGIN_COMMENT else "\n"
            return
        if mark in ",;":
            self._separate(mark, word)
        elif mark in "[({":
            self._open(mark, word)
        elif mark in "])}":
            self._close(mark)
        elif mark in "\"'" and not word and self._mark not in ("]", ")"):  # else it transposes
            self._word, self._is_quoted, self._until = "", True, mark
        elif mark == "=" or (mark == ":" and self._is_key(word)):
            self._take_name(word)
        else:
            self._word += mark
            return
        self._mark = mark

    def _is_key(self, word: str) -> bool:
        """Return whether a colon ends a name here, and is not part of a time or a range."""
        is_in_object = bool(self._brackets) and self._brackets[-1][0] == "{" and not self._name
        return (
            self._is_quoted or is_in_object or not starts_with_number("".join(word.split()[-1:]))
        )

    def _take_name(self, word: str) -> None:
        name = _unescaped(word)
        if not self._is_quoted:
            is_attribute = self._mark == "]" and len(word) > 3 and word == word.upper()
            *before, name = word.split() if word and not is_attribute else [self._subject]
            if any(map(starts_with_number, before)):  # the value of the name before
                self._word = " ".join(before)
                self._end_value()
            name = self._name or (name if starts_with_number(name) else _last_name(name))
        self._word, self._is_quoted = "", False
        self._name, *self._targets = self._targets + [name]

    def _separate(self, mark: str, word: str) -> None:
        is_target = not (self._brackets or self._name or self._statement) and mark == ","
        if is_target and word and word == _last_name(word) and len(self._targets) < MAX_DEPTH:
            self._targets.append(word)
            self._word = ""
            return
        self._end_value()
        self._name = self._targets.pop(0) if self._targets and not self._brackets else ""
        if mark == ";" and not self._brackets:
            self._end_statement()
        elif mark == ";":
            self._next_row(mark)

    def _open(self, mark: str, word: str) -> None:
        if len(self._brackets) == MAX_DEPTH:
            raise TableError("line %d: brackets are nested over %d deep" % (self._line, MAX_DEPTH))
        function = "" if self._is_quoted else _last_name(word)
        has_sign = word != "*" and (word[:1] == "-" or any(sign in word for sign in "*/^+"))
        if (self._name or self._brackets) and (has_sign or " %s " % function in _FUNCTIONS):
            self._emit(ARITHMETIC, "", word)
        elif self._is_quoted or starts_with_number(word):
            self._end_value()
        name, self._name, self._word = self._name, "", ""
        if not self._brackets:
            if not (name or word) and self._statement == mark:  # as in (1, 9) (2, 4)
                self._end_statement()
            if not (name or word or mark == "("):
                self._record_line = self._line
            self._subject = name or function or self._subject
            name = name or (function if mark == "{" else "")
        self._emit(OPEN, name, LIST if mark == "{" or function == "c" else function)
        if mark == "[":
            self._emit(OPEN, "", ROW)
        self._statement = self._statement.strip() or mark
        self._brackets.append((mark, self._line, name))

    def _close(self, mark: str) -> None:
        is_empty = self._mark == "[" and not self._word
        if self._is_quoted and len(self._brackets) == 1:
            self._subject = self._word  # as in table["x"] =
        self._end_value()
        if self._brackets:
            opening, _, name = self._brackets.pop()
            for _ in range(2 if opening == "[" else 1):
                self._emit(CLOSE, "", mark)
            self._name = name if is_empty else ""  # as in x = new double[] {1, 2}

    def _next_row(self, mark: str) -> None:
        if self._brackets[-1][0] == "[":
            self._emit(CLOSE, "", mark)
            self._emit(OPEN, "", ROW)

    def _end_value(self) -> None:
        word, is_quoted = self._word.strip(), self._is_quoted
        self._word, self._is_quoted = "", False
        if not (word or is_quoted):
            return
        name, self._name = self._name, ""
        if is_quoted:
            self._emit(VALUE if self._brackets or name else CODE, name, _unescaped(word))
        elif self._mark in ("]", ")", "}"):
            self._emit(ARITHMETIC if word.lstrip(".")[:1] in list("*/^+-") else CODE, "", word)
        elif name or (self._brackets and not all(map(_is_lone_value, word.split()))):
            self._emit(VALUE, name, _plain(word))
        else:
            for part in word.split():
                self._emit(VALUE if _is_lone_value(part) else CODE, "", _plain(part))

    def _end_line(self) -> None:
        if self._until == _END_COMMENT:
            return
        is_cut, self._until = self._until in ('"', "'"), ""
        word = self._word.strip()
        if word.endswith("..."):  # the line goes on
            self._word = word[:-3]
            self._end_value()
            return
        if self._brackets and (self._is_prose(word) or self._whole_lines >= _WHOLE_LINES):
            self._word = "" if is_cut or not word else word + "..."  # it may have lost digits
            while self._brackets:
                self._close("\n")
        elif not self._brackets and self._record_line == self._line > 0:
            self._whole_lines += 1
        if self._brackets:
            self._end_value()
            if word:
                self._next_row("\n")
        elif self._word.strip() or self._mark != "=":
            self._end_statement()

    def _is_prose(self, word: str) -> bool:
        """Return whether the line has left a bracket open by chance, with no data after it."""
        _, line, name = self._brackets[0]
        if line < self._line or name or self._has_data or self._is_quoted:
            return False
        return not looks_numeric(word) or not (word or self._mark in "[({")

    def _end_statement(self) -> None:
        self._end_value()
        if self._statement:
            self._emit(CLOSE, "", "\n")
        self._statement = self._name = self._mark = ""
        self._targets = []


def _last_name(text: str) -> str:
    """Return the name that the text ends in: raw for `const float *raw`, array for np.array."""
    if not all(map(is_name_character, text)):
        text = "".join(char if is_name_character(char) else " " for char in text)
        text = text.rpartition(" ")[2]
    return "" if text[:1].isdigit() else text


def _is_lone_value(word: str) -> bool:
    return (starts_with_number(word) and ":" not in word) or is_missing(word) or "Inf" in word


def _plain(word: str) -> str:
    """Return a value as a table has it: 1.5 for 1.5f, 255 for 0xFF and nan for np.nan."""
    if looks_numeric(word):
        return word
    if not starts_with_number(word):
        return "nan" if word.lower().endswith(".nan") else word
    digits = word.replace("_", "")
    try:
        if "0x" in digits.lower()[:3]:
            return str(int(digits.rstrip("uUlL"), 16))
    except ValueError:
        return word
    digits = digits.rstrip("fFuUlL`")
    return digits if looks_numeric(digits) and " " not in digits else word


def _unescaped(text: str) -> str:
    """Replace JSON's codes for letters, such as \\u00b0 for the degree sign."""
    first, *pieces = text.split("\\u")
    for piece in pieces:
        is_code = len(piece) > 3 and not piece[:4].lower().strip("0123456789abcdef")
        code = int(piece[:4], 16) if is_code else 0
        first += (chr(code) if 0x20 <= code < 0xD800 else "?") + piece[4:]
    return first
