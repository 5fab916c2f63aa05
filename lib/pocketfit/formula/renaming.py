"""Rewrite a formula or an equation for columns that have been given new names."""

from pocketfit.data.names import column_or_none, short_label
from pocketfit.exact.errors import FormulaError

from .parser import tokens_of


def with_new_names(text: str, old: "list[str]", new: "list[str]", parameters: "list[str]") -> str:
    """Return text that means the same. Raise FormulaError if a new name is a parameter's."""
    tokens = tokens_of(text, old)
    for place, token in enumerate(tokens):
        if token[0] in "0123456789. " or "".join(tokens[place + 1 :]).lstrip().startswith("("):
            continue  # a number or a function
        before, after = [column_or_none(names, token.strip("`")) for names in (old, new)]
        if before is None or token in parameters:
            if after is not None and after != before:
                raise FormulaError("The model has %s in another meaning" % token)
        elif before != after:
            tokens[place] = short_label(new, before)
    return "".join(tokens)
