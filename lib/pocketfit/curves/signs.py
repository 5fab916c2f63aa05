"""The standard signs of a named curve's parameters."""

from pocketfit.exact.arithmetic import add, negate
from pocketfit.formula.calculator import Calculator

if False:  # for the type checker
    from pocketfit.exact.number import Number

    Values = dict[str, Number]


def standard(name: str, values: "Values", fixed: "Values") -> "Values | None":
    """Return the same curve with the usual signs, or None if no sign needs to or can change."""
    changes = {}
    if name == "gaussian" and values["c"].num < 0:
        changes = {"c": negate(values["c"])}
    elif name == "hill" and values["b"].num < 0:
        changes = {"a": values["d"], "b": negate(values["b"]), "d": values["a"]}
    elif name == "sine" and values["b"].num < 0:
        changes = {key: negate(values[key]) for key in "abc"}
    if name == "sine" and changes.get("a", values["a"]).num < 0:
        changes["c"] = add(changes.get("c", values["c"]), Calculator().pi())
        changes["a"] = negate(changes.get("a", values["a"]))
    if not changes or any(key in fixed for key in changes):
        return None
    return {key: changes.get(key, values[key]) for key in values}
