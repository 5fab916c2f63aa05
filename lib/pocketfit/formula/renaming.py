"""Rewrite a formula or an equation for columns that have been given new names."""

from pocketfit.data.names import column_label, find_column
from pocketfit.exact.errors import FormulaError

from .parser import first_token


def with_new_names(text: str, old: "list[str]", new: "list[str]") -> str:
    """Return text that means the same. Raise FormulaError if a new name is a parameter's."""
    result = ""
    while text:
        token = first_token(text, old) or text
        text = text[len(token) :]
        if not text.lstrip().startswith("("):  # which would make it a function
            column = _column(old, token)
            if column is None and _column(new, token) is not None:
                raise FormulaError("The model has %s in another meaning" % token)
            if column is not None and column != _column(new, token):
                token = column_label(new, column)
        result += token
    return result


def _column(names: "list[str]", token: str) -> "int | None":
    if token[0] in "0123456789. ":
        return None
    try:
        return find_column(names, token.strip("`"))
    except FormulaError:
        return None
