"""What chi2 says of the scatter and the error bars."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator

    from pocketfit.linear.fitted import FittedModel

    from .figures import Figure

_RARE = Number(1, 100)
_USUAL = Number(99, 100)


def chi2_figures(result: "FittedModel") -> "Iterator[Figure]":
    yield "chi2", result.chi2()
    yield "degrees of freedom", str(result.dof())
    try:
        chance = result.p_value()
    except Undefined as reason:
        yield "p", str(reason)
        return
    yield "p", chance or "below 1e-300"
    if chance < _RARE:
        yield (
            "The points scatter %s times as much as their error bars allow: the bars are too"
            " small, or the model is wrong." % result.residual_sd().text(2),
            "",
        )
    elif chance > _USUAL:
        yield "The points scatter much less than their error bars: the bars may be too large.", ""
    else:
        yield "The scatter agrees with the error bars.", ""
