# What every MicroPython board freezes. A board's own manifest includes this one.
for name in ("pocketfit", "pocketplot", "pockettable"):
    package(name, base_path="../lib", opt=3)
package("pocketapp", base_path="../firmware", opt=3)
module("main.py", base_path="../firmware")
