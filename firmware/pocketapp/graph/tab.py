"""The Graph tab: which view is shown, and where the cursor is."""

from pocketapp.widgets.screen import Screen
from pocketfit.exact.errors import FitError
from pocketreport.views import View

from .chart import Chart

if False:  # for the type checker
    from pocketapp.session.state import Cursor
    from pocketapp.widgets.screen import Hints
    from pocketreport.overlay import Spread

_MOVES = ("+", "=", "-", "up", "down", "sign")


class GraphTab(Screen):
    title = "Graph"
    _revision = -1  # that the view was made for
    _no_fit = ""
    chart: "Chart | None" = None  # what is on screen

    def draw(self) -> None:
        self.chart = None
        if not len(self.session.data):
            self.display.write(0, "No points yet.")
            return
        view = self.view()
        spread = self._spread(view)
        chart = Chart(self.session, self.display, view, spread, self._heading)
        if spread:
            spread.draw(chart.plot)
        chart.draw_lines()
        chart.draw_points()
        self.chart = chart
        if self._no_fit:
            self.display.status(self._no_fit)

    def shows_model(self) -> bool:
        session = self.session
        is_wanted = self._is_of_model() or session.has_york() or session.option("band", 0)
        return bool(is_wanted and len(session.data))

    def state(self) -> "tuple[object, ...]":
        session = self.session
        return session.cursor or session.spot, session.window, session.prediction

    def redraw(self, before: "tuple[object, ...]") -> bool:
        """Only the cursor moved. Without labels, the plot grows as it goes off."""
        now = self.state()
        keeps_strip = self.session.option("labels", 1) or (before[0] and now[0])
        if not (self.chart and keeps_strip) or self._no_fit or before[1:] != now[1:]:
            return False
        self.chart.show_cursor()
        return True

    def key(self, key: str) -> None:
        session = self.session
        if key in _MOVES or (session.spot or session.window) and key in ("left", "right"):
            from .moving import move

            if self.chart:
                move(session, self.chart, self.view(), key)
        elif key in ("left", "right"):
            if self.chart:
                session.cursor = self.chart.next_point(1 if key == "right" else -1)
        elif key in (".", "z"):
            from .zoom import Zoom

            self.app.push(Zoom(self.app, self))
        elif key == "worst":
            session.reset_graph()
            session.cursor = self._worst_point()
        elif key == "delete":
            self._remove_point()
        elif key == "back":
            window = session.window if session.cursor or session.spot else []
            session.reset_graph()
            session.cursor, session.window = None, window
        else:
            super().key(key)

    def hints(self) -> "Hints":
        hints = self.tab_hints()
        return hints[:2] + (("right", "cursor"), ("zoom", "zoom"), ("trace", "on the curve"))

    def soft_keys(self) -> "tuple[str, ...]":
        return ("left", "right", "tab", "menu")

    def _worst_point(self) -> "Cursor | None":
        view = self.view()
        worst_num, worst_den, found = -1, 1, None
        for position, (key, row) in enumerate(self.session.scan()):
            misfit = view.misfit(row)
            if abs(misfit.num) * worst_den > worst_num * misfit.den:
                worst_num, worst_den, found = abs(misfit.num), misfit.den, (position, key, row)
        return found

    def _remove_point(self) -> None:
        session = self.session
        if not session.cursor:
            raise FitError("Put the cursor on a point first")
        position, key, row = session.cursor
        session.change(position, key, row, [])
        session.position, session.column = len(session.data), 0
        self.app.say("Row %d removed" % (position + 1))

    def view(self) -> View:
        session = self.session
        if self._revision != session.revision:
            self._no_fit = ""
            try:
                self._view = self._chosen_view()
            except FitError as error:
                self._no_fit = "No fit: %s" % error
                self._view = View(session.data.columns, *session.pair())
            self._view.report = lambda percent: session.progress("Drawing", percent)
            self._heading = []
            if not self.display.is_small and session.option("labels", 1):
                from .heading import heading

                self._heading = heading(session, self.display, self._view)
            self._revision = session.revision
        return self._view

    def _is_of_model(self) -> bool:
        return self.session.has_model() or self.session.option("view", 0) > 0

    def _spread(self, view: View) -> "Spread | None":
        session, fit = self.session, None
        sigmas = session.sigmas() if session.option("bars", 1) else []
        if session.option("band", 0) and not self._no_fit:
            try:
                fit = session.result()
            except FitError as error:
                self._no_fit = "No band: %s" % error
        if not (view.shows_rows and (sigmas or fit)):
            return None
        from pocketreport.overlay import Spread

        return Spread(view, lambda: (row for _, row in session.scan()), sigmas, fit)

    def _chosen_view(self) -> View:
        session = self.session
        if self._is_of_model():
            result = session.result()
            from pocketreport.models.modelviews import model_view

            return model_view(result, session.option("view", 0))
        from pocketapp.session.lines import chosen_lines
        from pocketreport.views import LinesView

        x, y = session.pair()
        return LinesView(session.data.columns, x, y, chosen_lines(session))
