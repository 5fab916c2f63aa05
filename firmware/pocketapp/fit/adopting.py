"""Make a model the chosen one, and keep the latest formulas and equations that were typed."""

import json

from pocketapp.widgets.display import FIT

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Shell

_MOST_RECENT = 5
_MOST_BYTES = 900  # of the setting, to keep its record within the longest that is read


def adopt(
    app: "Shell", model: object, words: str, more: "dict[str, object] | None" = None
) -> None:
    """Choose a model, in the form that Settings.spec reads, with any further settings."""
    session, settings = app.session, {"model": model}
    if str(model) != session.text("model"):
        settings.update({"view": "", "start": "", "fix": "", "bounds": "", "predictors": ""})
    settings.update(more or {})
    _remember(session)  # with the parameters that were held since it was typed
    app.open_tab(FIT)
    app.choose("Model: " + words, settings)
    _remember(session)


def recent(session: "Session") -> "list[list[str]]":
    """Return the text, starting values and held values of each, the latest first."""
    try:
        found = json.loads(session.text("recent"))
        return [[str(text), str(start), str(fix)] for text, start, fix in found]
    except (ValueError, TypeError):
        return []


def _remember(session: "Session") -> None:
    latest, kept = [session.text(name) for name in ("model", "start", "fix")], recent(session)
    if session.has_own_model() and kept[:1] != [latest]:
        kept = ([latest] + [old for old in kept if old[0] != latest[0]])[:_MOST_RECENT]
        while len(json.dumps(kept).encode()) > _MOST_BYTES:
            kept.pop()
        session.set({"recent": json.dumps(kept)})
