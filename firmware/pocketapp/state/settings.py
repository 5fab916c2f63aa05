"""A data set's settings, and the FitSpec that they make."""

from pocketfit.engine.criteria import line_options
from pocketfit.engine.spec import FitSpec, assignments
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number, parse
from pocketplot.text import shorten

if False:  # for the type checker
    from pocketfit.uncertainty.weighting import Weighting
    from pocketstore.dataset import DataSet

NO_DECIMALS = 99
LONGEST_LABEL = 4  # three of them share a row of 25 characters
# The limits of the settings that are whole numbers, other than columns and switches.
_RANGES = {
    "degree": (1, 11),
    "digits": (1, 15),
    "decimals": (0, 99),
    "marker": (0, 3),
    "model": (1, 11),
    "top": (1, 50),
    "view": (0, 2),
}


class Settings:
    """The settings of a data set, which are stored as text."""

    def __init__(self, data: "DataSet") -> None:
        self.data = data
        self.unsaved: "dict[str, str]" = {}  # those that are not in storage yet

    def text(self, name: str) -> str:
        """Return a setting, or "" if it was never made or the stored one cannot be used."""
        text = self.unsaved.get(name, self.data.settings.get(name, ""))
        return text if text and _is_usable(name, text, len(self.data.columns)) else ""

    def option(self, name: str, default: int) -> int:
        """Return a setting that is a whole number."""
        text = self.text(name)
        return int(text) if text.isdigit() else default

    def sigmas(self) -> "list[int | Number]":
        """Return the error bars of x and y, each a column or one number; or nothing."""
        texts = [self.text("sigma_x"), self.text("sigma_y")]
        if not any(texts):
            return []
        return [int(text[1:]) - 1 if text[:1] == "c" else Number(text or 0) for text in texts]

    def sigma_columns(self) -> "list[int]":
        return [sigma for sigma in self.sigmas() if isinstance(sigma, int)]

    def habits(self) -> "dict[str, str]":
        """Return the settings that a new data set takes over."""
        return {name: self.text(name) for name in ("digits", "decimals") if self.text(name)}

    def pair(self) -> "tuple[int, int]":
        """Return the columns that lines and named models take as x and y."""
        last = len(self.data.columns) - 1
        return self.option("x", 0), self.option("y", last)

    def rounding(self) -> "tuple[int, int | None]":
        decimals = self.option("decimals", NO_DECIMALS)
        return (self.option("digits", 6), None) if decimals == NO_DECIMALS else (15, decimals)

    def chosen_rounding(self) -> "tuple[int, int | None] | None":
        """Return None until digits are chosen. Errors are then as short as in a lab book."""
        return self.rounding() if self.text("digits") or self.text("decimals") else None

    def spell(self, value: Number, width: int) -> str:
        return shorten(value, width, *self.rounding())

    def has_model(self) -> bool:
        return self.text("model") not in ("", "plane")

    def has_own_model(self) -> bool:
        """Return whether the model is a formula or an equation, which names its own columns."""
        model = self.text("model")
        return "~" in model or "=" in model[1:]

    def weighting(self, is_for_lines: bool) -> "Weighting | None":
        """Return how the rows are weighted, or None if all alike.

        Error bars count unless other weights are chosen. The lines take only error bars, and
        only they take those of x.
        """
        weights = self.text("weights")
        has_bars = not weights and (self.text("sigma_y") or is_for_lines and self.text("sigma_x"))
        if not has_bars and (is_for_lines or weights in ("", "equal")):
            return None
        from pocketfit.uncertainty.weighting import ErrorBars, Weighting

        if has_bars:
            sigma_x, sigma_y = self.sigmas()
            return ErrorBars(sigma_y, sigma_x) if is_for_lines else ErrorBars(sigma_y)
        return Weighting(int(weights) if weights.isdigit() else None, weights == "relative")

    def spec(self, is_drawn: bool = False, predicts: bool = False) -> FitSpec:
        """Return the chosen fit. A plane cannot be drawn nor predict, so the lines stand in.

        The stored model is "" for the lines, "plane", a degree, or a text that FitSpec takes.
        An = before a name asks for the curve of that name.
        """
        model, names, (x, y) = self.text("model"), self.data.columns, self.pair()
        if model == "plane" and not (is_drawn or predicts):
            return FitSpec(names, plane=list(range(len(names))))
        if not self.has_model():
            return FitSpec(
                names,
                x=x,
                y=y,
                weighting=self.weighting(True),
                ratio=self.text("ratio"),
                options=[name for name in line_options() if self.option(name, 0)],
                predicts=predicts,
            )
        return FitSpec(
            names,
            int(model) if model.isdigit() else model.lstrip("="),
            direct=model[0] == "=",
            x=x,
            y=y,
            weighting=self.weighting(False),
            start=assignments(self.text("start")),
            fix=assignments(self.text("fix")),
        )


def _is_usable(name: str, text: str, columns: int) -> bool:
    if name.startswith("label") and name != "labels":
        return len(text) <= LONGEST_LABEL
    if name.startswith("sigma") and text[0] == "c":
        return len(text) == 2 and "1" <= text[1] <= str(columns)
    if name in ("start", "fix"):
        try:
            return bool(assignments(text))
        except FitError:
            return False
    if name == "ratio" or name.startswith("sigma"):
        try:
            return parse(text)[0] > 0
        except FitError:
            return False
    if not text.isdigit() or name.startswith("powers") or name == "predictors":
        return name != "weights" or text in ("relative", "equal")
    least, most = (0, columns - 1) if name in ("x", "y", "weights") else _RANGES.get(name, (0, 1))
    return len(text) < 3 and least <= int(text) <= most
