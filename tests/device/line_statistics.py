"""Read `x y` lines until an empty one, then print their statistics."""

from pocketfit import LineFit

print("ready")
fit = LineFit()
while True:
    words = input("? ").split()
    if not words:
        break
    fit.add(*words)
statistics = fit.statistics()
print(*statistics.mean() + (statistics.r(),))
print(*statistics.moments())
print("end")
