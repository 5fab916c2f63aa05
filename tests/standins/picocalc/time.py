import machine


def sleep_ms(milliseconds):
    machine.record(b"w", str(milliseconds).encode())
