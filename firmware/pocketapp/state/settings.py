"""A data set's settings, and the FitSpec that they make."""

from pocketfit.data.names import short_label
from pocketfit.engine.criteria import line_keys, line_options
from pocketfit.engine.spec import FitSpec, assignments
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number, parse
from pocketplot.text import shorten

if False:  # for the type checker
    from pocketfit.engine.preparation import Preparation
    from pocketfit.uncertainty.weighting import Weighting
    from pocketstore.dataset import DataSet

    from .prepared import Prepared

STEPS = ("left_out", "where", "x_as", "y_as", "replicates")  # the settings that change the rows
RANGE = "range_%s%d"  # the setting with the range that was typed for an axis of a view
RULES = ("1/x", "1/x^2", "1/y", "1/y^2")  # of weights; "rule" stands for a typed one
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
# Settings whose names begin so may hold any text. In others, digits alone are a switch.
_FREE_TEXT = STEPS + ("powers", "predictors", "unknown", "derive", "rule")


class Settings:
    """The settings of a data set, which are stored as text."""

    def __init__(self, data: "DataSet") -> None:
        self.data = data
        self.unsaved: "dict[str, str]" = {}  # those that are not in storage yet
        self._prepared: "Prepared | None" = None  # whoever changes a setting drops this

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

    def prepared(self) -> "Prepared | None":
        """Return the steps before the fit, or None if there are none."""
        if not self._prepared and any(map(self.text, STEPS)):
            from pocketapp.state.prepared import Prepared

            self._prepared = Prepared(self.data.columns, self.text, self.pair(), self.sigmas())
        return self._prepared

    def preparation(self) -> "Preparation | None":
        prepared = self.prepared()
        return prepared.preparation if prepared else None

    def names(self) -> "list[str]":
        """Return the names of the columns, followed by those of the derived ones."""
        prepared = self.prepared()
        return prepared.preparation.names if prepared else self.data.columns

    def axes(self) -> "tuple[int, int]":
        """Return x and y as they are fitted: the `pair`, or columns derived from it."""
        prepared = self.prepared()
        return prepared.axes if prepared else self.pair()

    def bars(self) -> "list[int | Number]":
        """Return the `sigmas` of the `axes`."""
        prepared = self.prepared()
        return prepared.sigmas if prepared else self.sigmas()

    def derived_texts(self) -> "list[str]":
        return [text for text in self.text("derive").split(";") if text]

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

    def weighting(self, is_for_lines: bool) -> "Weighting | str | None":
        """Return how the rows are weighted, or a rule for that, or None if all alike.

        Error bars count unless other weights are chosen. The lines take only error bars, and
        only they take those of x.
        """
        weights = self.text("weights")
        has_bars = not weights and (self.text("sigma_y") or is_for_lines and self.text("sigma_x"))
        if not has_bars and (is_for_lines or weights in ("", "equal")):
            return None
        if weights in RULES:
            axis = weights[2]
            return weights.replace(axis, short_label(self.names(), self.axes()[axis == "y"]))
        if weights == "rule":
            return self.text("rule")
        if has_bars:
            from pocketfit.uncertainty.errorbars import ErrorBars

            sigma_x, sigma_y = self.bars()
            return ErrorBars(sigma_y, sigma_x) if is_for_lines else ErrorBars(sigma_y)
        from pocketfit.uncertainty.weighting import Weighting

        return Weighting(int(weights) if weights.isdigit() else None, weights == "relative")

    def spec(self, is_drawn: bool = False, predicts: bool = False) -> FitSpec:
        """Return the chosen fit. A plane cannot be drawn nor predict, so the lines stand in.

        The stored model is "" for the lines, "plane", a degree, or a text that FitSpec takes.
        An = before a name asks for the curve of that name.
        """
        model, names, (x, y) = self.text("model"), self.names(), self.axes()
        preparation, derive = self.preparation(), self.derived_texts()
        if model == "plane" and not (is_drawn or predicts):
            columns = list(range(len(self.data.columns)))
            return FitSpec(names, plane=columns, preparation=preparation)
        if not self.has_model():
            has_york = self.weighting(True) is not None
            return FitSpec(
                names,
                x=x,
                y=y,
                preparation=preparation,
                line=self.text("line") if has_york or self.text("line") != "york" else "",
                derive=derive,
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
            preparation=preparation,
            weighting=self.weighting(False),
            derive=derive,
            bounds=assignments(self.text("bounds")),
            start=assignments(self.text("start")),
            fix=assignments(self.text("fix")),
        )


def _is_usable(name: str, text: str, columns: int) -> bool:
    if name.startswith("label") and name != "labels":
        return len(text) <= LONGEST_LABEL
    if name.startswith("sigma") and text[0] == "c":
        return len(text) == 2 and "1" <= text[1] <= str(columns)
    if name == "line":
        return text in line_keys()
    if name in ("start", "fix", "bounds"):
        try:
            return bool(assignments(text))
        except FitError:
            return False
    if name == "ratio" or name.startswith("sigma"):
        try:
            return parse(text)[0] > 0
        except FitError:
            return False
    if name in ("digits", "decimals") and not text.isdigit():
        return False
    if not text.isdigit() or any(map(name.startswith, _FREE_TEXT)):
        return name != "weights" or text in ("relative", "equal", "rule") + RULES
    least, most = (0, columns - 1) if name in ("x", "y", "weights") else _RANGES.get(name, (0, 1))
    return len(text) < 3 and least <= int(text) <= most
