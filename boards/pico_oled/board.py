"""A Raspberry Pi Pico with an SSD1306 display and a 4x4 keypad. Data are kept in flash."""

from time import sleep_ms  # type: ignore[attr-defined]

from machine import I2C, Pin
from ssd1306 import SSD1306_I2C

from keypad import Keypad
from pins import DISPLAY_ADDRESS, I2C_BUS, KEY_COLUMNS, KEY_ROWS, SCL, SDA, TIMER
from pocketkeys import KEY_NAMES, LEGENDS, key_for
from pocketplot.framecanvas import FrameCanvas


class OledCanvas(FrameCanvas):
    def __init__(self) -> None:
        bus = I2C(I2C_BUS, sda=Pin(SDA), scl=Pin(SCL), freq=400000)
        try:
            self._display = SSD1306_I2C(128, 64, bus, DISPLAY_ADDRESS)
        except OSError:
            raise OSError("no display answers; check the wiring against pins.py")
        self._was_lost = False
        super().__init__(128, 64, False, self._display)

    def show(self) -> None:
        """A loose wire costs a frame. The display is set up again once it answers."""
        try:
            if self._was_lost:
                picture = bytes(self._display.buffer)
                try:
                    self._display.init_display()  # which also clears the buffer
                finally:
                    self._display.buffer[:] = picture
            self._display.show()
            self._was_lost = False
        except OSError:
            self._was_lost = True


class Board:
    key_names = KEY_NAMES
    has_letters = False
    can_quit = False
    data_folder = "pocketfit-data"

    def __init__(self) -> None:
        self.canvas = OledCanvas()
        self._keypad = Keypad(KEY_ROWS, KEY_COLUMNS, TIMER)

    def read_key(self, wait: bool) -> str:
        while True:
            place = self._keypad.take()
            if place >= 0:
                return key_for(LEGENDS[place])
            if not wait:
                return ""
            sleep_ms(5)

    def file_folders(self) -> "list[str]":
        return ["."]

    def close(self) -> None:
        self._keypad.close()


open_board = Board
