"""The SD card, mounted afresh when it is wanted: it may have been changed since."""

import os

from machine import SPI, Pin

FOLDER = "/sd"


def mount_card() -> bool:
    """Mount the card, and return whether there is one. Raise OSError if it cannot be read."""
    try:
        os.umount(FOLDER)  # type: ignore[attr-defined]
    except OSError:
        pass  # it was not mounted
    if Pin(22, Pin.IN, Pin.PULL_UP).value():
        return False
    from sdcard import SDCard  # only now, so that the app runs without the driver

    bus = SPI(0, sck=Pin(18), mosi=Pin(19), miso=Pin(16))
    card = SDCard(bus, Pin(17, Pin.OUT, value=1))
    os.mount(os.VfsFat(card), FOLDER)  # type: ignore[attr-defined]
    return True
