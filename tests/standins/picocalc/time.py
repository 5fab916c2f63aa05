import machine


def sleep_ms(milliseconds):
    machine.now += milliseconds
    machine.record(b"w", str(milliseconds).encode())


def ticks_ms():
    return machine.now


def ticks_diff(later, earlier):
    return later - earlier
