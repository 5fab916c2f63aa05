"""Ask for the results to derive from the parameters, which Fit then shows first."""

from pocketapp.widgets.display import FIT
from pocketapp.widgets.expressionprompt import ExpressionPrompt
from pocketapp.widgets.menu import Menu
from pocketapp.widgets.textprompt import TextPrompt
from pocketfit.data.names import column_label
from pocketfit.engine.derivedresults import derived_results, parameters_of
from pocketfit.exact.errors import FitError, FormulaError

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Screen, Shell

_MOST = 4  # so that the setting's record can be read again
_LONGEST_NAME = 12
_FIRST = ("slope", "intercept")


def derive_screen(app: "Shell") -> "Screen":
    """Return the prompt for a first result, or else the menu of those that there are."""
    texts = app.session.derived_texts()
    if not texts:
        return _ask(app, 0)
    items: "list[Item]" = [("Another result", _ask, app, len(texts))] if len(texts) < _MOST else []
    items += [("Change " + text, _ask, app, place) for place, text in enumerate(texts)]
    items += [
        ("Drop " + text.partition("=")[0], _drop, app, place) for place, text in enumerate(texts)
    ]
    return Menu(app, "Derive", items)


def _ask(app: "Shell", place: int) -> ExpressionPrompt:
    texts, fitted = app.session.derived_texts(), app.session.model()
    old_name, _, old = "".join(texts[place : place + 1]).rpartition("=")
    names = sorted(
        parameters_of(fitted), key=lambda name: (name not in _FIRST, name != _FIRST[0], name)
    )
    names += [text.partition("=")[0] for text in texts[:place] if "=" in text]
    names = [column_label(names, index) for index in range(len(names))]

    def checked(text: str) -> str:
        found = derived_results(fitted, texts[:place] + [text])[-1]
        if isinstance(found.fault, FormulaError):
            raise found.fault
        return found.expression if found.name == text else found.name + "=" + found.expression

    def store(text: str) -> None:
        _change(app, "Derived: " + text, texts[:place] + [text] + texts[place + 1 :])

    def take(text: str) -> None:
        if not text:
            raise FitError("Give an expression in " + ", ".join(names))
        as_read = checked(text)
        if "=" in text:
            store(as_read)
            return
        question = "The result's name, if any."
        app.push(
            TextPrompt(
                app,
                "Name",
                question,
                lambda name: store(checked(name + "=" + text) if name else as_read),
                old_name,
                _LONGEST_NAME,
            )
        )

    question = "Such as %s2/%s. It may use %s." % (
        "g=" if app.board.has_letters else "",
        names[0],
        ", ".join(names),
    )
    return ExpressionPrompt(app, "Derive", question, take, old, names)


def _drop(app: "Shell", place: int) -> None:
    texts = app.session.derived_texts()
    _change(app, "Dropped: " + texts.pop(place), texts)


def _change(app: "Shell", words: str, texts: "list[str]") -> None:
    app.open_tab(FIT)
    app.choose(words, {"derive": ";".join(texts)})
