"""What chi2 says of the scatter and the error bars."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketplot.text import wrapped

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.regression.fitted import FittedModel

    from .figures import Page

_RARE = Number(1, 100)
_USUAL = Number(99, 100)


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
