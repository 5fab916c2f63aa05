"""Calibrate a sensor on an ADC pin against a reference, then read true values from it."""

from machine import ADC, Pin

from pocketfit import ModelFit

sensor = ADC(Pin(26))
fit = ModelFit("linear")
while True:
    reference = input("reference value (none to finish): ")
    if not reference:
        break
    fit.add(reference, sensor.read_u16())  # x is the truth, y what the sensor says

line = fit.solve()
print("counts per unit", line.coefficients[1].text(5), "+-", line.std_errors()[1].text(2))
print("now reading", line.x_for(sensor.read_u16()).text(4))
