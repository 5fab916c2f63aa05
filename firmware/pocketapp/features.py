"""The app's features. Each function imports its feature's code, which then stays loaded.

A screen starts one with `app.start(name, *arguments)`. The arguments are plain data, so that the
job can be done after a restart. A function that is a generator is a long job.
"""

from pocketapp.widgets.display import DATA, FIT

if False:  # for the type checker
    from pocketapp.widgets.screen import Screen, Shell
    from pocketfit.data.steps import Steps


def tab(app: "Shell", which: int) -> "Screen":
    if which == DATA:
        from pocketapp.data.datatab import DataTab

        return DataTab(app)
    if which == FIT:
        from pocketapp.fit.fittab import FitTab

        return FitTab(app)
    from pocketapp.graph.graphtab import GraphTab

    return GraphTab(app)


def menu(app: "Shell", which: int) -> None:
    if which == DATA:
        from pocketapp.data.datamenu import data_menu as open_menu
    elif which == FIT:
        from pocketapp.fit.fitmenu import fit_menu as open_menu
    else:
        from pocketapp.graph.graphmenu import graph_menu as open_menu
    app.push(open_menu(app))


def key_help(app: "Shell") -> None:
    from pocketapp.widgets.listing import show_keys

    show_keys(app)


def undo(app: "Shell", is_back: bool) -> None:
    from pocketapp.data.undoing import step

    step(app, is_back)


def history(app: "Shell") -> None:
    from pocketapp.data.undoing import UndoScreen

    app.push(UndoScreen(app))


def data_sets(app: "Shell") -> None:
    from pocketapp.data.datasets import sets_menu

    app.push(sets_menu(app))


def open_data_set(app: "Shell", name: str, notice: str = "") -> None:
    from pocketapp.data.undoing import open_set

    open_set(app, name, notice)
    session = app.session
    session.cache.line_sums(session.rows(), session.pair())  # while the person is waiting anyway


def delete_data_set(app: "Shell", name: str) -> None:
    from pocketapp.data.datasets import delete_set

    delete_set(app, name)


def sample(app: "Shell") -> None:
    from pocketapp.data.datasets import add_sample

    add_sample(app)


def columns(app: "Shell") -> None:
    from pocketapp.data.columns import columns_menu

    app.push(columns_menu(app))


def paste(app: "Shell", text: str) -> None:
    from pocketapp.data.pasting import take_text

    take_text(app, text)


def add_pasted_rows(app: "Shell") -> None:
    from pocketapp.data.importing import add_rows

    add_rows(app)


def preview_import(app: "Shell") -> None:
    from pocketapp.data.importing import preview

    preview(app)


def finish_import(app: "Shell") -> None:
    from pocketapp.data.importing import store

    store(app)


def log(app: "Shell", interval_ms: int) -> "Steps[None]":
    from pocketapp.data.logger import start_logging

    yield  # if the heap is low, the restart comes here, and none while logging
    start_logging(app, interval_ms)


def model_menu(app: "Shell") -> None:
    from pocketapp.fit.modelmenu import model_menu

    app.push(model_menu(app))


def own_models(app: "Shell") -> None:
    from pocketapp.fit.ownmodel import own_models_menu

    app.push(own_models_menu(app))


def own_model(app: "Shell", text: str) -> None:
    from pocketapp.fit.ownmodel import equation_prompt

    app.push(equation_prompt(app, text))


def build_formula(app: "Shell") -> None:
    from pocketapp.fit.builder import Builder

    app.push(Builder(app))


def hold(app: "Shell") -> None:
    from pocketapp.fit.holding import hold_menu

    app.push(hold_menu(app))


def weights(app: "Shell") -> None:
    from pocketapp.fit.weights import weights_menu

    app.push(weights_menu(app))


def predict(app: "Shell") -> "Steps[None]":
    spec = app.session.spec(predicts=True)
    yield from app.session.run_solver(spec)
    from pocketapp.fit.predict import Predict

    yield from app.session.solve(spec)
    app.push(Predict(app))


def code(app: "Shell") -> "Steps[None]":
    session = app.session
    if "code" not in session.texts:
        spec = session.spec(predicts=True)
        yield from session.run_solver(spec)
        from pocketreport.code.export import in_every_language

        yield from session.solve(spec)
        result = session.result(spec)
        session.texts["code"] = in_every_language(result.model(), result.rows)
    from pocketapp.fit.codelisting import Code

    app.push(Code(app))


def save(app: "Shell") -> "Steps[None]":
    from pocketapp.fit.fittab import save_results

    return save_results(app)


def search_menu(app: "Shell") -> None:
    from pocketapp.fit.searchmenu import search_menu

    app.push(search_menu(app))


def rank(app: "Shell", what: str) -> "Steps[None]":
    if not app.session.ranked:
        from pocketapp.fit.searches import SEARCHES

        yield from SEARCHES[what](app)
    from pocketapp.fit.bestmodels import BestModels

    app.push(BestModels(app, what))
