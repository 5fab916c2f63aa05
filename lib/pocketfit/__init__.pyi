"""The public names, for type checkers and the bundler, which cannot follow `__getattr__`."""

from pocketfit.calls import CurveFit as CurveFit
from pocketfit.calls import best_curve as best_curve
from pocketfit.calls import best_degree as best_degree
from pocketfit.calls import fit_table as fit_table
from pocketfit.calls import median_median as median_median
from pocketfit.calls import search as search
from pocketfit.calls import york as york
from pocketfit.exact.errors import DomainError as DomainError
from pocketfit.exact.errors import FitError as FitError
from pocketfit.exact.errors import FormulaError as FormulaError
from pocketfit.exact.errors import NumberError as NumberError
from pocketfit.exact.errors import Undefined as Undefined
from pocketfit.exact.fraction import continued_fraction as continued_fraction
from pocketfit.exact.fraction import from_continued_fraction as from_continued_fraction
from pocketfit.exact.fraction import simplest_fraction as simplest_fraction
from pocketfit.exact.number import Number as Number
from pocketfit.lines.linefit import LineFit as LineFit
from pocketfit.lines.plane import PlaneFit as PlaneFit
from pocketfit.lines.window import Window as Window
from pocketfit.modelfit import ModelFit as ModelFit
from pocketfit.onecall import fit as fit
