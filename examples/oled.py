"""Draw points and their line on a 128x64 SSD1306. Its driver: mpremote mip install ssd1306"""

from machine import I2C, Pin
from ssd1306 import SSD1306_I2C

from pocketfit import LineFit
from pocketplot import plot

points = [(0, 0.2), (1, 2.9), (2, 3.4), (3, 6.8), (4, 7.1), (5, 10.7)]
fit = LineFit()
for x, y in points:
    fit.add(x, y)

oled = SSD1306_I2C(128, 64, I2C(0, sda=Pin(4), scl=Pin(5)))
plot(oled, 128, 64, points, fit)
oled.show()
