"""The Graph tab: which view is shown, and where the cursor is."""

from pocketfit.exact.errors import FitError
from pocketreport.views import LinesView, View

from .heap import is_tight, unload
from .screen import Screen

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pocketfit.exact.number import Number

    from .screen import Hints

_PLOT_ROOM = 18000  # bytes


class GraphTab(Screen):
    title = "Graph"
    _revision = -1

    def draw(self) -> None:
        if not len(self.session.data):
            self.display.write(0, "No points yet.")
            return
        self.view()
        if is_tight(_PLOT_ROOM):
            # The view has what it needs of the sums. Getting them back will cost a pass.
            self.session.kept_line_fit = None
            unload("linefit editing", _PLOT_ROOM)
        from .graphdraw import draw_graph

        draw_graph(self)
        if self._no_fit:
            self.display.status(self._no_fit)

    def key(self, key: str) -> None:
        if key in ("left", "right"):
            from .cursor import walk

            walk(self, 1 if key == "right" else -1)
        elif key == "worst":
            from .cursor import find_worst

            find_worst(self)
        elif key == "delete":
            from .cursor import remove_point

            remove_point(self)
        elif key == "back":
            self.session.cursor = None
        else:
            super().key(key)

    def hints(self) -> "Hints":
        hints = self.app.tab_hints()
        return hints[:2] + (("right", "cursor"),)

    def soft_keys(self) -> "tuple[str, ...]":
        return ("left", "right", "tab", "menu")

    def view(self) -> View:
        session = self.session
        if self._revision != session.revision:
            self.box: "list[Number]" = []  # around the points; found when first drawn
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
            from pocketreport.modelviews import model_view

            from .modelling import model_result

            return model_view(model_result(session), kind)
        x, y = session.pair()
        return LinesView(session.data.columns, x, y, session.line_fit(), session.text("ratio"))
