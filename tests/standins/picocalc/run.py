"""Run the build's main.py. All drawing also goes to a whole frame, to compare with the panel."""

import sys

import machine

sys.path.insert(0, sys.argv[1])
archive = __import__("codearchive")
archive.mount()
archive.mount = lambda: None  # since main.py would mount it again
BandCanvas = __import__("bands").BandCanvas
whole = __import__("bands").FrameCanvas(320, 320, True)
fill_rect, text, copy, paste = (
    getattr(BandCanvas, name) for name in ("fill_rect", "text", "copy", "paste")
)


def fill_both(canvas, *arguments):
    whole.fill_rect(*arguments)
    fill_rect(canvas, *arguments)


def write_both(canvas, words, *rest):
    if any(word in words for word in ("memory", "Internal", "r2 ", "SD card")):
        print(words)
    whole.text(words, *rest)
    text(canvas, words, *rest)


def copy_both(canvas, *arguments):
    return whole.copy(*arguments), copy(canvas, *arguments)


def paste_both(canvas, squares, x, y):
    whole.paste(squares[0], x, y)
    paste(canvas, squares[1], x, y)


BandCanvas.fill_rect, BandCanvas.text = fill_both, write_both
BandCanvas.copy, BandCanvas.paste = copy_both, paste_both
try:
    __import__("main")
except KeyboardInterrupt:
    with open("frame", "wb") as file:
        file.write(whole.buffer)
    machine.bus_file.close()
    print("interrupted")
