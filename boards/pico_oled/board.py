"""A Raspberry Pi Pico with an SSD1306 display and a 4x4 keypad. Data are kept in flash."""

from time import sleep_ms  # type: ignore[attr-defined]

from machine import ADC, I2C, Pin
from ssd1306 import SSD1306_I2C

from keypad import Keypad
from pins import DISPLAY_ADDRESS, I2C_BUS, KEY_COLUMNS, KEY_ROWS, SCL, SDA, SENSOR, TIMER
from pocketkeys import KEY_NAMES, LEGENDS, key_for
from pocketplot.framecanvas import FrameCanvas
from screenrest import ScreenRest
from softreset import restart, take_place

_WIDTH = 128
_SET_COLUMNS, _SET_PAGES = 0x21, 0x22
_NAP_MS = 10


class _RunningDisplay(SSD1306_I2C):
    """A display that was set up before a restart. The driver would clear it when it is made."""

    _is_made = False

    def init_display(self) -> None:
        if self._is_made:
            super().init_display()
        self._is_made = True


class OledCanvas(FrameCanvas):
    def __init__(self, is_running: bool) -> None:
        driver = _RunningDisplay if is_running else SSD1306_I2C
        bus = I2C(I2C_BUS, sda=Pin(SDA), scl=Pin(SCL), freq=400000)
        try:
            self._display = driver(_WIDTH, 64, bus, DISPLAY_ADDRESS)
        except OSError:
            raise OSError("no display answers; check the wiring against pins.py")
        # What the panel holds. If that is unknown, it is a pattern that no page of the app has.
        self._sent = bytearray((b"\x55" if is_running else b"\x00") * len(self._display.buffer))
        self._was_lost = False
        super().__init__(_WIDTH, 64, False, self._display)

    def show(self, bottom: int) -> None:
        """Send the picture. If a wire is loose, set the display up again once it answers."""
        try:
            if self._was_lost:
                self._start_again()
            self._send_changes(bottom // 8)
        except OSError:
            self._was_lost = True

    def light(self, is_on: bool) -> None:
        try:
            (self._display.poweron if is_on else self._display.poweroff)()
        except OSError:
            self._was_lost = True

    def _start_again(self) -> None:
        self._sent[:] = self._display.buffer
        try:
            self._display.init_display()  # which also clears the buffer
        finally:
            self._display.buffer[:] = self._sent
        self._display.show()
        self._was_lost = False

    def _send_changes(self, pages: int) -> None:
        """Send the pages that have changed. Each takes 3 ms, and a key seldom changes four."""
        display = self._display
        picture, sent = memoryview(display.buffer), memoryview(self._sent)
        for page in range(pages):
            start, end = page * _WIDTH, (page + 1) * _WIDTH
            if picture[start:end] != sent[start:end]:
                for code in (_SET_COLUMNS, 0, _WIDTH - 1, _SET_PAGES, page, page):
                    display.write_cmd(code)
                display.write_data(picture[start:end])
                sent[start:end] = picture[start:end]


class Board:
    key_names = KEY_NAMES
    has_letters = False
    can_quit = False
    can_restart = True
    data_folder = "pocketfit-data"
    file_trouble = ""
    ask_for_file = None

    def __init__(self) -> None:
        self._keypad = Keypad(KEY_ROWS, KEY_COLUMNS, TIMER)  # first: it queues keys from now on
        self.place, self.restart = take_place(), restart
        self.canvas = OledCanvas(bool(self.place))
        self._rest = ScreenRest(self.canvas.light)
        self.read_analog = ADC(Pin(SENSOR)).read_u16

    def read_key(self, wait: bool) -> str:
        if wait:  # the app has something new to show, perhaps after a long job
            self._rest.wake()
        while True:
            index = self._keypad.take()
            if index >= 0:
                if not self._rest.wake():
                    return key_for(LEGENDS[index])
                self._keypad.stop_repeating()  # that key only wakes the screen
            self._rest.check()
            if not wait:
                return ""
            sleep_ms(_NAP_MS)

    def waiting_keys(self) -> "list[str]":
        self._keypad.stop_repeating()
        keys = []
        while True:
            is_down, key = self._keypad.is_down(), self.read_key(False)
            if key:
                keys.append(key)
            elif is_down:
                sleep_ms(_NAP_MS)
            else:
                return keys

    def file_folders(self) -> "list[str]":
        return ["."]

    def close(self) -> None:
        self._keypad.close()


open_board = Board
