"""The keyboard controller, which queues key events and repeats held keys itself."""

from time import sleep_ms  # type: ignore[attr-defined]

from machine import I2C, Pin

_ADDRESS = 0x1F
_NEXT_EVENT = b"\x09"
_PRESSED = 1
_POLL_MS = 16  # how often the controller scans; some of its firmware is said to need the pause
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


class Keyboard:
    def __init__(self) -> None:
        self._bus = I2C(1, sda=Pin(6), scl=Pin(7), freq=10000)
        self._is_asked = False

    def poll(self) -> str:
        """A key, or "". A bus error only delays: the controller may be off for a while."""
        try:
            # Asking takes the event off the queue, so a failed read is tried again, unasked.
            if not self._is_asked:
                self._bus.writeto(_ADDRESS, _NEXT_EVENT)
                self._is_asked = True
            sleep_ms(_POLL_MS)
            state, code = self._bus.readfrom(_ADDRESS, 2)
            self._is_asked = False
        except OSError:
            sleep_ms(_POLL_MS)
            return ""
        if state != _PRESSED:
            return ""
        return chr(code) if 32 <= code < 127 else _NAMES.get(code, "")
