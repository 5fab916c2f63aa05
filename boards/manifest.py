# What every MicroPython board freezes. A board's own manifest includes this one.
# opt=3 leaves out line numbers, for the heap's sake. Each board adds the app itself.
for name in ("pocketfit", "pocketplot", "pockettable"):
    package(name, base_path="../lib", opt=3)
for name in ("pocketstore", "pocketreport"):
    package(name, base_path="../firmware", opt=3)
module("importorder.py", base_path="../firmware")
