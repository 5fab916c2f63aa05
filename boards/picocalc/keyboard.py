"""The keyboard controller, which queues key events and also dims the screen."""

from time import sleep_ms  # type: ignore[attr-defined]

from machine import I2C, Pin

_ADDRESS = 0x1F
_NEXT_EVENT = b"\x09"
_BACKLIGHT, _WRITE = 0x05, 0x80
_PRESSED, _RELEASED = 1, 3
_MODIFIERS = range(0xA1, 0xA6)
_USUAL_LEVEL = 128
POLL_MS = 16  # how often the controller scans; some of its firmware is said to need the pause
_NAMES = {
    0x08: "erase",
    0x09: "tab",
    0x0A: "enter",
    0x81: "help",
    0x82: "menu",
    0xB1: "back",
    0xB4: "left",
    0xB5: "up",
    0xB6: "down",
    0xB7: "right",
    0xD2: "home",
    0xD4: "delete",
    0xD5: "end",
    0xD6: "pageup",
    0xD7: "pagedown",
}
_REPEATING = ("left", "up", "down", "right", "erase")
# What the keys send without Shift: Esc, Enter, Tab, Del, Up and Down.
_UNSHIFTED = {0xD0: 0xB1, 0xD1: 0x0A, 0xD2: 0x09, 0xD5: 0xD4, 0xD6: 0xB5, 0xD7: 0xB6}


class Keyboard:
    def __init__(self) -> None:
        self._bus = I2C(1, sda=Pin(6), scl=Pin(7), freq=10000)
        self._is_asked = False
        self._held: "dict[int, bool]" = {}  # each key that is down, and whether it may repeat
        self._level = _USUAL_LEVEL
        self.is_busy = False  # the last poll brought an event, so more may wait

    def poll(self, pause: bool) -> str:
        """Return a key, or "". A bus error only delays it: the controller may be off for a while.

        Without the `pause` between asking and reading, what is asked now is read the next time.
        """
        state = code = 0
        try:
            if pause:
                self._ask()
                sleep_ms(POLL_MS)
            if self._is_asked:
                state, code = self._bus.readfrom(_ADDRESS, 2)
                self._is_asked = False
            if not pause:
                self._ask()
        except OSError:
            sleep_ms(POLL_MS)
        self.is_busy = bool(state)
        return "" if code in _MODIFIERS else self._key(state, code)

    def is_down(self) -> bool:
        return bool(self._held)

    def stop_repeating(self) -> None:
        self._held = dict.fromkeys(self._held, False)

    def backlight(self, is_on: bool) -> None:
        try:
            if not is_on:
                self._bus.writeto(_ADDRESS, bytes((_BACKLIGHT,)))
                sleep_ms(POLL_MS)
                self._level = self._bus.readfrom(_ADDRESS, 2)[1] or _USUAL_LEVEL
            self._bus.writeto(_ADDRESS, bytes((_BACKLIGHT | _WRITE, self._level if is_on else 0)))
        except OSError:
            pass  # the controller is off, and the backlight with it
        self._is_asked = False

    def _ask(self) -> None:
        """Request the next event. That dequeues it, so it is not repeated after a failed read."""
        if not self._is_asked:
            self._bus.writeto(_ADDRESS, _NEXT_EVENT)
            self._is_asked = True

    def _key(self, state: int, code: int) -> str:
        """Return an event's key. The controller repeats a held key as presses with no release."""
        name = chr(code) if 32 <= code < 127 else _NAMES.get(code, "")
        key = ord(name.lower()) if len(name) == 1 else _UNSHIFTED.get(code, code)
        if state == _RELEASED and self._held.pop(key, None) is None:
            self._held.clear()  # Shift changed its code while it was down
        if state != _PRESSED or not self._held.get(key, True):
            return ""
        self._held[key] = name in _REPEATING
        return name
