"""Calibrate a sensor against known loads, save that, and convert readings after any restart."""

from machine import ADC, Pin

from pocketfit import FitError, LineFit

FILE = "scale.txt"
sensor = ADC(Pin(26))


def calibrate() -> LineFit:
    fit = LineFit()
    for grams in (0, 100, 200, 500):
        input("Put %d g on the scale and press Enter " % grams)
        fit.add(grams, sensor.read_u16())
    with open(FILE, "w") as file:
        file.write(fit.dumps())
    return fit


try:
    with open(FILE) as file:
        fit = LineFit.loads(file.read())
except (OSError, FitError):  # it was never saved, or it is damaged
    fit = calibrate()

line = fit.y_on_x()
print(line.x_for(sensor.read_u16()).text(4), "g")
