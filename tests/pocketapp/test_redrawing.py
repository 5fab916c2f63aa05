"""The app draws only what has changed."""

import pytest

from support import store_rows
from tools.simulator import MEDIUM, SMALL


def test_a_key_that_means_nothing_draws_nothing(start):
    app = start(keypad=False)
    app.keyboard("1<enter>2<enter>2<enter>5<enter>")
    for way, idle in [
        ("", "<enter>"),
        ("<tab>", "(<left><up>"),
        ("m", "k<left>"),
        ("[Predict]", "k"),
    ]:
        app.keyboard(way)
        app.keyboard(idle)
        assert app.shown == [], way
    app.keyboard("<tab>")
    app.keyboard("(<home><back>")
    assert app.shown == []


@pytest.mark.parametrize("size", [SMALL, MEDIUM], ids=str)
@pytest.mark.parametrize("labels", "01")
def test_drawing_only_what_changed_gives_the_whole_picture(size, labels, start, tmp_path):
    store_rows(tmp_path, [[str(x * x % 11), str(x)] for x in range(9)], labels=labels)
    app = start(size, keypad=False)
    typing = [*"1234567890" * 4, *["<erase>"] * 40, "<back>"]
    for key in [
        *typing,
        "<tab><tab>",
        *["<right>"] * 10,
        "<left>",
        "<up>",
        *["<right>"] * 30,
        "+",
        "<down>",
        "<left>",
        "<back>",
        "<back>",
    ]:
        app.keyboard(key)
        partial = app.frame
        app.repaint()
        assert app.frame == partial, key
