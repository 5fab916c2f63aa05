"""Print each second how fast a reading is changing, from its last 60 values."""

import time

from machine import ADC, Pin

from pocketfit import Window

sensor = ADC(Pin(26))
window = Window(60)
second = 0
while True:
    window.add(second, sensor.read_u16())
    slope = window.y_on_x().slope if window.n > 1 else None
    if slope is not None:
        print((slope * 60).text(3), "counts a minute")
    time.sleep(1)
    second += 1
