"""Run the build's main.py, then save the app's own picture to compare with the panel's."""

import sys

import framebuf
import machine


class Watched(framebuf.FrameBuffer):
    def __init__(self, buffer, width, height, layout):
        super().__init__(buffer, width, height, layout)
        if width == height == 320:
            Watched.picture = buffer

    def text(self, words, *rest):
        if any(word in words for word in ("memory", "Internal", "r2 ", "SD card")):
            print(words)
        super().text(words, *rest)


class WatchedModule:
    FrameBuffer = Watched
    GS4_HMSB, GS8 = framebuf.GS4_HMSB, framebuf.GS8
    MONO_VLSB, RGB565 = framebuf.MONO_VLSB, framebuf.RGB565


sys.modules["framebuf"] = WatchedModule
sys.path.insert(0, sys.argv[1])
try:
    __import__("main")
except KeyboardInterrupt:
    with open("frame", "wb") as file:
        file.write(Watched.picture)
    machine.bus_file.close()
    print("interrupted")
