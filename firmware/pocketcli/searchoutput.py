"""Print the models that a search found."""

from pocketfit.exact.errors import Undefined

from .output import Output, attempt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketfit.powers.found import Found
    from pocketfit.powers.search import SearchResult

    from .arguments import Call
    from .output import Members


def print_models(call: "Call", found: "SearchResult", names: "list[str]") -> None:
    output = Output(call)
    if output.is_json:
        counts = (("n", found.n), ("tried", found.tried), ("skipped", found.skipped))
        output.json((("columns", names),) + counts + (("models", map(_members, found.models)),))
        return
    print(output.title + "y is %s, against %s" % (names[-1], ", ".join(names[:-1])))
    print("%d points, %d models tried, %d skipped" % (found.n, found.tried, found.skipped))
    for rank, model in enumerate(found.models, 1):
        rms = attempt(model.rms)
        rms = "none: %s" % rms if isinstance(rms, Undefined) else output.spell(rms)
        print(
            "\n%2d  %s\n    r2 %s  rms %s" % (rank, model.formula, output.spell(model.r2()), rms)
        )
        print("    coefficients " + " ".join(map(output.spell, model.coefficients())))


def _members(model: "Found") -> "Members":
    return (
        ("formula", model.formula),
        ("r2", model.r2()),
        ("rms", attempt(model.rms)),
        ("y_power", model.y_power()),
        ("x_powers", model.x_powers()),
        ("coefficients", model.coefficients()),
    )
