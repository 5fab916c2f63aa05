"""The official driver's interface. The panel is printed when the board next sleeps."""

from binascii import a2b_base64, b2a_base64

import bench
import framebuf


class SSD1306_I2C(framebuf.FrameBuffer):
    def __init__(self, width, height, i2c, addr=0x3C, external_vcc=False):
        assert addr == 0x3C
        self.width, self.height, self.pages = width, height, height // 8
        self.buffer = bytearray(self.pages * width)
        super().__init__(self.buffer, width, height, framebuf.MONO_VLSB)
        self._panel = bytearray(a2b_base64(bench.script.pop("panel", "")) or self.buffer)
        self._printed, self._commands = bytearray(self._panel), []
        bench.on_sleep = self._print
        self.init_display()

    def init_display(self):
        print("cleared", bench.now)
        self.fill(0)
        self.show()

    def show(self):
        self._commands = [0x21, 0, 127, 0x22, 0, 7]
        self.write_data(self.buffer)

    def write_cmd(self, code):
        self._check_wire()
        self._commands.append(code)

    def write_data(self, data):
        self._check_wire()
        *columns, first, last = self._commands[-6:]
        assert columns == [0x21, 0, 127, 0x22] and len(data) == 128 * (last + 1 - first)
        self._panel[128 * first : 128 * (last + 1)] = data
        self._commands = []
        if bench.script.get("bug", 1e9) < bench.now:
            bench.script["bug"] = 1e9
            self.blit = self._fail_once
        print("sent", len(data))
        bench.wait(bench.script.get("page_ms", 3) * (last + 1 - first))

    def _check_wire(self):
        for start, end in bench.script.get("loose_wire", ()):
            if start <= bench.now < end:
                raise OSError(5)

    def _print(self):
        if self._panel != self._printed:
            self._printed[:] = self._panel
            print("frame", end=" ")
            for start in range(0, len(self._panel), 48):  # a full heap has no room for a copy
                print(b2a_base64(self._panel[start : start + 48]).decode().strip(), end="")
            print()

    def _fail_once(self, *arguments):
        del self.blit
        raise TypeError("a planted bug")

    def poweron(self):
        print("lit", bench.now)

    def poweroff(self):
        print("dark", bench.now)
