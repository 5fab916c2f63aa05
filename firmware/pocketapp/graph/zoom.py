"""The screen in which the keys zoom and move the graph's window."""

from pocketapp.widgets.screen import Screen

from .window import move, pan

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import Protocol

    from pocketapp.widgets.screen import Hints, Shell

    from .chart import Chart

    class Graph(Protocol):
        chart: Chart | None

        def draw(self) -> None: ...
        def work(self) -> Iterable[None]: ...
        def key(self, key: str) -> None: ...
        def drawn_chart(self) -> Chart | None: ...


# The digits lie as on a 4x4 keypad, with 2 at the top.
_WAYS = (("4", "left", -1, 0), ("6", "right", 1, 0), ("2", "up", 0, 1), ("8", "down", 0, -1))


class Zoom(Screen):
    title = "Zoom"

    def __init__(self, app: "Shell", tab: "Graph") -> None:
        super().__init__(app)
        self._tab = tab

    def draw(self) -> None:
        self._tab.draw()
        if self._tab.chart:
            keys = "Arrows" if self.app.board.has_letters else "2 4 6 8"
            self._tab.chart.say(keys + " move, 5 all")

    def work(self) -> "Iterable[None]":
        return self._tab.work()

    def needs_work(self, key: str) -> bool:
        return True

    def state(self) -> object:
        return self.session.window

    def key(self, key: str) -> None:
        chart, ways = self._tab.drawn_chart(), [way[2:] for way in _WAYS if key in way[:2]]
        if key in ("5", "home"):
            self.session.window = []
        elif key.startswith("window "):
            self._tab.key(key)
        elif chart and ways:
            pan(self.session, chart, *ways[0])
        elif chart and key in ("+", "=", "-"):
            move(self.session, chart, key)
        else:
            super().key("back" if key in (".", "z", "enter") else key)

    def hints(self) -> "Hints":
        return (("back", "back"), ("in", "in"), ("out", "out"))

    def soft_keys(self) -> "tuple[str, ...]":
        return ("+", "-", "back", "back")
