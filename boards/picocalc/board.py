"""The ClockworkPi PicoCalc on stock MicroPython. Data are kept in flash."""

from time import sleep_ms  # type: ignore[attr-defined]

from machine import ADC, Pin

from card import FOLDER, mount_card
from keyboard import POLL_MS, Keyboard
from lcd import LcdCanvas
from pocketkeys import KEYBOARD_NAMES
from screenrest import ScreenRest
from softreset import restart, take_place

_SENSOR = 28  # ADC2, on the side connector; GP26 and GP27 drive the speakers
_LONGEST_NAP_MS = 300
_LONGEST_HOLD_MS = 3000  # in case the event of a release was lost


class Board:
    has_letters = True
    can_quit = False
    can_restart = True
    data_folder = "pocketfit-data"
    file_trouble = ""
    ask_for_file = None

    def __init__(self) -> None:
        self.place, self.restart = take_place(), restart
        self.canvas = LcdCanvas(bool(self.place))
        self._keyboard = Keyboard()
        self.read_analog = ADC(Pin(_SENSOR)).read_u16
        self._rest = ScreenRest(self._light)
        self.key_names = dict(KEYBOARD_NAMES, menu="F2", help="F1", erase="Back")
        del self.key_names["quit"]

    def read_key(self, wait: bool) -> str:
        """Poll for a key. That takes 5 ms on the slow bus, so it is done less often when idle."""
        idle_ms = 0
        if wait:  # the app has something new to show, perhaps after a long job
            self._rest.wake()
        while True:
            key = self._keyboard.poll(wait)
            if key:
                if not self._rest.wake():
                    return key
                self._keyboard.stop_repeating()  # that key only wakes the screen
            self._rest.check()
            if not wait:
                return ""
            if self._keyboard.is_busy:
                idle_ms = 0
            nap = min(idle_ms // 4, _LONGEST_NAP_MS)
            sleep_ms(nap)
            idle_ms += nap + POLL_MS

    def waiting_keys(self) -> "list[str]":
        """Wait for the release of any held key, which would repeat as a new press."""
        self._keyboard.stop_repeating()
        keys = [self._keyboard.poll(True)]
        while self._keyboard.is_down() and len(keys) < _LONGEST_HOLD_MS // POLL_MS:
            keys.append(self._keyboard.poll(True))
        return [key for key in keys if key]

    def file_folders(self) -> "list[str]":
        self.file_trouble = ""
        try:
            return [FOLDER, "."] if mount_card() else ["."]
        except ImportError:
            self.file_trouble = "The SD card's driver is missing, so flash is used."
        except OSError:
            self.file_trouble = "The SD card cannot be read, so flash is used."
        return ["."]

    def close(self) -> None:
        pass

    def _light(self, is_on: bool) -> None:
        self.canvas.light(is_on)
        self._keyboard.backlight(is_on)


open_board = Board
