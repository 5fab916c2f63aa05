"""A board's analog input, and screens that read it until a key is pressed."""

from time import sleep_ms, ticks_diff, ticks_ms  # type: ignore[attr-defined]

from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from .screen import Shell

_BURST = 64
_NAP_MS = 20


def reading(app: "Shell") -> str:
    """Return the mean of a burst of readings, to a tenth of a count."""
    read = app.board.read_analog
    if not read:
        raise FitError("This board has no sensor")
    tenths = (10 * sum(read() for _ in range(_BURST)) + _BURST // 2) // _BURST
    return "%d.%d" % divmod(tenths, 10)


class Clock:
    """Counts milliseconds from its creation, past the wrap-around of the board's ticks."""

    def __init__(self, app: "Shell") -> None:
        self._app = app
        self._last, self._total = ticks_ms(), 0

    def now(self) -> int:
        ticks = ticks_ms()
        self._last, self._total = ticks, self._total + ticks_diff(ticks, self._last)
        return self._total

    def wait_until(self, due: int) -> bool:
        """Wait for that time. Return False if a key comes first; that key does nothing else."""
        while not self._app.board.read_key(False):
            left = due - self.now()
            if left <= 0:
                return True
            sleep_ms(min(left, _NAP_MS))
        return False
