"""The Graph tab: which view is shown, and where the cursor is."""

from pocketapp.widgets.screen import Screen
from pocketfit.exact.errors import FitError
from pocketplot.plot import bounds
from pocketreport.views import LinesView, View

from .cursor import next_point, worst_point
from .draw import draw_graph, points

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketapp.widgets.screen import Hints
    from pocketfit.exact.number import Number


class GraphTab(Screen):
    title = "Graph"
    _revision = -1  # that the view was made for
    _box: "list[Number]"  # around the points; found when first drawn
    _no_fit: str

    def draw(self) -> None:
        if not len(self.session.data):
            self.display.write(0, "No points yet.")
            return
        view = self._current_view()
        self._box = self._box or bounds(points(self.session, view))
        draw_graph(self.session, self.display, view, self._box)
        if self._no_fit:
            self.display.status(self._no_fit)

    def key(self, key: str) -> None:
        session = self.session
        if key in ("left", "right"):
            session.cursor = next_point(session, self._current_view(), 1 if key == "right" else -1)
        elif key == "worst":
            session.cursor = worst_point(session, self._current_view())
        elif key == "delete":
            self._remove_point()
        elif key == "back":
            session.cursor = None
        else:
            super().key(key)

    def hints(self) -> "Hints":
        hints = self.tab_hints()
        return hints[:2] + (("right", "cursor"),)

    def soft_keys(self) -> "tuple[str, ...]":
        return ("left", "right", "tab", "menu")

    def _remove_point(self) -> None:
        session = self.session
        if not session.cursor:
            raise FitError("Put the cursor on a point first")
        position, key, row = session.cursor
        session.change(position, key, row, [])
        session.position, session.column = len(session.data), 0
        self.app.say("Row %d removed" % (position + 1))

    def _current_view(self) -> View:
        session = self.session
        if self._revision != session.revision:
            self._box = []
            self._no_fit = ""
            try:
                self._view = self._chosen_view()
            except FitError as error:
                self._no_fit = "No fit: %s" % error
                self._view = View(session.data.columns, *session.pair())
            self._revision = session.revision
        return self._view

    def _chosen_view(self) -> View:
        session = self.session
        kind = session.option("view", 0)
        if kind or session.text("model") not in ("", "plane"):
            session.check_room()
            from pocketapp.session.fitting import model_result
            from pocketreport.modelviews import model_view

            return model_view(model_result(session), kind)
        x, y = session.pair()
        return LinesView(session.data.columns, x, y, session.line_fit(), session.text("ratio"))
