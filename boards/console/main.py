"""The three lines through input() and print() alone: Casio, micro:bit, any serial REPL.

A micro:bit keeps the text of a program's top level in RAM, so the work is in functions. They
are called from the top level, since the library needs the rest of its small stack.
"""

from pocketfit import FitError
from pocketfit.lines.threelines import LineSums

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.lines.threelines import Line

_UNDO_DEPTH = 5  # older points are not kept, so that any number of them fit


def obey(text: str, fit: LineSums, recent: "list[str]") -> None:
    words = text.split()
    if text == "u" and recent:
        fit.remove(*recent[-1].split())
        print("removed", recent.pop())
    elif len(words) == 2:
        fit.add(*words)
        recent.append(text)
        del recent[:-_UNDO_DEPTH]
    else:
        print("nothing to undo" if text == "u" else "type two numbers")


def show(name: str, solve: "Callable[[], Line]") -> None:
    print(name)
    try:
        line = solve()
        if line.x is None:
            print(" slope", line.slope)
            print(" intercept", line.intercept)
        else:
            print(" x =", line.x)
    except FitError as reason:
        print("", reason)


print("x y: add a point\nEnter: show lines\nu: undo  q: quit")
try:
    from gc import collect
except ImportError:
    collect = int  # type: ignore[assignment]  # Casio has no gc, and RAM to spare
fit = LineSums()
recent = []  # type: list[str]
while True:
    # Collecting first packs what lasts into small gaps, and keeps the large one for roots.
    collect()
    try:
        text = input("%d> " % (fit.n + 1)).replace(",", " ").strip()
        if text == "q":
            break
        collect()
        if text:
            obey(text, fit, recent)
        else:
            show("y on x", fit.y_on_x)
            show("x on y", fit.x_on_y)
            collect()
            show("orthogonal", fit.orthogonal)
    except FitError as error:
        print(error)
    except MemoryError:
        print("out of memory")
    except EOFError:
        break
