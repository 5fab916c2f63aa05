"""Simulated time, and the keypad's contacts. SCRIPT is JSON: [legend, from ms, to ms] a press."""

import json
import os

LEGENDS = "123A456B789C*0#D"
BOUNCE_MS = 9
script = json.loads(os.getenv("SCRIPT"))
now = script.get("now", 0)  # the clock runs on through a soft reset
scans = 0
timers = []
watchers = []
on_sleep = None


def is_closed(place):
    for legend, start, end in script["presses"]:
        if LEGENDS[place] == legend and start <= now < end + BOUNCE_MS:
            is_bouncing = now < start + BOUNCE_MS or now >= end
            return (now * 7919) % 3 != 0 if is_bouncing else True
    return False


def wait(milliseconds):
    global now, scans
    # With no key down no pin can change. Skipping the watchers then makes a long rest quick.
    until = now + milliseconds
    is_touched = any(
        start <= until and now <= end + BOUNCE_MS for _, start, end in script["presses"]
    )
    for _ in range(milliseconds):
        now += 1
        for watcher in watchers if is_touched else ():
            watcher()
        for period, callback in timers:
            if now % period == 0:
                scans += 1
                callback(None)
