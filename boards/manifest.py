# What every MicroPython board freezes. A board's own manifest includes this one.
for name in ("pocketfit", "pocketplot", "pockettable"):
    package(name, base_path="../lib")
package("pocketapp", base_path="../firmware")
