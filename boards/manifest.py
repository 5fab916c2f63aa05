# What every MicroPython board freezes. A board's own manifest includes this one.
for name in ("pocketfit", "pocketplot", "pockettable"):
    package(name, base_path="../lib", opt=3)  # no line numbers, for the heap's sake
for name in ("pocketstore", "pocketreport", "pocketapp"):
    package(name, base_path="../firmware")
module("pocketheap.py", base_path="../firmware")
module("pocketsurvey.py", base_path="../firmware")
