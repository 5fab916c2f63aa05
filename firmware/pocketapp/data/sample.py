"""A data set to try things on."""

from .importing import add_set

if False:  # for the type checker
    from pocketapp.widgets.shell import Shell

# Made up: 21 + 64 exp(-t/14), with a little scatter.
_TEA = "0 85.2,2 76.3,4 69.3,6 62.5,9 54.8,12 48.0,16 41.6,20 36.2,25 31.8,30 28.4,40 24.8"


def add_sample(app: "Shell") -> None:
    job = {"stem": "tea", "names": ["t (min)", "T (C)"], "settings": app.session.habits()}
    name = add_set(app, job, (row.split() for row in _TEA.split(",")))
    app.enter("open_data_set", name, "A made-up cup of tea")
