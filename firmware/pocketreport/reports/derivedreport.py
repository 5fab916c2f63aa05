"""The report of the results that were derived from the parameters."""

from pocketfit.engine.derivedresults import Derived, derived_results
from pocketfit.exact.errors import FitError, Undefined
from pocketplot.text import wrapped

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.engine.result import Result
    from pocketreport.figures import Page


def derived_report(result: "Result", page: "Page") -> "Iterator[str]":
    """Yield each result with its error. One that cannot be worked out says why."""
    lines = []
    try:
        for one in derived_results(result.model(), result.spec.derive):
            lines += _lines(one, page)
    except FitError as reason:
        lines = wrapped("No derived results: %s" % reason, page.width)
    yield from page.block(lines)


def _lines(derived: Derived, page: "Page") -> "list[str]":
    if derived.fault:
        return wrapped("%s: %s" % (derived.name, derived.fault), page.width)
    more = [] if derived.name == derived.expression else ["from " + derived.expression]
    try:
        text = page.with_error(derived.value(), derived.error())
        more.insert(0, "%s %s" % (page.interval_label, page.interval(*derived.interval())))
    except Undefined as reason:
        text = page.with_error(derived.value(), None)
        more.insert(0, "no error: %s" % reason)
    answer = "%s = %s" % (derived.name, text)
    if len(answer) > page.width:  # the value stays on one line with its error
        return (
            wrapped(derived.name + " =", page.width)
            + wrapped(text, page.width)
            + _rest(more, page)
        )
    whole = "    ".join([answer] + more)
    return [whole] if page.is_roomy and len(whole) <= page.width else [answer] + _rest(more, page)


def _rest(parts: "list[str]", page: "Page") -> "list[str]":
    """Return the interval and the expression. A narrow screen has only the first of them."""
    parts = parts[:1] if page.is_narrow else parts
    return ["  " + line for part in parts for line in wrapped(part, page.width - 2)]
