"""Switch the screen off after three minutes with no key, to spare the battery and the panel."""

from time import ticks_diff, ticks_ms  # type: ignore[attr-defined]

if False:  # for the type checker
    from collections.abc import Callable

_REST_AFTER_MS = 3 * 60000


class ScreenRest:
    def __init__(self, light: "Callable[[bool], None]") -> None:
        self._light = light
        self._is_lit, self._since = True, ticks_ms()

    def wake(self) -> bool:
        """Light the screen for another three minutes. Return whether it was dark."""
        was_dark = not self._is_lit
        self._is_lit, self._since = True, ticks_ms()
        if was_dark:
            self._light(True)
        return was_dark

    def check(self) -> None:
        """Switch the screen off if it is time."""
        if self._is_lit and ticks_diff(ticks_ms(), self._since) > _REST_AFTER_MS:
            self._is_lit = False
            self._light(False)
