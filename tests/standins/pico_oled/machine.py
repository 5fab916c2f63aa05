"""The pins of the documented wiring: rows on 6 to 9, columns on 10 to 13."""

import bench

low = set()
handlers = {}  # by a column's pin, with the level that it was last seen at


class Pin:
    IN, OUT, OPEN_DRAIN, PULL_UP, IRQ_FALLING = range(5)

    def __init__(self, number, mode=None, pull=None, *, value=None):
        assert mode != Pin.OUT, "a driven row can be shorted by two keys"
        assert mode != Pin.IN or pull == Pin.PULL_UP, "a column would float"
        self.number = number

    def value(self, level=None):
        if level is None:
            column = self.number - 10
            return int(not any(bench.is_closed(4 * (row - 6) + column) for row in low))
        (low.discard if level else low.add)(self.number)

    def irq(self, handler, trigger=None):
        handlers.pop(self, None)
        if handler:
            assert trigger == Pin.IRQ_FALLING
            handlers[self] = (handler, self.value())


def watch_edges():
    for pin, (handler, before) in list(handlers.items()):
        if pin in handlers:
            handlers[pin] = (handler, pin.value())
            if before and not pin.value():
                handler(pin)


bench.watchers.append(watch_edges)


class I2C:
    def __init__(self, bus, *, sda, scl, freq):
        assert (bus, sda.number, scl.number) == (0, 4, 5) and freq <= 400000


class Timer:
    PERIODIC = 1

    def __init__(self, number):
        assert number == -1

    def init(self, *, period, mode, callback):
        bench.timers[:] = [(period, callback)]

    def deinit(self):
        bench.timers.clear()


class ADC:
    """The script's `levels` are [from ms, counts]. Readings flicker by 16 counts.

    After each start, the first `failures` readings raise MemoryError.
    """

    def __init__(self, pin):
        assert pin.number == 26
        self._count = 0

    def read_u16(self):
        self._count += 1
        levels = [level for start, level in bench.script["levels"] if start <= bench.now]
        if self._count <= bench.script.get("failures", 0):
            raise MemoryError
        return levels[-1] + 16 * (self._count % 4 == 0)


def soft_reset():
    """The test starts the program again, with this time and the panel's last frame."""
    bench.on_sleep()
    print("reset", bench.now)
    raise SystemExit
