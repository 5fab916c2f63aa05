"""Rows for a fit that needs many passes."""

from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    from pocketfit.formula.expression import Row

    from .modelsums import ModelSums, Reader

    Progress = Callable[[int], None] | None

_FEW_ROWS = 32  # are kept between passes
_USUAL_PASSES = 4  # where the progress bar is half way


class Rereading:
    """The rows that the survey took, again and again, and the progress that this makes."""

    def __init__(
        self, survey: "ModelSums", read: "Reader", skips: bool, progress: "Progress"
    ) -> None:
        self._survey = survey
        self._read = read
        self._skips = skips
        self._progress = progress
        self._done = 0
        self._kept = []  # type: list[Row]

    def rows(self) -> "Iterator[Row]":
        count, kept = 0, []
        for row in self._kept or self._parsed():
            count += 1
            self._done += 1
            if self._progress:
                self._progress(self._percent())
            if self._survey.n <= _FEW_ROWS:
                kept.append(row)
            yield row
        if count != self._survey.n:
            raise FitError("this fit reads its rows many times, and they changed")
        self._kept = kept

    def tick(self) -> None:
        if self._progress:
            self._progress(self._percent())

    def _parsed(self) -> "Iterator[Row]":
        survey = self._survey
        for _, values in self._read():
            if not self._skips or survey.takes(values):
                row = survey.row(values)
                if not survey.weighting.leaves_out(row):
                    yield row

    def _percent(self) -> int:
        return 100 * self._done // (self._done + _USUAL_PASSES * self._survey.n)
