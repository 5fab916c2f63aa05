"""The ways into code that can be unloaded. The key loop takes them, where the stack is short."""

from pocketapp.widgets.display import DATA, FIT
from pocketplot.colours import ACCENT, ALERT

if False:  # for the type checker
    from pocketapp.widgets.screen import Screen
    from pocketapp.widgets.shell import Import, Shell


def tab(app: "Shell", which: int) -> "Screen":
    if which == DATA:
        from pocketapp.data.tab import DataTab

        return DataTab(app)
    if which == FIT:
        from pocketapp.fit.tab import FitTab

        return FitTab(app)
    from pocketapp.graph.tab import GraphTab

    return GraphTab(app)


def menu(app: "Shell", which: int, key: str) -> None:
    """A digit also picks that item."""
    if which == DATA:
        from pocketapp.data.menu import data_menu as open_menu
    elif which == FIT:
        from pocketapp.fit.menu import fit_menu as open_menu
    else:
        from pocketapp.graph.menu import graph_menu as open_menu
    open_menu(app)
    if key.isdigit():
        app.send(key)


def open_data_set(app: "Shell", name: str, notice: str = "") -> None:
    trouble = ""
    if name:
        data = app.shelf().open(name)
        app.session.data.close()
        app.use(data)
        trouble = data.trouble()
    app.say(trouble or notice, ALERT if trouble else ACCENT)
    app.session.line_fit()  # while the person is waiting anyway


def import_file(app: "Shell", job: "Import") -> None:
    from pocketapp.data.importing import import_or_ask

    import_or_ask(app, job)


def preview_import(app: "Shell", job: "Import") -> None:
    from pocketapp.data.preview import Preview

    app.push(Preview(app, job))
    if job.pop("is_wanted", False) and not job["notices"]:  # nothing was guessed
        app.send("enter")


def sample(app: "Shell") -> None:
    from pocketapp.data.sample import add_sample

    add_sample(app)


def search(app: "Shell") -> None:
    from pocketapp.fit.search import search_menu

    search_menu(app)


def compare(app: "Shell") -> None:
    from pocketapp.fit.compare import compare_curves

    compare_curves(app)


def predict(app: "Shell") -> None:
    from pocketapp.fit.predict import Predict  # first, since a fit leaves the heap in pieces

    app.session.work_out()
    app.push(Predict(app, app.session.result()))


def code(app: "Shell") -> None:
    from pocketapp.fit.code import Code

    app.session.work_out()
    app.push(Code(app, app.session.result()))


def save(app: "Shell") -> None:
    from pocketapp.fit.saving import save_results

    if app.session.has_model() or app.session.has_york():
        app.session.work_out()
    save_results(app)


def find_median(app: "Shell") -> None:
    from pocketapp.session.robust import keep_median

    keep_median(app.session)
