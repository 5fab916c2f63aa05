"""Write the model as code. The session keeps the text, so a restart need not write it again."""

from pocketfit.code.export import in_every_language

if False:  # for the type checker
    from pocketapp.widgets.screen import Shell


def write_code(app: "Shell") -> None:
    session = app.session
    if "code" not in session.texts:
        result = session.result(session.spec(predicts=True))
        session.texts["code"] = in_every_language(result.model(), result.rows)
    app.start("code_listing")
