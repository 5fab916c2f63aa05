"""The Fit tab: the three lines, or the chosen model."""

from pocketapp.widgets.listing import Listing
from pocketfit.exact.number import Number
from pocketplot.colours import ACCENT, INK

from .results import result_lines

if False:  # for the type checker
    from pocketapp.widgets.screen import Hints
    from pocketapp.widgets.shell import Shell

_WIDEST = 100  # characters


class FitTab(Listing):
    def __init__(self, app: "Shell") -> None:
        super().__init__(app, "Fit", iter(()))
        self.top = self.session.scroll
        self._revision = -1

    def draw(self) -> None:
        if self._revision != self.session.revision:
            page = self.session.page(min(self.display.columns, _WIDEST))
            page.spell = self._spell
            self.restart(result_lines(self.session, page))
        self._revision = -1  # a failure would leave the lines half made
        super().draw()
        self._revision = self.session.revision
        self.session.scroll = self.top

    def colour_of(self, index: int) -> int:
        """The equation stands out."""
        while index and self._lines[index].lstrip()[:2] in ("+ ", "- "):
            index -= 1
        return ACCENT if " = " in self._lines[index] else INK

    def shows_model(self) -> bool:
        session = self.session
        return (session.has_model() or session.has_york()) and len(session.data) > 0

    def key(self, key: str) -> None:
        if key in (".", "/", "f"):
            self.session.choose("fractions", 1 - self.session.option("fractions", 0))
        else:
            super().key(key)

    def hints(self) -> "Hints":
        hints = self.tab_hints()
        return hints[:2] + (("down", "more"),) * self.has_more() + hints[2:]

    def soft_keys(self) -> "tuple[str, ...]":
        return ("up", "down", "tab", "menu")

    def _spell(self, value: Number, width: int) -> str:
        text = ""
        if self.session.option("fractions", 0):
            from pocketfit.exact.fraction import fraction_text

            text = fraction_text(value, width, *self.session.rounding())
        return text or self.session.spell(value, width)
