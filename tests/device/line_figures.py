"""Read `x y` lines until an empty one, then print the three lines."""

from pocketfit import LineFit

print("ready")
fit = LineFit()
while True:
    words = input("? ").split()
    if not words:
        break
    fit.add(*words)
for solve in (fit.y_on_x, fit.x_on_y, fit.orthogonal):
    line = solve()
    print(line.slope.text(15), line.intercept.text(15))
print("end")
