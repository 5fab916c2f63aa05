"""The PicoCalc's buses. The LCD's is written to a file; the keyboard plays the file `keys`.

In that file a key is its code. 1 marks the bus file, 2 and 3 fail an I2C write and read, 4 is
a pause, 5 a rest of minutes, and after 6 come an event's state and code as they are.
"""

import os
import struct

levels = {22: int(not os.getenv("CARD"))}
bus_file = open("bus", "ab")  # noqa: SIM115
keys = open("keys", "rb")  # noqa: SIM115
now = int(os.getenv("NOW"))  # the clock runs on through a soft reset


def record(kind, data):
    bus_file.write(kind + struct.pack("<H", len(data)))
    bus_file.write(data)


def soft_reset():
    """The test starts the program again, with this time and the keys that are left."""
    bus_file.close()
    print("reset", now, keys.tell() - I2C.is_press_queued)
    raise SystemExit


class Pin:
    IN, OUT, PULL_UP = range(3)

    def __init__(self, number, mode=None, pull=None, *, value=None):
        self.number = number
        if value is not None:
            self.value(value)

    def value(self, level=None):
        if level is None:
            return levels[self.number]
        levels[self.number] = level
        if self.number == 15:
            record(b"r", bytes([level]))


class SPI:
    def __init__(self, bus, baudrate=0, *, polarity=0, phase=0, sck, mosi, miso):
        pins = (sck.number, mosi.number, miso.number)
        assert pins == ((18, 19, 16), (10, 11, 12))[bus]
        assert baudrate <= 25000000 and not (polarity or phase)

    def write(self, data):
        assert levels[13] == 0, "the panel is not selected"
        record(b"d" if levels[14] else b"c", data)


class I2C:
    is_press_queued = False  # the controller keeps such a key over a restart

    def __init__(self, bus, *, sda, scl, freq):
        assert (bus, sda.number, scl.number, freq) == (1, 6, 7, 10000)
        self._events = []
        self._idle = 0  # polls with no key; a list of them would take the app's heap
        self._reply = b"\0\0"
        self._fail_read = False

    def writeto(self, address, data):
        """As on the controller, this takes the event off the queue."""
        assert address == 0x1F
        if data[0] == 0x85:
            print("backlight", data[1])
            return
        if data == b"\x05":
            self._reply = b"\x05\x60"
            return
        assert data == b"\x09"
        if not self._events and self._idle:
            self._idle -= 1
            self._events = [b"\0\0"]
        if not self._events:
            self._queue_next()
        self._reply = self._events.pop(0)
        I2C.is_press_queued = any(event[0] == 1 for event in self._events)

    def readfrom(self, address, count):
        assert (address, count) == (0x1F, 2)
        if self._fail_read and self._reply[0] == 1:
            self._fail_read = False
            raise OSError(5)
        return self._reply

    def _queue_next(self):
        code = keys.read(1)
        if not code:
            raise KeyboardInterrupt
        if code == b"\x02":
            raise OSError(5)
        self._events = [b"\0\0"]
        if code == b"\x01":
            record(b"m", b"")
        elif code == b"\x03":
            self._fail_read = True
        elif code == b"\x04":
            self._idle = 199  # hands off, while a search runs
        elif code == b"\x05":
            self._idle = 699
        elif code == b"\x06":
            self._events = [keys.read(2)]
        else:
            self._events = [b"\x01\xa2", b"\x01" + code, b"\x03" + code, b"\0\0"]  # Shift is down


class ADC:
    def __init__(self, pin):
        assert pin.number == 28

    def read_u16(self):
        return 1234
