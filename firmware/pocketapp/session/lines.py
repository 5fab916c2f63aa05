"""The session's straight lines: the three, and York's and the robust one if they are asked for."""

from pocketreport.criteria import MEDIAN, YORK, Lines

from pocketfit.exact.errors import FitError, Undefined

if False:  # for the type checker
    from .state import Session


def chosen_lines(session: "Session") -> Lines:
    more = {}
    if session.median and session.option("robust", 0):  # the key loop has found it
        more[MEDIAN] = session.median
    if session.has_york():
        try:
            more[YORK] = session.result()
        except FitError as reason:
            more[YORK] = Undefined(str(reason))
    return Lines(session.line_fit(), session.text("ratio"), more)
