"""The official driver's interface. Frames are printed, and sending one takes time."""

from binascii import b2a_base64

import bench
import framebuf


class SSD1306_I2C(framebuf.FrameBuffer):
    def __init__(self, width, height, i2c, addr=0x3C, external_vcc=False):
        assert addr == 0x3C
        self.width, self.height, self.pages = width, height, height // 8
        self.buffer = bytearray(self.pages * width)
        super().__init__(self.buffer, width, height, framebuf.MONO_VLSB)
        self.init_display()

    def init_display(self):
        self.fill(0)
        self.show()

    def show(self):
        for start, end in bench.script.get("loose_wire", ()):
            if start <= bench.now < end:
                raise OSError(5)
        if bench.script.get("bug", 1e9) < bench.now:
            bench.script["bug"] = 1e9
            self.blit = self._fail_once
        print("frame", b2a_base64(self.buffer).decode().strip())
        bench.wait(bench.script.get("redraw_ms", 23))

    def _fail_once(self, *arguments):
        del self.blit
        raise TypeError("a planted bug")

    def poweron(self):
        pass

    def poweroff(self):
        pass

    def contrast(self, contrast):
        pass

    def invert(self, invert):
        pass

    def rotate(self, rotate):
        pass
