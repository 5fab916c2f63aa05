import machine

_now = 0


def sleep_ms(milliseconds):
    global _now
    _now += milliseconds
    machine.record(b"w", str(milliseconds).encode())


def ticks_ms():
    return _now


def ticks_diff(later, earlier):
    return later - earlier
