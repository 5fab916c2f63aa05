"""The public `fit`, which takes lists or arrays, and the Fit that it returns."""

from pocketfit.calls import fit_table
from pocketfit.data.names import column_label
from pocketfit.engine.spec import is_name
from pocketfit.exact.errors import FitError, FormulaError
from pocketfit.exact.number import Number
from pocketfit.loading import CollectingImports

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any

    from pocketfit.code.export import Export
    from pocketfit.engine.result import Result

_LANGUAGES = ("python", "c", "spreadsheet", "spreadsheet-comma")
_PER_POINT = (("weights", "w"), ("sigma_y", "sy"), ("sigma_x", "sx"))  # and their columns' names


def fit(
    xs: "Iterable[Any]",
    ys: "Iterable[Any]",
    model: "str | int" = "linear",
    *,
    names: "Sequence[str]" = (),
    robust: bool = False,
    **options: "Any",
) -> "Fit":
    """Fit ys to xs. A row of several xs is several predictors, and one of ys is replicates.

    The `options` are those of `fit_table`. A weight or a sigma may also be one for each point.
    """
    predictors, responses = _columns(xs, "xs"), _columns(ys, "ys")
    labels = list(names) or _names("x", predictors) + _names("y", responses)
    columns, first_y = predictors + responses, len(predictors)
    if len(labels) != len(columns):
        raise FormulaError("there are %d names for %d columns" % (len(labels), len(columns)))
    spelt = [column_label(labels, place) for place in range(len(labels))]
    if options.get("y") is None:
        options["y"] = ",".join(spelt[first_y:]) if responses[1:] else first_y
    options.setdefault("x", 0)
    for option, label in _PER_POINT:
        if _is_sequence(options.get(option)):
            columns += _columns(options[option], option)[:1]
            labels.append(label)
            options[option] = "c%d" % len(columns)
        elif option == "weights" and not isinstance(options.get(option) or "", str):
            raise FormulaError("weights are a rule, such as 1/x^2, or one number for each point")
    for label, column in zip(labels, columns):
        if len(column) != len(columns[0]):
            facts = labels[0], len(columns[0]), label, len(column)
            raise FitError("%s has %d values, and %s has %d" % facts)
    if robust or options.get("ratio") is not None:
        options.setdefault("line", "median_median" if robust else "orthogonal")
    is_line = options.get("line") or options.get("sigma_x") is not None
    text = _model_text(model, spelt[:first_y], spelt[first_y])
    with CollectingImports():
        chosen = None if is_line and text == "linear" else text
        return Fit(fit_table(list(zip(*columns)), labels, chosen, **options))


class Fit:
    """A solved fit. It also has the methods of the engine's result and of the fitted model."""

    def __init__(self, result: "Result") -> None:
        self._result, self._fitted = result, result.model()
        if self._fitted.is_straight():
            values = [Number(0)] + self._fitted.coefficients
            self.intercept, self.slope = values[-2:]

    def __call__(self, *predictors: "Any") -> "Any":
        """Return y as a Number; for a list or an array of x, a list of them."""
        if len(predictors) == 1 and _is_sequence(predictors[0]):
            return [self._fitted.predict(*row) for row in zip(*_columns(predictors[0], "xs"))]
        return self._fitted.predict(*predictors)

    def __getattr__(self, name: str) -> "Any":
        if name[0] != "_":
            for owner in (self._result, self._fitted):
                if hasattr(owner, name):
                    return getattr(owner, name)
        raise AttributeError("this fit has no " + name)

    def __str__(self) -> str:
        with CollectingImports():
            from pocketfit.printing.summary import summary

            return "\n".join(summary(self._result))

    __repr__ = __str__

    def function(self, inverse: bool = False) -> "Callable[..., float]":
        """Return the fit as a quick function of plain floats; with `inverse`, x from y."""
        model, tree = self._fitted.model, self._export(inverse).tree
        with CollectingImports():
            from pocketfit.code.function import float_function

        return float_function(tree, [model.y] if inverse else model.predictors)

    def code(self, language: str = "python", inverse: bool = False) -> str:
        """Return the fit as one line of code; with `inverse`, x from y."""
        if language not in _LANGUAGES:
            raise FitError("the language is one of " + ", ".join(_LANGUAGES))
        return self._export(inverse).line(language)

    def _export(self, inverse: bool) -> "Export":
        with CollectingImports():
            from pocketfit.code.export import Export

        return Export(self._fitted, self._result.rows, inverse)


def _is_sequence(value: object) -> bool:
    try:
        return not isinstance(value, str) and len(value) >= 0  # type: ignore[arg-type]
    except TypeError:
        return False


def _columns(values: "Any", subject: str) -> "list[list[object]]":
    """Return a copy of the values as columns: one, or one for each item of a row."""
    try:
        rows = list(None if isinstance(values, (str, dict)) else values)  # type: ignore[arg-type]
    except TypeError:
        raise FitError(subject + " must be a list or an array")
    if not (rows and _is_sequence(rows[0])):
        return [rows]
    if not all(_is_sequence(row) and 0 < len(row) == len(rows[0]) for row in rows):
        raise FitError("the rows of %s differ in length" % subject)
    return [list(column) for column in zip(*rows)]


def _names(letter: str, columns: "list[Any]") -> "list[str]":
    return [letter + str(place + 1) for place in range(len(columns))] if columns[1:] else [letter]


def _model_text(model: "str | int", predictors: "list[str]", y: str) -> "str | int":
    """Return the model. For several predictors, `linear` is the only name that has a meaning."""
    if predictors[1:] and model == "linear":
        return y + " ~ " + " + ".join(predictors)
    if predictors[1:] and (not isinstance(model, str) or is_name(model)):
        raise FormulaError("with several xs, the model is linear, a formula or an equation")
    return model
