"""Describe the screen on top as plain data, which a board shows with its own widgets.

docs/architecture.md lists the parts. Whatever can be tapped carries the key that it sends.
"""

from pocketapp.data.datatab import DataTab, column_roles
from pocketapp.results.unknowns import Unknowns
from pocketapp.widgets.display import TABS
from pocketapp.widgets.listing import Listing
from pocketapp.widgets.menu import Confirm, Menu
from pocketapp.widgets.prompt import Prompt
from pocketapp.widgets.screen import TypingScreen
from pocketapp.widgets.textprompt import SIGNS, TextPrompt

from .buttons import buttons_of
from .copying import code_of, equation_of

if False:  # for the type checker
    from typing import Any

    from pocketapp.shell import AppShell
    from pocketapp.widgets.screen import Screen

    from .display import TouchDisplay

    Scene = dict[str, Any]

_TABLE_ROWS = 60  # that are described at a time
_TICKS = {"[x] ": True, "[ ] ": False}


def scene(app: "AppShell", display: "TouchDisplay", middle_row: "int | None" = None) -> "Scene":
    """Describe what was last drawn. A table has the rows around `middle_row`, or its cursor."""
    screen, history = app.screens()[-1], app.session.history
    return {
        "screen": screen_name(app),
        "title": screen.title,
        "tabs": TABS if screen.title in TABS else [],
        "depth": _depth(app),
        "canUndo": bool(history.done or screen.entry),
        "canRedo": bool(history.undone),
        "buttons": buttons_of(screen),
        "equation": equation_of(screen),
        "status": display.status_text,
        "notice": display.notice,
        "isAlert": display.is_alert,
        "wantsNumber": isinstance(screen, TypingScreen) and not isinstance(screen, TextPrompt),
        "body": _body(screen, display, middle_row),
    }


def screen_name(app: "AppShell") -> str:
    """Return a name that tells the screen on top from those before and after it."""
    screen = app.screens()[-1]
    question = screen.question if isinstance(screen, Prompt) else ""
    return "%d %s %s" % (_depth(app), screen.title, question)


def _depth(app: "AppShell") -> int:
    """Return how many presses of Back lead to a tab."""
    depth = 0
    for top in app.screens():
        screen: "Screen | None" = top
        while screen and screen.title not in TABS:
            depth, screen = depth + 1, screen.parent
    return depth


def _body(screen: "Screen", display: "TouchDisplay", middle_row: "int | None") -> "Scene":
    if isinstance(screen, Menu):
        return _menu(screen)
    if isinstance(screen, Prompt):
        return _prompt(screen)
    if isinstance(screen, DataTab):
        return _table(screen, screen.session.position if middle_row is None else middle_row)
    if code_of(screen):
        return {"kind": "code", "blocks": code_of(screen)}
    return {
        "kind": "lines",
        "lines": [display.lines.get(row) for row in range(max(list(display.lines) + [-1]) + 1)],
        "hasMore": display.has_more,
        "isListing": isinstance(screen, Listing),
        "growsAtEnd": isinstance(screen, Unknowns),
    }


def _menu(menu: Menu) -> "Scene":
    items = []
    for index, item in enumerate(menu.items()):
        is_ticked = _TICKS.get(item[0][:4])
        label = item[0] if is_ticked is None else item[0][4:]
        items.append({"label": label, "isTicked": is_ticked, "key": "pick %d" % index})
    return {
        "kind": "menu",
        "note": menu.note,
        "items": items,
        "chosen": menu.chosen,
        "isQuestion": isinstance(menu, Confirm),
    }


def _prompt(prompt: Prompt) -> "Scene":
    return {
        "kind": "text" if isinstance(prompt, TextPrompt) else "number",
        "question": prompt.question,
        "entry": prompt.entry,
        "usual": prompt.usual,
        "signs": "=^*()" + SIGNS,
    }


def _table(tab: DataTab, middle_row: int) -> "Scene":
    session = tab.session
    data, first = session.data, max(0, min(middle_row, len(session.data)) - _TABLE_ROWS // 2)
    rows = [
        {"cells": cells, "isLeftOut": session.is_left_out(key, cells)}
        for _, (key, cells) in zip(range(_TABLE_ROWS), data.rows(first))
    ]
    if first + len(rows) == len(data):
        rows.append({"cells": session.half_row, "isLeftOut": False})
    # After a correction the cursor rests on its row, and the next number starts a new one.
    is_on_cell = session.is_aimed or tab.entry is not None or session.position == len(data)
    return {
        "kind": "table",
        "name": data.name,
        "columns": list(zip(data.columns, column_roles(session))),
        "columnKey": "start columns",
        "count": len(data),
        "first": first,
        "rows": rows,
        "cursor": [session.position, session.column if is_on_cell else -1],
        "entry": tab.entry,
        "sampleKey": "start sample" if tab.is_untouched() and tab.entry is None else "",
    }
