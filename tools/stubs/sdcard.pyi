from machine import SPI, Pin

class SDCard:
    def __init__(self, spi: SPI, cs: Pin) -> None: ...
