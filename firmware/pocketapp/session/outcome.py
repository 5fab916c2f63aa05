"""Load what the session's choice of model needs, and get its result."""

import gc

from pocketfit.exact.errors import FitError
from pocketheap import Heap, free, load

from .state import NO_ROOM

if False:  # for the type checker
    from typing import Any

    from .state import Session

# With fewer bytes free no model loads, and the names left by trying would crowd out the menus.
_MODEL_ROOM = 45000
_AMPLE_ROOM = 130000  # for the largest formula and its report
# All that a result is made of.
_OF_A_RESULT = (
    "pocketfit.formula.model",
    "pocketfit.linear.ranges",
    "pocketfit.uncertainty.weighting",
)
_OF_A_CURVE = ("pocketfit.curves.equation", "pocketfit.curves.tape", "pocketfit.curves.fitted")
_OF_A_MODEL = ("pocketfit.linear.named",)


def begin_model(session: "Session") -> None:
    """After a full heap, none is tried again until something changes."""
    gc.collect()  # so that the code fills gaps, and leaves the rest in one piece
    if session.model_fit:
        return
    if free() < _MODEL_ROOM or session.is_starved():
        raise FitError(NO_ROOM)
    session.progress.show("Fitting")  # loading the code alone takes a Pico half a second


def outcome(session: "Session", code: "tuple[str, ...]") -> "Any":
    """The result, or why there is none. The `code` comes before the work fragments the heap."""
    try:
        begin_model(session)
        if free() < _AMPLE_ROOM:
            Heap("pocketapp.data", "pocketstore.shelf").unload()  # no screen of Data shows a model
        load("pocketfit.linear.fitted", *code)
        if session.sigmas():
            load("pocketfit.formula.derivative", "pocketfit.uncertainty.errorbars")
        if session.has_york():
            load("pocketfit.linear.modelsums")
            from .york import york_result

            return york_result(session)
        load(*_OF_A_RESULT)
        if "~" in session.text("model"):
            load("pocketfit.formula.inversion")  # inside a drawing, the stack has no room for that
        else:
            load(*_OF_A_CURVE if session.has_curve() else _OF_A_MODEL)
        heap = Heap()
        load("pocketfit.linear.modelsums")
        if session.has_curve():
            load("pocketfit.curves.parser")
            from .curves import curve_result

            result: "Any" = curve_result(session)
        else:
            from .fitting import model_result

            result = model_result(session)
        if not heap.has_room(_MODEL_ROOM):  # the code that read the rows has done its part
            session.model_fit = None
            heap.unload()
        return result
    except FitError as error:
        return str(error)


def equation_code(session: "Session") -> "tuple[str, ...]":
    """A formula or a polynomial may have to be written around the middle of the data."""
    may_centre = session.text("model").isdigit() or "~" in session.text("model")
    names = ("notation", "written") + ("centred",) * may_centre
    return tuple("pocketreport.models." + name for name in names)
