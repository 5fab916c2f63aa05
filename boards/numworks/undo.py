"""Change the rows or the model so that the change can be undone, and then redone."""

from screen import notices

if False:  # for the type checker
    from typing import Any

    # Its words, the list that it changed, where the new items begin and end, and the old items.
    Change = tuple[str, list[Any], int, int, list[Any]]

_DEPTH = 10

done: "list[Change]" = []
undone: "list[Change]" = []


def change(words: str, items: "list[Any]", start: int, end: int, new: "list[Any]") -> None:
    undone.clear()
    _swap((words, items, start, end, new), done)


def step(is_back: bool) -> None:
    """Undo or redo the latest change, and say which."""
    source, target = (done, undone) if is_back else (undone, done)
    verb = "Undo" if is_back else "Redo"
    notices.append(verb + (": " + source[-1][0] if source else ": nothing"))
    if source:
        _swap(source.pop(), target)


def _swap(wanted: "Change", history: "list[Change]") -> None:
    """Replace the items in one step, since Back may interrupt anywhere, and note the way back."""
    words, items, start, end, new = wanted
    changes = history[1 - _DEPTH :] + [(words, items, start, start + len(new), items[start:end])]
    history.clear()
    items[start:end] = new
    history.extend(changes)
