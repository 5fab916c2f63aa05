"""Load what the session's choice of model needs, and get its result."""

from pocketfit.exact.errors import FitError

from .state import NO_ROOM

if False:  # for the type checker
    from typing import Any

    from .state import Session


def begin_model(session: "Session") -> None:
    """After a full heap, none is tried again until something changes."""
    if session.model_fit:
        return
    if session.is_starved():
        raise FitError(NO_ROOM)
    session.progress.show("Fitting")  # loading the code alone takes a Pico half a second


def outcome(session: "Session") -> "Any":
    """The result, or why there is none. The `code` comes before the work fragments the heap."""
    try:
        begin_model(session)
        if session.has_york():
            from .york import york_result

            return york_result(session)
        if session.has_curve():
            from .curves import curve_result

            result: "Any" = curve_result(session)
        else:
            from .fitting import model_result

            result = model_result(session)
        return result
    except FitError as error:
        return str(error)
