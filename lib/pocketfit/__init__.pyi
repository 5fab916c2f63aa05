"""The public names, for type checkers and the bundler, which cannot follow `__getattr__`."""

from .degrees import best_degree as best_degree
from .errors import DomainError as DomainError
from .errors import FitError as FitError
from .errors import FormulaError as FormulaError
from .errors import NumberError as NumberError
from .errors import Undefined as Undefined
from .fraction import continued_fraction as continued_fraction
from .fraction import from_continued_fraction as from_continued_fraction
from .fraction import simplest_fraction as simplest_fraction
from .linefit import LineFit as LineFit
from .modelfit import ModelFit as ModelFit
from .number import Number as Number
from .plane import PlaneFit as PlaneFit
from .powers import search as search
