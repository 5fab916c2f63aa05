"""A 4x4 matrix keypad. At rest all rows are low, and a column's interrupt starts a timer.

That scans until every key is up again, so keys pressed during a redraw are not lost.
"""

from machine import Pin, Timer

_SCAN_MS = 5
_REPEAT_AFTER_SCANS = 80
_REPEAT_EVERY_SCANS = 16
_REPEATING = (3, 7)  # A and B, which move; a repeated digit or Enter would be wrong data
_KEYS = 16
_QUEUE = 32


class Keypad:
    def __init__(self, rows: "tuple[int, ...]", columns: "tuple[int, ...]", timer: int) -> None:
        # Open drain, so that two keys held together cannot short two rows.
        self._rows = [Pin(number, Pin.OPEN_DRAIN, value=1) for number in rows]
        self._columns = [Pin(number, Pin.IN, Pin.PULL_UP) for number in columns]
        self._down = 0  # a bit for each key
        self._earlier = [0, 0, 0]  # the contacts that were closed at the last scans
        self._held = -1  # the key that would repeat
        self._held_scans = 0
        self._queue = bytearray(_QUEUE)
        self._head = self._tail = 0
        self._timer = Timer(timer)
        self._on_touch = self._wake  # bound now, since an interrupt may not allocate
        self._rest()

    def take(self) -> int:
        """Return the next key's index, row by row from 0, or -1 if there is none."""
        if self._head == self._tail:
            return -1
        key = self._queue[self._head]
        self._head = (self._head + 1) % _QUEUE
        return key

    def is_down(self) -> bool:
        return bool(self._down)

    def stop_repeating(self) -> None:
        self._held = -1

    def close(self) -> None:
        self._timer.deinit()
        for column in self._columns:
            column.irq(None)

    def _rest(self) -> None:
        self._timer.deinit()
        for column in self._columns:
            column.irq(self._on_touch, Pin.IRQ_FALLING)
        for row in self._rows:
            row.value(0)  # last, so that a key that is down already makes its edge

    def _wake(self, _: Pin) -> None:
        for column in self._columns:
            column.irq(None)
        for row in self._rows:
            row.value(1)
        self._timer.init(period=_SCAN_MS, mode=Timer.PERIODIC, callback=self._scan)

    def _scan(self, _: Timer) -> None:
        """Scan and debounce. A key is down after two closed scans, and up after four open ones."""
        closed, bit = 0, 1
        for row in self._rows:
            row.value(0)
            for column in self._columns:
                if not column.value():
                    closed |= bit
                bit <<= 1
            row.value(1)
        earlier = self._earlier
        pressed = closed & earlier[0] & ~self._down
        lately = closed | earlier[0] | earlier[1] | earlier[2]
        earlier[0], earlier[1], earlier[2] = closed, earlier[0], earlier[1]
        self._down = (self._down | pressed) & lately
        self._held_scans += 1
        if pressed:
            for key in range(_KEYS):
                if pressed >> key & 1:
                    self._held, self._held_scans = key, 0
                    self._put(key)
        elif not lately:
            self._rest()
        elif self._held in _REPEATING and self._held_scans >= _REPEAT_AFTER_SCANS:
            self._held_scans = _REPEAT_AFTER_SCANS - _REPEAT_EVERY_SCANS
            # Only into an empty queue, so that the cursor stops when the key is let go.
            if closed >> self._held & 1 and self._head == self._tail:
                self._put(self._held)

    def _put(self, key: int) -> None:
        following = (self._tail + 1) % _QUEUE
        if following != self._head:
            self._queue[self._tail] = key
            self._tail = following
