"""Give columns the roles of x and y, so that each keeps its own error bars and transform."""

from .settings import RANGE

if False:  # for the type checker
    from .settings import Settings


def pair_settings(settings: "Settings", x: int, y: int) -> "tuple[dict[str, object], str]":
    """Return the settings that make these columns x and y, and words for what else they change."""
    if (x, y) == settings.pair():
        return {}, ""
    sigmas = dict(zip(settings.pair(), (settings.text("sigma_x"), settings.text("sigma_y"))))
    changes: "dict[str, object]" = {"x": x, "y": y}
    kept = 0
    for name, column in (("sigma_x", x), ("sigma_y", y)):
        sigma = sigmas.get(column, "")
        changes[name] = "" if sigma in ("c%d" % (x + 1), "c%d" % (y + 1)) else sigma
        kept += bool(changes[name])
    words = ""
    if kept < len([sigma for sigma in sigmas.values() if sigma]):
        words = ". A column that was replaced has no error bars now"
    elif changes["sigma_y"] != settings.text("sigma_y"):
        words = ". Error bars stay with their column"
    forms = dict(zip(settings.pair(), (settings.text("x_as"), settings.text("y_as"))))
    changes.update({"x_as": forms.get(x, ""), "y_as": forms.get(y, "")})
    changes.update(without_ranges())
    if y != settings.pair()[1] and settings.text("replicates"):
        changes["replicates"] = ""
        words += ". The replicates are off"
    if settings.text("weights") in (str(x), str(y)):
        changes["weights"] = ""
        words += ". The weights are off"
    return changes, words


def without_ranges() -> "dict[str, object]":
    """Return the settings that clear the graph's ranges, for when x or y is another quantity."""
    return {RANGE % (axis, view): "" for axis in "xy" for view in range(3)}
