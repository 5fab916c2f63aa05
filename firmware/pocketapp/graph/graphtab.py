"""The Graph tab: which view is shown, and where the cursor is."""

from pocketapp.widgets.screen import Screen
from pocketfit.data.steps import finish
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketreport.views import View

from .chart import Chart
from .window import move, pan

if False:  # for the type checker
    from pocketapp.state.session import Cursor
    from pocketapp.widgets.screen import Hints, Shell
    from pocketfit.data.steps import Steps
    from pocketfit.regression.fitted import FittedModel


_MOVES = ("+", "=", "-", "up", "down", "sign")
# The digits lie as on a 4x4 keypad, with 2 at the top.
_WAYS = (("4", "left", -1, 0), ("6", "right", 1, 0), ("2", "up", 0, 1), ("8", "down", 0, -1))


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
        spread = self._spread
        chart = Chart(self.session, self.display, view, spread, self._heading)
        if spread:
            spread.draw(chart.plot)
        chart.draw_lines()
        chart.draw_points()
        self.chart = chart
        if self._no_fit:
            self.display.status(self._no_fit)

    def work(self) -> "Steps[None]":
        session = self.session
        if self._revision == session.revision:
            return
        self._no_fit, self._spread = "", None
        sigmas = session.sigmas() if session.option("bars", 1) else []
        if sigmas or session.option("band", 0):
            from pocketreport.overlay import Spread
        try:
            self._view = yield from self._chosen_view()
        except FitError as error:
            self._no_fit = "No fit: %s" % error
            self._view = View(session.data.columns, *session.pair())
        self._view.report = lambda percent: session.progress("Drawing", percent)
        self._heading, fit = self._equation_lines() + self._hidden(), self._fit_for_band()
        if self._view.shows_rows and (sigmas or fit):
            self._spread = Spread(self._view, session.rows(), sigmas, fit)
        self._revision = session.revision

    def state(self) -> "tuple[object, ...]":
        session = self.session
        return session.cursor or session.spot, session.window, session.prediction

    def redraw(self, before: "tuple[object, ...]") -> bool:
        """Move just the cursor, unless the window or the strip above the plot has changed."""
        now = self.state()
        keeps_strip = self.session.option("labels", 1) or (before[0] and now[0])
        if not (self.chart and keeps_strip) or self._no_fit or before[1:] != now[1:]:
            return False
        self.chart.show_cursor()
        return True

    def key(self, key: str) -> None:
        session = self.session
        if key in _MOVES or (session.spot or session.window) and key in ("left", "right"):
            chart = self.drawn_chart()
            if chart:
                move(session, chart, self.view(), key)
        elif key in ("left", "right"):
            chart = self.drawn_chart()
            if chart:
                session.cursor = chart.next_point(1 if key == "right" else -1)
        elif key in (".", "z"):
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
        worst, found = Number(-1), 0
        for position, row in enumerate(self.session.rows()):
            misfit = view.misfit(row)
            if abs(misfit.num) * worst.den > worst.num * misfit.den:
                worst, found = Number(abs(misfit.num), misfit.den), position
        return (found,) + next(self.session.data.rows(found)) if worst.num >= 0 else None

    def _remove_point(self) -> None:
        session = self.session
        if not session.cursor:
            raise FitError("Put the cursor on a point first")
        position, key, row = session.cursor
        words = "Row %d removed" % (position + 1)
        session.change(words, key, row, [])
        session.rest_at(len(session.data))
        self.app.say(words)

    def view(self) -> View:
        finish(self.work())
        return self._view

    def drawn_chart(self) -> "Chart | None":
        """Return the chart, whose axes a key needs. After a menu or a restart it is drawn anew."""
        if not self.chart:
            finish(self.work())  # here, and not two calls deeper on a Pico's stack
            self.display.clear()
            self.draw()
        return self.chart

    def _chosen_view(self) -> "Steps[View]":
        session, kind = self.session, self.session.option("view", 0)
        is_of_model = session.has_model() or kind > 0
        spec = session.spec(True, is_of_model or session.option("band", 0) > 0)
        if is_of_model:
            yield from session.run_solver(spec)
            from pocketreport.models.modelviews import model_view
        else:
            from pocketreport.lineview import LinesView
        yield from session.solve(spec)
        result = session.result(spec)
        if result.lines and not is_of_model:
            return LinesView(session.data.columns, *session.pair(), lines=result.lines)
        return model_view(result.model(), kind)

    def _equation_lines(self) -> "list[str]":
        """Return the equation that stands above the graph, if the screen has room for it."""
        session, display = self.session, self.display
        if display.is_small or not session.option("labels", 1) or self._no_fit:
            return []
        if "equation" not in session.texts:
            from pocketreport.figures import Page, equation_lines

            page = Page(display.columns, session.spell, session.chosen_rounding())
            text = self._view.equation(page)
            lines = equation_lines(text, display.columns)
            session.texts["equation"] = lines if text and len(lines) <= display.rows // 6 else []
        return session.texts["equation"]

    def _hidden(self) -> "list[str]":
        """Return a line that says so if the points are hidden, or all of the fit is."""
        option, labels = self.session.option, self._view.labels(self.display.columns)
        hidden = [] if option("points", 1) else ["points"]
        if labels and not any(option("line%d" % style, 1) for style, _ in labels):
            hidden.append("fit")
        return ["Hidden: " + ", ".join(hidden)] if hidden else []

    def _fit_for_band(self) -> "FittedModel | None":
        if self.session.option("band", 0) and not self._no_fit:
            try:
                return self.session.model()
            except FitError as error:
                self._no_fit = "No band: %s" % error
        return None


class Zoom(Screen):
    title = "Zoom"

    def __init__(self, app: "Shell", tab: GraphTab) -> None:
        super().__init__(app)
        self._tab = tab

    def draw(self) -> None:
        self._tab.draw()
        if self._tab.chart:
            keys = "Arrows" if self.app.board.has_letters else "2 4 6 8"
            self._tab.chart.say(keys + " move, 5 all")

    def work(self) -> "Steps[None]":
        return self._tab.work()

    def state(self) -> object:
        return self.session.window

    def key(self, key: str) -> None:
        chart, ways = self._tab.drawn_chart(), [way[2:] for way in _WAYS if key in way[:2]]
        if key in ("5", "home"):
            self.session.window = []
        elif chart and ways:
            pan(self.session, chart, *ways[0])
        elif chart and key in ("+", "=", "-"):
            move(self.session, chart, self._tab.view(), key)
        else:
            super().key("back" if key in (".", "z", "enter") else key)

    def hints(self) -> "Hints":
        return (("back", "back"), ("in", "in"), ("out", "out"))

    def soft_keys(self) -> "tuple[str, ...]":
        return ("+", "-", "back", "back")
