"""The list of models that a search has found."""

from pocketapp.widgets.menu import Menu
from pocketfit.data.steps import finish

from .adopting import adopt
from .searches import list_powers, search_powers

if False:  # for the type checker
    from pocketapp.widgets.menu import Item
    from pocketapp.widgets.screen import Hints, Shell

# By search: the title, and what the figures mean.
_LISTS = {
    "curves": ("Best curves", "Lower aicc fits better; sd is the scatter left."),
    "degrees": ("Degrees", "Lower aicc fits better; r2: the share explained."),
    "powers": ("Best powers", "%s first; rms is the typical miss in y."),
}


class BestModels(Menu):
    """The RMS errors of powers are slow, so those off the screen wait until they are needed."""

    must_be_read = True

    def __init__(self, app: "Shell", what: str) -> None:
        session, (title, note) = app.session, _LISTS[what]
        if what == "powers":
            note %= "Highest r2" if session.option("by_r2", 0) else "Likeliest"
        if what != "curves" and session.weighting(False) and session.text("weights") != "relative":
            note += " Ranked without the weights."
        super().__init__(app, title, self._choices, session.best, note)

    def key(self, key: str) -> None:
        before = self.chosen
        if key in (".", "s"):
            self._save()
        elif key in ("back", "menu", "erase"):
            self.app.close(self)
            self.app.start("search_menu")
        else:
            super().key(key)
        if not all(label for label, _ in self.session.ranked[: self.chosen + 2]):
            chosen, self.chosen = self.chosen, before  # in case the person stops what follows
            self._measure_all()
            self.chosen = chosen

    def hints(self) -> "Hints":
        return (("back", "back"), ("save", "save"), ("enter", "OK"))

    def _choices(self) -> "list[Item]":
        return [(label, self._adopt, model) for label, model in self.session.ranked]

    def _adopt(self, model: str) -> None:
        if "~" in model:
            from pocketapp.fit.ownmodel import adopt_own

            adopt_own(self.app, model)
        else:
            adopt(self.app, model, "degree " + model if model.isdigit() else model.lstrip("="))
        self.session.ranked, self.session.found = [], None

    def _save(self) -> None:
        from pocketstore.exporting import save_lines

        self._measure_all()
        name, labels = self.session.data.name, [label for label, _ in self.session.ranked]
        lines = [name + ": " + self.title, self.note]
        lines += ["%d  %s" % (i, label.replace("\n", "   ")) for i, label in enumerate(labels, 1)]
        saved = save_lines(self.app.board.file_folders(), name, "-ranked.txt", lines)
        self.app.say_of_files("Saved as " + saved)

    def _measure_all(self) -> None:
        ranked = self.session.ranked
        if not all(label for label, _ in ranked):
            found = self.session.found or finish(search_powers(self.app, "Reading", 1))
            found.measure()
            list_powers(self.app, found, len(ranked))
