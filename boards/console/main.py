"""The three lines through input() and print() alone: Casio, micro:bit, any serial REPL.

The loop is not in a function, because the library needs all of the micro:bit's small stack.
"""

from pocketfit import FitError, LineFit

_UNDO_DEPTH = 5  # older points are not kept, so that any number of them fit

print("x y: add a point\nEnter: show lines\nu: undo  q: quit")
try:
    from gc import collect
except ImportError:
    collect = int  # type: ignore[assignment]  # Casio has no gc, and RAM to spare
fit = LineFit()
recent = []  # type: list[str]
while True:
    # Collecting first packs what lasts into small gaps, and keeps the large one for roots.
    collect()
    try:
        text = input("%d> " % (fit.n + 1)).replace(",", " ").strip()
        words = text.split()
        if text == "q":
            break
        if text == "u" and recent:
            fit.remove(*recent[-1].split())
            print("removed", recent.pop())
        elif len(words) == 2:
            collect()
            fit.add(*words)
            recent.append(text)
            if len(recent) > _UNDO_DEPTH:
                recent.pop(0)
        elif words:
            print("nothing to undo" if text == "u" else "type two numbers")
        else:
            for name, solve in (
                ("y on x", fit.y_on_x),
                ("x on y", fit.x_on_y),
                ("orthogonal", fit.orthogonal),
            ):
                print(name)
                collect()
                try:
                    line = solve()
                    if line.x:
                        print(" x =", line.x.text())
                    elif line.slope and line.intercept:
                        print(" slope", line.slope.text())
                        print(" intercept", line.intercept.text())
                    del line  # its integers would take a quarter of the free heap
                except FitError as reason:
                    print("", reason)
    except FitError as error:
        print(error)
    except MemoryError:
        print("out of memory")
    except EOFError:
        break
