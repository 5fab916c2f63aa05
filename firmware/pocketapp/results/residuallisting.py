"""Each row's residual, and for a standard its recovery."""

from pocketapp.widgets.listing import Listing
from pocketplot.text import shorten
from pocketreport.figures import Page
from pocketreport.residuals import residual_lines
from pocketstore.exporting import Export

if False:  # for the type checker
    from pocketapp.widgets.screen import Hints, Shell

_TABLE_WIDTH = 78  # characters; on a narrower screen each figure has a line
_NARROW_WIDTH = 34


class Residuals(Listing):
    def __init__(self, app: "Shell") -> None:
        session = app.session
        result = session.result(session.spec(predicts=session.text("model") != "plane"))
        if not result.plane:
            result.model()  # it raises the reason why there is none
        width = app.display.columns
        width = (
            width
            if width >= _TABLE_WIDTH and not session.chosen_rounding()
            else min(width, _NARROW_WIDTH)
        )
        page = Page(width, session.spell, session.chosen_rounding())
        super().__init__(app, "Residuals", residual_lines(result, page))
        self._result = result

    def key(self, key: str) -> None:
        if key != "enter":
            super().key(key)
            return
        self.app.progress.show("Saving")
        folders, name = self.app.board.file_folders(), self.session.data.name
        with Export(folders, name, "-residuals.txt") as file:  # save_lines would take more stack
            for line in residual_lines(self._result, Page(_TABLE_WIDTH, shorten, None)):
                file.write_line(line)
        self.app.say_of_files("Saved as " + file.name)

    def hints(self) -> "Hints":
        hints = super().hints()
        return hints[:1] + (("enter", "save"),) + hints[1:]
