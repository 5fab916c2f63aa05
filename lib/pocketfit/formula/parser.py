"""Parse `response ~ term + term ...` into a Model."""

from pocketfit.data.names import find_column, is_name_character, match_column, printable, unknown
from pocketfit.exact.arithmetic import divide, to_number
from pocketfit.exact.errors import FitError, FormulaError
from pocketfit.exact.fixedpoint import MAX_POWER
from pocketfit.exact.number import Number

from .calculator import Calculator
from .expression import columns_in, evaluate, parts_of
from .model import MAX_COEFFICIENTS, Model, powers_of

if False:  # for the type checker
    from collections.abc import Generator

    from .expression import Expression
    from .model import Term

    Rule = Generator["Rule", Expression, Expression]

MAX_LENGTH = 200
MAX_LEVELS = 8
FUNCTIONS = "ln log10 exp sqrt sin cos tan atan tanh erf abs min max pow".split()  # noqa: SIM905
_DIGITS = "0123456789"
_SIGNS = {"−": "-", "×": "*", "·": "*", "÷": "/", "²": "²", "³": "³"}  # as books print them


def parse_formula(text: str, names: "list[str]") -> Model:
    return Parser(text, names).model()


class Parser:
    """A recursive-descent parser. Its rules are generators, which `follow` runs.

    `_token` is the next token, and `_start` its place in the text.
    """

    def __init__(self, text: str, names: "list[str]") -> None:
        if len(text) > MAX_LENGTH:
            raise FormulaError("a formula may have at most 200 characters")
        self._text = printable(text)
        self._names = names
        self._constants: "dict[str, Number]" = {}  # by token, so that equal ones are one object
        self._level = 0
        self._has_euler = match_column(names, "e") is None  # so that e^ is the exponential
        self._start = self._end = 0
        self._token = ""
        self._advance()

    def model(self) -> Model:
        response = self._term()
        if not columns_in(response[1]):
            raise self._error("the response needs a column", 0)
        self._expect("~")
        intercept = True
        terms: "list[Term]" = []
        while True:
            if self._token.lower() == "poly" and self._follows("("):
                terms += self._polynomial()
            else:
                term = self._term()
                if term[0] == "0":
                    intercept = False
                elif term[0] != "1":
                    terms.append(term)
            if not self._accept("+"):
                break
        if self._token == "-":
            raise self._error("a difference needs parentheses; 0 + drops the intercept")
        if self._token:
            raise self._error("unexpected " + self._token)
        if not (terms or intercept):
            raise self._error("expected a term")
        return Model(self._names, response, terms, intercept)

    def _term(self) -> "Term":
        start = self._start
        node = follow(self._product())
        return self._text[start : self._start].strip(), node

    def _polynomial(self) -> "list[Term]":
        self._advance()
        self._open()
        start = self._start
        node = follow(self._sum())
        label = self._text[start : self._start].strip()
        self._expect(",")
        if self._token not in [str(degree) for degree in range(1, MAX_COEFFICIENTS + 1)]:
            raise self._error("expected a degree from 1 to 11")
        degree = int(self._advance())
        self._close()
        return powers_of((label if isinstance(node, int) else "(%s)" % label, node), degree)

    def _sum(self) -> "Rule":
        parts = [(yield self._product())]
        while self._token in ("+", "-"):
            negative = self._advance() == "-"
            part = yield self._product()
            parts.append(_negated(part) if negative else part)
        return _joined("add", parts)

    def _product(self) -> "Rule":
        above = [(yield self._factor())]
        below: "list[Expression]" = []
        while self._token in ("*", "/"):
            side = above if self._advance() == "*" else below
            side.append((yield self._factor()))
        top = _joined("multiply", above)
        return ("quotient", top, _joined("multiply", below)) if below else top

    def _factor(self) -> "Rule":
        negative = self._accept("-")
        node = yield self._atom()
        if self._accept("^"):
            node = ("power", node, (yield self._exponent()))
        elif self._token in ("²", "³"):
            node = ("power", node, Number(2 if self._advance() == "²" else 3))
        return _negated(node) if negative else node

    def _exponent(self) -> "Rule":
        start = self._start
        negative = self._accept("-")
        node = yield self._atom()
        return self._as_exponent(_negated(node) if negative else node, start)

    def _as_exponent(self, node: "Expression", start: int) -> "Expression":
        if columns_in(node):
            return node
        try:
            value = _unrounded(node)
        except FitError as error:
            raise self._error(str(error), start)
        if abs(value.num) > MAX_POWER * value.den:
            raise self._error("a power must be from -20 to 20", start)
        return value if value.exact else node

    def _atom(self) -> "Rule":
        token = self._token
        if token == "(":
            return (yield self._parenthesised())
        if not token or not (token[0] in "`." or is_name_character(token[0])) or token in _SIGNS:
            raise self._error("expected a name, a number or (")
        if token[0] in _DIGITS + ".":
            try:
                node: "Expression" = self._constants.setdefault(token, to_number(token))
            except FitError as error:
                raise self._error(str(error))
        elif token == "e" and self._has_euler and self._follows("^"):
            self._advance()
            self._advance()
            return ("exp", (yield self._factor()))
        elif self._follows("("):
            return (yield self._call())
        else:
            node = self._name(token)
        self._advance()
        return node

    def _name(self, token: str) -> "Expression":
        if token.lower() == "pi" and match_column(self._names, token) is None:
            return ("pi",)
        return find_column(self._names, token.strip("`"))

    def _call(self) -> "Rule":
        name = self._token.lower()
        if name not in FUNCTIONS:
            raise self._error(str(unknown("function", self._token, FUNCTIONS, "use")))
        self._advance()
        self._open()
        node = yield self._sum()
        if name == "pow":
            self._expect(",")
            start = self._start
            node = ("power", node, self._as_exponent((yield self._sum()), start))
        elif name in ("min", "max"):
            self._expect(",")
            node = (name, node, (yield self._sum()))
            while self._accept(","):
                node = (name, node, (yield self._sum()))
        else:
            node = ("power", node, Number(1, 2)) if name == "sqrt" else (name, node)
        self._close()
        return node

    def _parenthesised(self) -> "Rule":
        self._open()
        node = yield self._sum()
        self._close()
        return node

    def _open(self) -> None:
        self._level += 1
        if self._level > MAX_LEVELS:
            raise self._error("more than 8 levels of parentheses")
        self._expect("(")

    def _close(self) -> None:
        self._level -= 1
        self._expect(")")

    def _follows(self, sign: str) -> bool:
        return self._text[self._end :].lstrip()[:1] == sign

    def _accept(self, token: str) -> bool:
        return self._token == token and bool(self._advance())

    def _expect(self, token: str) -> None:
        if not self._accept(token):
            raise self._error("expected " + token)

    def _advance(self) -> str:
        """Move to the next token, and return the previous one."""
        passed = self._token
        rest = self._text[self._end :].lstrip()
        self._start = len(self._text) - len(rest)
        if rest[:1] == "`" and "`" not in rest[1:]:
            raise self._error("a name in backquotes is not closed")
        token = first_token(rest, self._names)
        self._token, self._end = _SIGNS.get(token, token), self._start + len(token)
        return passed

    def _error(self, reason: str, place: "int | None" = None) -> FormulaError:
        position = (self._start if place is None else place) + 1
        return FormulaError("formula, position %d: %s" % (position, reason))


def follow(rule: "Rule") -> "Expression":
    """Run a rule and the rules that it yields, on a list instead of a Pico's small stack."""
    waiting = [rule]
    node: "Expression | None" = None
    while True:
        try:
            waiting.append(next(waiting[-1]) if node is None else waiting[-1].send(node))
            node = None
        except StopIteration as finished:
            node = finished.value
            waiting.pop()
            if not waiting:
                return finished.value


def tokens_of(text: str, names: "list[str]") -> "list[str]":
    """Return the tokens. Each space is one too, so that joining them gives the text."""
    tokens = []
    while text:
        tokens.append(first_token(text, names) or text)
        text = text[len(tokens[-1]) :]
    return tokens


def first_token(text: str, names: "list[str]") -> str:
    """Return the token that the text begins with. A sign ends a name, unless a column has both."""
    token = text[: _token_length(text)]
    places = [place for place, char in enumerate(token) if char in _SIGNS]
    if places and token[0] != "`":
        for end in [len(token)] + sorted(places, reverse=True):
            if end and match_column(names, token[:end]) is not None:
                return token[:end]
        return token[: min(places) or 1]
    return token


def _token_length(text: str) -> int:
    if not text or text[0] == "`":
        return text.find("`", 1) + 1
    if text[0] in _DIGITS + ".":
        rest = text.lstrip(_DIGITS + ".")
        if rest[:1] in ("e", "E") and rest[1:].lstrip("+-")[:1].isdigit():
            rest = rest[2 if rest[1:2] in ("+", "-") else 1 :].lstrip(_DIGITS)
        return len(text) - len(rest)
    length = 0
    while length < len(text) and is_name_character(text[length]):
        length += 1
    return length or 1


def _joined(operation: str, operands: "list[Expression]") -> "Expression":
    return operands[0] if len(operands) == 1 else (operation,) + tuple(operands)


def _negated(node: "Expression") -> "Expression":
    return ("multiply", Number(-1), node)


def _unrounded(node: "Expression") -> Number:
    """Return a constant's value with exact quotients, so that 1/3 gives a true cube root."""
    calculator = Calculator()
    evaluate(node, {}, calculator)  # which refuses a division by 0, and what is out of range
    values: "list[Number]" = []
    for part in parts_of(node):
        if isinstance(part, tuple):
            start = len(values) + 1 - len(part)
            operation = divide if part[0] == "quotient" else getattr(calculator, part[0])
            values[start:] = [operation(*values[start:])]
        elif isinstance(part, Number):
            values.append(part)
    return values[0]
