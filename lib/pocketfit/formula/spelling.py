"""Rewrite a model from Python, R, gnuplot or a textbook in the form that the parser reads."""

from pocketfit.data.names import column_or_none, is_name_character, symbol

from .parser import FUNCTIONS, tokens_of

if False:  # for the type checker
    from collections.abc import Callable

    # Returns the columns x and y. It is told y, if the model names that column itself.
    Chooser = Callable[[int | None], tuple[int, int]]

_MODULES = ("np", "numpy", "math", "Math", "scipy", "special")
_FUNCTIONS = {
    "I": "",
    "log": "ln",
    "power": "pow",
    "arctan": "atan",
    "fabs": "abs",
    "absolute": "abs",
    "minimum": "min",
    "maximum": "max",
    "pmin": "min",
    "pmax": "max",
}
_RAISED, _LEVEL = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-"


def respelled(text: str, names: "list[str]", choose: "Chooser") -> "tuple[str, list[str]]":
    """Return the model's text for the parser, and notices of what was interpreted."""
    return _Respelling(names).model(text, choose)


def respelled_expression(text: str, names: "list[str]") -> str:
    """Return the text for the parser, of an expression that has no parameters to fit."""
    return _Respelling(names).expression(text)


class _Respelling:
    def __init__(self, names: "list[str]") -> None:
        self._names = names
        self._notices: "list[str]" = []

    def expression(self, text: str) -> str:
        return "".join(self._with_products(self._translated(text), []))

    def model(self, text: str, choose: "Chooser") -> "tuple[str, list[str]]":
        tokens = self._translated(text.rstrip("; "))
        signs = [place for place, token in enumerate(tokens) if token in ("=", "~")]
        place = signs[0] if signs else -1
        left, sign, right = (
            tokens[: max(place, 0)],
            tokens[place] if signs else "",
            tokens[place + 1 :],
        )
        left, x_name = self._without_argument(left)
        y_is_free = "y" in left and self._column("y") is None
        x_is_free = self._column(x_name) is None
        variables = [x_name] if x_is_free else []
        typed = right
        if sign != "~" or not self._columns_in(right, variables):
            right = self._with_products(right, variables)
        kind = "=" if sign == "=" or self._has_parameters(right, variables, not sign) else "~"
        if kind == "~":
            right = typed if sign else right
        elif sign == "~":
            self._notices.append("with parameters in every term, it is fitted as an equation")
        # Beside another column, x is a parameter, unless y is no column either.
        binds_x = x_name in right and x_is_free
        binds_x = binds_x and (y_is_free or kind == "~" or not self._columns_in(right, []))
        if y_is_free or binds_x:
            responses = self._columns_in(left, [])
            x, y = choose(self._column(responses[0]) if responses and not y_is_free else None)
            if y_is_free and not binds_x and y in map(self._column, right):
                y = x  # the one that is not on the right already
            if y_is_free:
                left = self._bound(left, "y", y, right)
            if binds_x:
                right = self._bound(right, x_name, x, right)
        plain = "%s %s %s" % ("".join(left).strip(), kind, "".join(right).strip())
        if plain.replace(" ", "") == text.replace(" ", ""):
            return text, self._notices
        return plain, ["read as " + plain] + self._notices

    def _translated(self, text: str) -> "list[str]":
        """Return the tokens, with other languages' operators and functions replaced."""
        tokens: "list[str]" = []
        pieces = text.split("`")
        for place in range(0, len(pieces), 2):  # the others are columns' names
            for module in _MODULES:
                pieces[place] = _without_module(pieces[place], module)
            pieces[place] = pieces[place].replace("**", "^").replace("–", "-")
        text = "`".join(pieces)
        for token in tokens_of(text, self._names):
            text = text[len(token) :]
            if tokens[-2:-1] == ["^"] and token[0] in _RAISED:  # the 2 of a power such as ⁻²
                tokens[-1:] = tokens_of(tokens[-1] + _lowered(token)[1:], self._names)
                continue
            if text.lstrip().startswith("("):
                token = _FUNCTIONS.get(token, token)
            if self._column(token) is None and token[:1] != "`":
                token = _lowered(token).replace("π", "pi" if token == "π" else " pi ")
            tokens += tokens_of(token, self._names)
        return tokens

    def _without_argument(self, left: "list[str]") -> "tuple[list[str], str]":
        """Return the left side, where f(x) or nothing stands for y, and the variable's name."""
        words = [token for token in left if token != " "]
        if len(words) == 4 and words[1] + words[3] == "()" and words[0].lower() not in FUNCTIONS:
            return ["y" if self._column(words[0]) is None else words[0]], words[2]
        return left if words else ["y"], "x"

    def _has_parameters(self, right: "list[str]", variables: "list[str]", in_any: bool) -> bool:
        """Return whether every term has a name that is no column, or with `in_any` some term."""
        depth, terms = 0, [[False, False]]  # for each: has it a column, has it a parameter
        for place, token in enumerate(right):
            depth += (token == "(") - (token == ")")
            if token in ("+", "-", "−") and not depth and _before(right, place) not in "^*/":
                terms.append([False, False])
            elif self._columns_in([token], variables):
                terms[-1][0] = True
            elif _is_name(token) and token.lower() != "pi" and _after(right, place) != "(":
                terms[-1][1] |= not (token == "e" and _after(right, place) == "^")
        has_some = any(has for _, has in terms) and any(has for has, _ in terms)
        return has_some and (in_any or all(has or not column for column, has in terms))

    def _with_products(self, right: "list[str]", variables: "list[str]") -> "list[str]":
        """Write out products such as 2x and a(x+1); and mx, if there is no column without that."""
        may_split = not self._columns_in(right, variables)
        tokens: "list[str]" = []
        for place, token in enumerate(right):
            last, factors = _before(tokens, len(tokens)), self._factors(token, variables)
            if factors and not may_split:
                self._notices.append(
                    "%s is one parameter; a product is %s" % (token, "".join(factors))
                )
                factors = []
            elif token[1:] == "e" and _after(right, place) == "^" and self._column(token) is None:
                factors = [token[0], "*", "e"]
            is_function = _is_name(last) and token == "(" and (len(last) > 1 or last == "f")
            ends_factor = last == ")" or last[:1].isdigit() or _is_name(last) and not is_function
            if ends_factor and (token == "(" or _is_name(token)):
                tokens.append("*")
            elif factors and _after(right, place) != "^" and _binds_tightly(tokens):
                factors = ["("] + factors + [")"]
            tokens += factors or [token]
            is_multiple = place and right[place - 1][0].isdigit() and _is_name(token)
            if is_multiple and "".join(tokens[:-3]).rstrip("-−").endswith("e^"):  # as in e^2x
                tokens[-3:] = ["("] + tokens[-3:] + [")"]
        return tokens

    def _factors(self, token: str, variables: "list[str]") -> "list[str]":
        """Return m * x for mx: a letter, perhaps with digits, and then a column. Else nothing."""
        rest = token[1:].lstrip("0123456789")
        is_variable = rest in variables or rest in map(symbol, self._names)
        if _is_name(token) and is_variable and self._column(token) is None:
            is_known = token.lower() in FUNCTIONS or token.lower() == "pi"
            return [] if is_known else [token[: -len(rest)], "*", rest]
        return []

    def _bound(
        self, tokens: "list[str]", name: str, column: int, right: "list[str]"
    ) -> "list[str]":
        """Put the column for the name. Backquotes tell it from a parameter that is spelt alike."""
        label = symbol(self._names[column])
        if (
            "`" in label
            or [symbol(other) for other in self._names].count(label) > 1
            or label[0] == "["
        ):
            label = "c%d" % (column + 1)
        elif label in right or not (_is_name(label) and all(map(is_name_character, label))):
            label = "`%s`" % label
        return [label if token == name else token for token in tokens]

    def _columns_in(self, tokens: "list[str]", variables: "list[str]") -> "list[str]":
        """Return the tokens that name a column. Beside an x that is none, c1, c2, ... are not."""
        found = [one for one in tokens if one in variables or self._column(one) is not None]
        has_x = not variables and "x" in tokens and self._column("x") is None
        return [one for one in found if not (has_x and one[0] == "c" and one[1:].isdigit())]

    def _column(self, token: str) -> "int | None":
        return column_or_none(self._names, token.strip("`")) if _is_name(token) else None


def _without_module(text: str, module: str) -> str:
    pieces = text.split(module + ".")
    for place, piece in enumerate(pieces[:-1]):
        if piece and is_name_character(piece[-1]):  # it was the end of another name
            pieces[place] += module + "."
    return "".join(pieces)


def _lowered(token: str) -> str:
    """Return x^-1 for x⁻¹."""
    stem = "".join(char for char in token if char not in _RAISED)
    raised = "".join(_LEVEL[_RAISED.index(char)] for char in token[len(stem) :] if char in _RAISED)
    return stem + "^" + raised if raised and token.startswith(stem) else token


def _is_name(token: str) -> bool:
    first = token[:1]
    return (
        first == "`" or bool(first) and is_name_character(first) and first not in "0123456789−×·÷"
    )


def _binds_tightly(tokens: "list[str]") -> bool:
    """Return whether a product that comes next needs parentheses, as in e^-kx and a/bx."""
    return "".join(tokens).replace(" ", "").rstrip("-−")[-1:] in ("^", "/")


def _before(tokens: "list[str]", place: int) -> str:
    return "".join([token for token in tokens[:place] if token != " "][-1:])


def _after(tokens: "list[str]", place: int) -> str:
    return "".join([token for token in tokens[place + 1 :] if token != " "][:1])
