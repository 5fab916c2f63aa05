"""What the reports of lines and of models both say: the steps that were taken, n, and chi2."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketplot.text import wrapped

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.engine.result import Result
    from pocketfit.regression.fitted import FittedModel

    from .figures import Figure, Page

_RARE = Number(1, 100)
_USUAL = Number(99, 100)


def steps_taken(result: "Result") -> "Iterator[Figure]":
    """Yield what was done to the rows and how they were weighted, under a heading; or nothing."""
    spec, preparation = result.spec, result.spec.preparation
    steps: "list[Figure]" = []
    if preparation:
        for axis, column in zip("xy", spec.axes()):
            if column >= preparation.width:
                is_list = axis == "y" and preparation.points_per_row() > 1
                steps.append(("replicates of y" if is_list else axis + " is", spec.names[column]))
        steps += [("rows where", preparation.where)] if preparation.where else []
        steps += [("left out", preparation.left_out_text())] if preparation.left_out_count else []
    if spec.has_error_bars:
        for axis, sigma in zip("xy", spec.sigmas()):
            text = spec.names[sigma] if isinstance(sigma, int) else sigma.text()
            steps += [] if text == "0" else [("error bars of " + axis, text)]
    elif not (result.lines or result.plane) and spec.weighting().label(spec.names):
        steps.append(("weights", spec.weighting().label(spec.names)))
    if steps:
        yield "what was done", None
        yield from steps


def count_figures(result: "Result") -> "list[Figure]":
    """Return n, and how many rows were left out if any were."""
    preparation = result.spec.preparation
    count = preparation.left_out_count if preparation else 0
    found: "list[Figure]" = [("n", str(result.n))]
    return found + [("left out", str(count))] if count else found


def chi2_lines(result: "FittedModel", page: "Page") -> "Iterator[str]":
    verdict = ""
    try:
        chance = result.p_value()
        p = page.brief(chance, 2) if chance else "below 1e-300"
        verdict = _verdict(result, chance)
    except Undefined as reason:
        p = str(reason)
    chi2 = page.brief(result.chi2(), 3)
    yield from page.summary([("chi2", chi2), ("degrees of freedom", str(result.dof())), ("p", p)])
    yield from wrapped(verdict, page.width) if verdict else ()


def _verdict(result: "FittedModel", chance: Number) -> str:
    if chance < _RARE:
        return (
            "The points scatter %s times as much as their error bars allow: the bars are too"
            " small, or the model is wrong." % result.residual_sd().text(2)
        )
    if chance > _USUAL:
        return "The points scatter much less than their error bars: the bars may be too large."
    return "The scatter agrees with the error bars."
