"""The app's features. The code of each is imported when it is first used, and then stays loaded.

A screen starts one with `app.start(name, *arguments)`. The arguments are plain data, so that the
job can be done after a restart.
"""

from pocketapp.widgets.display import FIT, GRAPH, TABS
from pocketapp.widgets.screen import Screen

if False:  # for the type checker
    from collections.abc import Iterable
    from typing import Any

    from pocketapp.widgets.screen import Shell
    from pocketfit.data.steps import Steps

# Each line has a feature's name, its module, and what to call there with the app and arguments.
# That may return a screen to open, or be a long job. One marked "fitted" needs the solved fit.
FEATURES = """
Data data.datatab DataTab
Fit fit.fittab FitTab
Graph graph.graphtab GraphTab
data_menu data.datamenu data_menu
fit_menu fit.fitmenu fit_menu
graph_menu graph.graphmenu graph_menu
key_help widgets.listing show_keys
undo data.undoing step
history data.undoing UndoScreen
leave_out data.undoing leave_out
open_data_set data.undoing open_and_sum
data_sets data.datasets sets_menu
export data.datasets export
delete_data_set data.datasets delete_set
sample data.datasets add_sample
columns data.columns columns_menu
transform data.transforming transform_menu
choose_rows data.rowsmenu rows_menu
paste data.pasting take_text
add_pasted_rows data.importing add_rows
preview_import data.importing preview
finish_import data.importing store
log data.logger start_logging
model_menu fit.modelmenu model_menu
own_models fit.ownmodel own_models_menu
own_model fit.ownmodel equation_prompt
build_formula fit.builder Builder
hold fit.holding hold_menu
weights fit.weights weights_menu
save fit.fittab save_results
search_menu fit.searchmenu search_menu
rank fit.searches rank
best_models fit.bestmodels BestModels
predict results.predict Predict fitted
derive results.deriving derive_screen fitted
unknowns results.unknowns Unknowns fitted
save_unknowns results.unknowns save_unknowns
residuals results.residuallisting Residuals fitted
code results.coding write_code fitted
code_listing results.codelisting Code
axes graph.axesmenu axes_menu
save_graph graph.solving solve_and_save
write_svg graph.saving save_graph
"""


def tab(app: "Shell", which: int) -> Screen:
    return _function(_row(TABS[which]))(app)


def solve_for_tab(app: "Shell", which: int) -> "Iterable[None]":
    """Return the solver's job, if the tab needs it, to be done before its code takes up room."""
    if which != GRAPH:
        return app.session.run_solver(app.session.spec()) if which == FIT else ()
    from pocketapp.graph.solving import solve_for_graph

    has_equation = not app.display.is_small and app.session.option("labels", 1) > 0
    return solve_for_graph(app.session, has_equation)


def run(app: "Shell", name: str, *arguments: object) -> "Iterable[None]":
    """Start a feature, and return the steps that are left of it."""
    row = _row(name)
    return _after_the_fit(app, row) if row[2:] else _opened(app, _function(row)(app, *arguments))


def _after_the_fit(app: "Shell", row: "list[str]") -> "Steps[None]":
    spec = app.session.spec(predicts=True)
    yield from app.session.run_solver(spec)
    function = _function(row)
    yield from app.session.solve(spec)
    _opened(app, function(app))


def _opened(app: "Shell", outcome: "Screen | Iterable[None] | None") -> "Iterable[None]":
    if isinstance(outcome, Screen):
        app.push(outcome)
        return ()
    return outcome or ()


def _row(name: str) -> "list[str]":
    start = FEATURES.index("\n%s " % name)
    return FEATURES[start : FEATURES.index("\n", start + 1)].split()[1:]


def _function(row: "list[str]") -> "Any":
    return getattr(__import__("pocketapp." + row[0], None, None, (row[1],)), row[1])
