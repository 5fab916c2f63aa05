"""A canvas that lists what is drawn on it. The page paints the list at the screen's resolution."""

if False:  # for the type checker
    from typing import Any


class ShapeList:
    """Each shape is a list: its kind, its colour, and then what that kind needs."""

    char_width, line_height, has_colour = 8, 22, True  # style.css has the same sizes

    def __init__(self, size: "dict[str, int]") -> None:
        self.resize(size)
        self.erase()

    def resize(self, size: "dict[str, int]") -> None:
        self.width, self.height, self.columns = size["width"], size["height"], size["columns"]

    def picture(self) -> "dict[str, Any] | None":
        """Return the graph, if one has been drawn."""
        if not self._frame:
            return None
        size = [self.width, self.height]
        return {"size": size, "frame": self._frame, "shapes": self._shapes, "cursor": self._cursor}

    def erase(self) -> None:
        self._shapes: "list[list[Any]]" = []
        self._frame: "list[int]" = []
        self._cursor: "list[int]" = []

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        self._shapes.append(["rect", colour, x, y, width, height])

    def text(self, text: str, x: int, y: int, colour: int, background: int) -> None:
        self._shapes.append(["text", colour, text, x, y])

    def set_frame(self, x: int, y: int, width: int, height: int) -> None:
        self._frame = [x, y, width, height]

    def line(self, start: "list[int]", end: "list[int]", colour: int, dashes: bytes) -> None:
        """Add a segment. One that goes on from the last is joined to it, so the dashes run on."""
        last = self._shapes[-1]
        if last[:3] == ["line", colour, dashes.decode()] and last[3][-2:] == start:
            last[3] += end
        else:
            self._shapes.append(["line", colour, dashes.decode(), start + end])

    def discs(self, centres: "list[int]", radius: int, colour: int, is_hollow: bool) -> None:
        self._shapes.append(["discs", colour, radius, is_hollow, centres])

    def polygon(self, corners: "list[int]", colour: int) -> None:
        """Add a polygon. Those in a row are filled as one, or seams would show between them."""
        if self._shapes[-1][:2] != ["polygons", colour]:
            self._shapes.append(["polygons", colour, []])
        self._shapes[-1][2].append(corners)

    def set_cursor(self, centre: "list[int]", colour: int) -> None:
        self._cursor = centre and [colour] + centre

    def copy(self, x: int, y: int, size: int) -> None:
        """Do nothing. The cursor is painted over the list, so nothing under it is lost."""

    def paste(self, square: None, x: int, y: int) -> None:
        pass

    def show(self, bottom: int) -> None:
        pass
