import bench


def sleep_ms(milliseconds):
    if bench.now > bench.script["presses"][-1][2] + 500:
        raise KeyboardInterrupt
    bench.wait(milliseconds)
