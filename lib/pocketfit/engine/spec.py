"""A FitSpec says what to fit. The app, the command line and the library each make one."""

from pocketfit.data.names import choose_pair, printable, unknown
from pocketfit.exact.errors import FormulaError
from pocketfit.formula.catalogue import (
    ALIASES,
    CURVES,
    DIRECT,
    NAMED_MODELS,
    POLYNOMIALS,
    names_in,
)

if False:  # for the type checker
    from collections.abc import Sequence
    from typing import Any

    from pocketfit.curves.equation import Curve
    from pocketfit.formula.model import Model
    from pocketfit.formula.spelling import Chooser
    from pocketfit.uncertainty.weighting import Sigma, Weighting

    from .preparation import Preparation

LINES, PLANE, LINEAR, CURVE = range(4)  # the kinds of fit


class FitSpec:
    """What to fit to rows whose columns have these `names`.

    model: None for the straight lines; else a polynomial's degree, a name, a formula with ~ or an
        equation with =. With `direct`, a linearized model's name is fitted as a curve in plain y.
    plane: the columns of an orthogonal plane, which is then fitted instead.
    x, y: the columns of the lines and of a named model, by name or index.
    preparation: which rows count, and the derived columns. Its names must be these `names`.
    weighting: a Weighting, or the text of a rule such as 1/x^2.
    start, fix, bounds: a curve's starting values, fixed values and bounds, by parameter.
    ratio, options: Deming's ratio for the orthogonal line, and the further criteria to fit.
    line: the key of the criterion whose line gives the equation and the predictions.
    derive: the results that are wanted, each an expression in the parameters: g=4*pi^2/slope.
    predicts: whether the lines' result needs a model, for predictions, residuals or a band.
    skip_bad: whether rows that the model cannot take are left out, or are an error.

    Making one is cheap. The model's text is parsed, and its code imported, on first use.
    """

    def __init__(
        self,
        names: "Sequence[str]",
        model: "str | int | None" = None,
        *,
        direct: bool = False,
        plane: "list[int] | None" = None,
        x: "str | int | None" = None,
        y: "str | int | None" = None,
        preparation: "Preparation | None" = None,
        weighting: "Weighting | str | None" = None,
        start: "dict[str, object] | None" = None,
        fix: "dict[str, object] | None" = None,
        bounds: "dict[str, object] | None" = None,
        ratio: str = "",
        options: "Sequence[str]" = (),
        line: str = "",
        derive: "Sequence[str]" = (),
        predicts: bool = False,
        skip_bad: bool = False,
    ) -> None:
        self.names = list(names)
        self.plane = plane or []
        self.preparation, self.derive = preparation, derive
        self.ratio, self.options, self.line = ratio, options, line
        self.predicts, self.skip_bad = predicts or bool(derive), skip_bad
        self._rule = weighting if isinstance(weighting, str) else None
        self._weighting = None if isinstance(weighting, str) else weighting
        self.has_error_bars = bool(self._weighting and self._weighting.is_absolute)
        self._text, self._x, self._y = model, x, y
        self._start, self._fix, self._bounds = start or {}, fix or {}, bounds or {}
        self._model: "Model | None" = None
        self._curve: "Curve | None" = None
        self._name = model.strip().lower() if isinstance(model, str) else ""
        if self._name in ALIASES:
            self._name, direct = ALIASES[self._name], True
        if plane is not None:
            self.kind = PLANE
        elif model is None:
            self.kind = LINES
        elif "=" in self._name and "~" not in self._name:
            self.kind = CURVE
        else:
            self.kind = CURVE if self._name in curve_names(direct) else LINEAR
        self.is_iterative = self.kind == CURVE or (self.kind == LINES and self.has_error_bars)

    def pair(self) -> "tuple[int, int]":
        """Return the columns x and y."""
        taken = self._weighting.columns if self._weighting and self._rule is None else []
        taken = taken + (self.preparation.measured() if self.preparation else [])
        spare = [column for column in range(len(self.names)) if column not in taken]
        return choose_pair(self.names, self._x, self._y, spare)

    def axes(self) -> "tuple[int, int]":
        """Return the columns that x and y mean in a rule or a condition."""
        if self.kind == PLANE:
            return self.plane[0], self.plane[-1]
        if self.kind == LINES or is_name(self._name):
            return self.pair()
        model = self.model()
        return (model.predictors + [model.y])[0], model.y

    def columns(self) -> "list[int]":
        """Return all the columns that the fit reads."""
        if self.kind == PLANE:
            return self.plane
        if self.kind == LINES:
            return list(self.pair()) + [one for one in self.sigmas() if isinstance(one, int)]
        return self.model().columns() + self.weighting().columns

    def least_points(self) -> int:
        if self.kind == CURVE:
            return len(self.curve().free)
        if self.kind == LINEAR:
            return len(self.model().terms) + self.model().intercept
        return len(self.plane) or 2

    def weighting(self) -> "Weighting":
        from pocketfit.uncertainty.weighting import Weighting

        if self._rule is not None and not self._weighting:
            from pocketfit.formula.standalone import axis_lookup, parse_expression

            lookup = axis_lookup(self.names, self.axes(), {})
            text, rule = parse_expression(self._rule, self.names, lookup)
            self._weighting = Weighting(rule, False, text)
        return self._weighting or Weighting()

    def sigmas(self) -> "Sequence[Sigma]":
        """Return the error bars of x and y, each a column or a Number; or nothing."""
        return self._weighting.bars if self._weighting else ()

    def model(self) -> "Model":
        """Return the response and terms. For the lines, that is y = a + b x."""
        self._model = self._model or self._parsed_model()
        return self._model

    def curve(self) -> "Curve":
        from pocketfit.curves.equation import Curve, named_equation, parse_equation

        if not self._curve:
            if "=" in self._name:
                given = list(self._start) + list(self._fix) + list(self._bounds)
                name, equation = "", parse_equation(str(self._text), self.names, given)
            else:
                name, equation = self._name, named_equation(self._name, self.names, *self.pair())
            self._curve = Curve(name, equation, self._start, self._fix, self._bounds)
        return self._curve

    def _parsed_model(self) -> "Model":
        from pocketfit.formula.model import named_model, polynomial

        if self.kind == CURVE:
            return self.curve().equation
        if not isinstance(self._text, str):
            x, y = self.pair()
            return polynomial(self.names, x, y, self._text or 1)
        if not is_name(self._name):
            from pocketfit.formula.parser import parse_formula

            return parse_formula(self._text, self.names)
        known = names_in(NAMED_MODELS) + list(POLYNOMIALS)
        if self._name not in known:
            advice = "give a formula, an equation or one of"
            raise unknown("model", self._name, known + curve_names(False) + list(ALIASES), advice)
        return named_model(self._name, self.names, *self.pair())


def is_name(model: str) -> bool:
    """Return whether a model's text is meant as a name, and not as a formula or an equation."""
    return all(char.isalpha() or char.isdigit() or char in "-_" for char in model.strip())


def curve_names(direct: bool) -> "list[str]":
    return names_in(CURVES + DIRECT if direct else CURVES)


def assignments(text: str) -> "dict[str, object]":
    """Parse parameters' values from text such as "b1=500, b2=1e-4"."""
    words = text.replace(",", " ").replace("=", " = ").split()
    if len(words) % 3 or any(words[place] != "=" for place in range(1, len(words), 3)):
        raise FormulaError("give values as a=1,b=2")
    return {words[place]: words[place + 2] for place in range(0, len(words), 3)}


def read_model(model: str, names: "Sequence[str]", choose: "Chooser") -> "tuple[str, list[str]]":
    """Return a model as a person wrote it in the form that FitSpec takes, with notices."""
    if is_name(model):
        return model, []
    from pocketfit.formula.spelling import respelled

    return respelled(printable(model), list(names), choose)


def written_spec(
    model: "str | int | None",
    columns: "Sequence[str]",
    x: "str | int | None",
    y: "str | int | None",
    **more: "Any",
) -> "tuple[FitSpec, list[str]]":
    """Return the FitSpec of a public call, and the notices on how its model was read."""

    def choose(response: "int | None") -> "tuple[int, int]":
        return FitSpec(columns, x=x, y=y if response is None else response, **more).pair()

    if not (model is None or isinstance(model, str) or (type(model) is int and 0 < model < 12)):
        raise FormulaError("a model is a name, a formula, an equation or a degree from 1 to 11")
    text, notices = read_model(model, columns, choose) if isinstance(model, str) else (model, [])
    return FitSpec(columns, text, x=x, y=y, **more), notices
