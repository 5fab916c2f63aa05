"""For the emulated Pico: the part of the official display driver's interface that a board uses."""

import framebuf
from machine import I2C

_SETUP = "ae 20 00 40 a1 a8 3f c8 d3 00 da 12 d5 80 d9 f1 db 30 81 ff a4 a6 ad 30 8d 14 af"
_WHOLE_SCREEN = b"\x21\x00\x7f\x22\x00\x07"


class SSD1306_I2C(framebuf.FrameBuffer):
    def __init__(self, width: int, height: int, i2c: I2C, addr: int = 0x3C) -> None:
        self._bus, self._address = i2c, addr
        self.buffer = bytearray(width * height // 8)
        super().__init__(self.buffer, width, height, framebuf.MONO_VLSB)
        self.init_display()

    def init_display(self) -> None:
        for code in _SETUP.split():
            self.write_cmd(int(code, 16))
        self.fill_rect(0, 0, 128, 64, 0)
        self.show()

    def poweroff(self) -> None:
        self.write_cmd(0xAE)

    def poweron(self) -> None:
        self.write_cmd(0xAF)

    def show(self) -> None:
        for code in _WHOLE_SCREEN:
            self.write_cmd(code)
        self.write_data(self.buffer)

    def write_cmd(self, code: int) -> None:
        self._bus.writeto(self._address, bytes((0x80, code)))

    def write_data(self, data: "bytes | bytearray | memoryview") -> None:
        self._bus.writeto(self._address, b"\x40" + bytes(data))
