"""Load what the session's choice of model needs, and get its result."""

import gc

from pocketfit.exact.errors import FitError
from pocketheap import Heap, free, load

from .state import NO_ROOM

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .state import Session

# With fewer bytes free no model loads, and the names left by trying would crowd out the menus.
_MODEL_ROOM = 45000
_FITTED_CURVE = (  # all that a curve's result is made of
    "pocketfit.linear.ranges",
    "pocketfit.uncertainty.weighting",
    "pocketfit.curves.equation",
    "pocketfit.curves.tape",
    "pocketfit.curves.fitted",
)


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
        load("pocketfit.linear.fitted", *code)
        if session.sigmas():
            load("pocketfit.formula.derivative", "pocketfit.uncertainty.errorbars")
        if session.has_curve():
            load(*_FITTED_CURVE)
            heap = Heap()
            load("pocketfit.linear.modelsums", "pocketfit.curves.parser")
            from .curves import curve_result

            result = curve_result(session)
            if not heap.has_room(_MODEL_ROOM):  # the code that read the rows has done its part
                session.model_fit = None
                heap.unload()
            return result
        load("pocketfit.linear.modelsums")
        if session.has_york():
            from .york import york_result

            return york_result(session)
        from .fitting import model_result

        return model_result(session)
    except FitError as error:
        return str(error)
