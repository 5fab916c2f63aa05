"""A 4x4 matrix keypad. A timer scans it, so that keys pressed during a redraw are not lost."""

from machine import Pin, Timer

_SCAN_MS = 5
_SETTLE_SCANS = 4  # a contact counts once it has read the same for 20 ms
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
        self._down = bytearray(_KEYS)
        self._unsettled = bytearray(_KEYS)  # scans in a row that disagreed with `_down`
        self._held_scans = 0
        self._queue = bytearray(_QUEUE)
        self._head = self._tail = 0
        self._timer = Timer(timer)
        self._timer.init(period=_SCAN_MS, mode=Timer.PERIODIC, callback=self._scan)

    def take(self) -> int:
        """The next key's place, row by row from 0; or -1."""
        if self._head == self._tail:
            return -1
        key = self._queue[self._head]
        self._head = (self._head + 1) % _QUEUE
        return key

    def close(self) -> None:
        self._timer.deinit()

    def _scan(self, _: Timer) -> None:
        """This runs in an interrupt, so it allocates nothing."""
        self._held_scans += 1
        for row in range(4):
            self._rows[row].value(0)
            for column in range(4):
                self._sense(4 * row + column, not self._columns[column].value())
            self._rows[row].value(1)

    def _sense(self, key: int, is_closed: bool) -> None:
        if is_closed != self._down[key]:
            self._unsettled[key] += 1
            if self._unsettled[key] == _SETTLE_SCANS:
                self._down[key], self._unsettled[key] = is_closed, 0
                if is_closed:
                    self._held_scans = 0
                    self._put(key)
            return
        self._unsettled[key] = 0
        # Only into an empty queue, so that the cursor stops when the key is let go.
        is_due = self._held_scans >= _REPEAT_AFTER_SCANS and self._head == self._tail
        if is_closed and is_due and key in _REPEATING:
            self._held_scans = _REPEAT_AFTER_SCANS - _REPEAT_EVERY_SCANS
            self._put(key)

    def _put(self, key: int) -> None:
        following = (self._tail + 1) % _QUEUE
        if following != self._head:
            self._queue[self._tail] = key
            self._tail = following
