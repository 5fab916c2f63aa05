"""Ask for the two ends of a range, one after the other."""

from pocketfit.exact.interval import Interval
from pocketfit.exact.number import parse

from .prompt import Prompt

if False:  # for the type checker
    from collections.abc import Callable

    from .screen import Shell


def range_prompt(
    app: "Shell", title: str, subject: str, take: "Callable[[str], None]", present: str = ""
) -> Prompt:
    """`take` gets LOW:HIGH, in which one end may be empty. `present` is in that form too."""
    usual = present.split(":") if present.count(":") == 1 else ["", ""]

    def ask(end: int, take_end: "Callable[[str], None]") -> Prompt:
        question = "The %s %s." % (("least", "greatest")[end], subject)
        question += "" if usual[end] else " %s alone sets none." % app.display.key_names["enter"]
        return Prompt(app, title, question, take_end, usual[end])

    def take_low(low: str) -> None:
        def take_high(high: str) -> None:
            Interval((low, high), "The range")
            take(low + ":" + high)

        if low:
            parse(low)
        app.push(ask(1, take_high))

    return ask(0, take_low)
