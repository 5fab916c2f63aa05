"""The wiring, by GPIO number. For another board, such as an ESP32, change only this file."""

I2C_BUS = 0
SDA = 4
SCL = 5
DISPLAY_ADDRESS = 0x3C
KEY_ROWS = (6, 7, 8, 9)  # top to bottom
KEY_COLUMNS = (10, 11, 12, 13)  # left to right
SENSOR = 26  # ADC0
TIMER = -1  # the Pico's virtual timer; an ESP32 takes 0
