"""The official driver's interface, on the image file that CARD names."""

import os


class SDCard:
    def __init__(self, spi, cs, baudrate=1320000):
        assert cs.number == 17
        if os.getenv("CARD") == "unreadable":
            raise OSError("no SD card")
        self._image = open(os.getenv("CARD"), "r+b")  # noqa: SIM115

    def readblocks(self, block, buffer):
        self._image.seek(512 * block)
        self._image.readinto(buffer)

    def writeblocks(self, block, buffer):
        self._image.seek(512 * block)
        self._image.write(buffer)

    def ioctl(self, operation, argument):
        if operation == 4:
            return 256
        return 512 if operation == 5 else None
