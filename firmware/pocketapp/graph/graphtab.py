"""The Graph tab: which view is shown, and where the cursor is."""

from pocketapp.widgets.screen import Screen
from pocketfit.data.steps import finish
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

from .chart import Chart
from .composing import chosen_picture
from .window import move
from .zoom import Zoom

if False:  # for the type checker
    from pocketapp.state.session import Cursor
    from pocketapp.widgets.screen import Hints
    from pocketfit.data.steps import Steps


_MOVES = ("+", "=", "-", "left", "right", "up", "down", "sign")


class GraphTab(Screen):
    title = "Graph"
    _revision = -1  # that the picture was composed for
    _no_fit = ""
    chart: "Chart | None" = None  # what is on screen

    def draw(self) -> None:
        self.chart = None
        if not len(self.session.data):
            self.display.write(0, "No points yet.")
            return
        finish(self.work())
        chart = Chart(self.session, self.display, self._picture, self._heading)
        chart.draw()
        self.chart = chart
        if self._no_fit:
            self.display.status(self._no_fit)

    def work(self) -> "Steps[None]":
        session = self.session
        if self._revision != session.revision and len(session.data):
            has_equation = not self.display.is_small and session.option("labels", 1) > 0
            self._picture, self._no_fit = yield from chosen_picture(session, has_equation)
            self._heading = self._equation_lines() + self._remarks()
            self._revision = session.revision

    def needs_work(self, key: str) -> bool:
        is_on_the_picture = key in _MOVES or key.split(" ")[0] in ("point", "window", "worst")
        return is_on_the_picture and not self._leaves_out(key)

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
        if self._leaves_out(key):
            position, row_key, row, _ = self._cursor()
            self.app.start("leave_out", position, not session.is_left_out(row_key, row))
        elif key in _MOVES:
            chart = self.drawn_chart()
            if chart:
                move(session, chart, key)
        elif key.startswith("point ") or key.startswith("window "):
            from pocketapp.graph.pointing import follow_pointer

            follow_pointer(session, self.drawn_chart(), key)
        elif key == "home":
            session.window = []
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
        cursor = self.session.cursor
        if cursor:
            word = "in" if self.session.is_left_out(cursor[1], cursor[2]) else "out"
            return hints[:2] + (("leave", word), ("zoom", "zoom"))
        return hints[:2] + (("right", "cursor"), ("zoom", "zoom"), ("trace", "on the curve"))

    def soft_keys(self) -> "tuple[str, ...]":
        return ("left", "right", "tab", "menu")

    def _leaves_out(self, key: str) -> bool:
        return key == " " or (key == "sign" and bool(self.session.cursor))

    def _cursor(self) -> "Cursor":
        if not self.session.cursor:
            raise FitError("Put the cursor on a point first")
        return self.session.cursor

    def _worst_point(self) -> "Cursor | None":
        """Return the cursor for the point that is furthest from the fit, of those that count."""
        if not len(self.session.data):
            return None
        rows, worst = self._picture.rows, Number(-1)
        found = last = (0, 0)  # a row's number, and which of its replicates
        for row in rows:
            last = rows.number, last[1] + 1 if rows.number == last[0] else 0
            misfit = self._picture.view.misfit(row)
            if abs(misfit.num) * worst.den > worst.num * misfit.den:
                worst, found = Number(abs(misfit.num), misfit.den), last
        if not found[0]:
            return None
        return (found[0] - 1,) + next(self.session.data.rows(found[0] - 1)) + (found[1],)

    def _remove_point(self) -> None:
        session, (position, key, row, _) = self.session, self._cursor()
        words = "Row %d deleted" % (position + 1)
        session.change(words, key, row, [])
        session.rest_at(len(session.data))
        self.app.say(words)

    def drawn_chart(self) -> "Chart | None":
        """Return the chart, whose axes a key needs. After a menu or a restart it is drawn anew."""
        if not self.chart:
            self.display.clear()
            self.draw()
        return self.chart

    def _equation_lines(self) -> "list[str]":
        """Return the equation that stands above the graph, if the screen has room for it."""
        if not self._picture.equation:
            return []
        from pocketreport.figures import equation_lines

        lines = equation_lines(self._picture.equation, self.display.columns)
        return lines if len(lines) <= self.display.rows // 6 else []

    def _remarks(self) -> "list[str]":
        """Return lines on what is hidden, and on points that a log axis cannot show."""
        picture, labels = self._picture, self._picture.labels(self.display.columns)
        hidden = [] if picture.has_points else ["points"]
        if labels and all(style in picture.hidden_lines for style, _ in labels):
            hidden.append("fit")
        lines = ["Hidden: " + ", ".join(hidden)] if hidden else []
        if picture.unshown:
            is_roomy = len(picture.notice()) <= self.display.columns
            lines.append(picture.notice() if is_roomy else "%d off the log axis" % picture.unshown)
        return lines
