"""A line of text that was pasted on a tab: it is an equation, or a row, or it is refused."""

from pocketapp.state.importsetup import ImportSetup
from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from pocketapp.widgets.screen import Shell

PASTED = "pasted.txt"  # the name that boards give to a paste of several lines


def take_text(app: "Shell", text: str) -> None:
    is_list = text.count(",") + text.count(";") > 1 and any(
        one in text for one in ("[", "{", "c(")
    )
    if any(sign in text for sign in "=~^*") and not is_list:
        app.start("own_model", text)
    elif any(char.isdigit() for char in text):
        app.session.importing, app.session.layout = ImportSetup(PASTED, True, text), None
        app.start("preview_import")
    else:
        raise FitError("That text is no number, row or equation")
