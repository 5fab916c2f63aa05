"""Which sections a fit's report has. The code of each is imported only if it is needed."""

from pocketfit.engine.spec import LINES, PLANE

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    from pocketfit.engine.result import Result
    from pocketfit.engine.spec import FitSpec
    from pocketreport.figures import Page

    Section = Callable[[Result, Page], Iterator[str]]


def sections(spec: "FitSpec") -> "list[Section]":
    """Return the functions that yield the report's lines. What was wanted comes first."""
    if spec.kind == LINES:
        from pocketreport.reports.linereport import lines_report as main
    elif spec.kind == PLANE:
        from pocketreport.reports.planereport import plane_report as main
    else:
        from pocketreport.reports.modelreport import model_report as main
    if not spec.derive:
        return [main]
    from pocketreport.reports.derivedreport import derived_report

    return [derived_report, main]
