import bench


def sleep_ms(milliseconds):
    bench.on_sleep()
    if bench.now > bench.script["presses"][-1][2] + 500:
        print("scans", bench.scans)
        raise KeyboardInterrupt
    bench.wait(milliseconds)


def ticks_ms():
    return bench.now


def ticks_diff(later, earlier):
    return later - earlier
