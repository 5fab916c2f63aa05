"""Print a fit, with the predictions, residuals and plot that were asked for."""

from pocketcli.console.output import Output
from pocketcli.console.source import with_table

if False:  # for the type checker
    from collections.abc import Iterable, Iterator
    from typing import Any

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketreport.criteria import Lines
    from pocketreport.views import View
    from pockettable.table import Table


class Report:
    """A command's result. The subclass says what it is."""

    lines: "Lines | None" = None  # where no model was named
    survey: "Any" = None  # the ModelSums that has seen the rows

    def __init__(self, call: "Call") -> None:
        self.call = call

    def model(self) -> "Any":
        """The FittedModel that predicts, and that residuals are measured from."""

    def rows(self, table: "Table") -> "Iterable[list[str]]":
        """Those that were fitted."""
        return filter(self.survey.takes, table.whole_rows(self.survey.used))

    def members(self) -> "Members":
        return ()

    def text(self, output: Output) -> "Iterable[str]":
        """For a person."""
        return ()

    def view(self) -> "View":
        from pocketreport.models.views import model_view

        views = ("curve", "residuals", "fitted")
        return model_view(self.model(), views.index(self.call.choice("view", views) or "curve"))

    def deliver(self) -> None:
        """Each part's code makes way for the next. Nothing is printed until all has gone well."""
        call, output = self.call, Output(self.call)
        if call.has("plot"):
            self._equation = self.view().equation(output.page())
            with_table(call, self._plot, True)
        if call.has("code"):
            from pocketreport.models.code import code_line

            self._text = [code_line(self.model(), call.text("code") or "", call.has("inverse"))]
        else:
            self._text = [] if output.is_json else list(self.text(output))
        answers: "Any" = None
        if call.has("predict calibrate"):
            from .answers import Answers

            answers = Answers(call, self.model(), self.lines)
        if call.has("residuals"):
            with_table(call, lambda table: self._print(output, answers, table), True)
        else:
            self._print(output, answers, None)

    def _plot(self, table: "Table") -> None:
        from pocketcli.pictures.picture import Picture, save
        from pockettable.columns import title_of

        def rows() -> "Iterable[list[str]]":
            return self.rows(table)

        call, view, spread = self.call, self.view(), None
        if view.shows_rows and call.has("sigma-y band"):
            from pocketreport.spread import Spread

            bars = self.survey.weighting
            sigmas = (bars.sigma_x, bars.sigma_y) if bars.is_absolute else ()
            spread = Spread(view, rows, sigmas, self.model() if call.has("band") else None)
        else:
            call.forbid("band", "needs a view of y against one x")
        picture = Picture(view, rows, spread)
        titles = {name: title_of(table.layout, i) for i, name in enumerate(table.names)}
        picture.titles = (
            titles.get(view.names[0], view.names[0]),
            titles.get(view.names[1], view.names[1]),
        )
        picture.equation, picture.is_equal = self._equation, call.has("equal")
        save(picture, call.text("plot") or "", call.size("320x222"))

    def _print(self, output: Output, answers: "Any", table: "Table | None") -> None:
        rows = self._residuals(self.model(), table) if table else None
        if output.is_json:
            code = (("expression", self._text[0]),) if self._text else ()
            more = answers.members() if answers else ()
            output.json(self.members() + code + more + ((("rows", rows),) if rows else ()))
            return
        output.lines(self._text)
        if answers:
            page = output.page()
            output.lines(page.block(page.figures(answers.figures(page))))
        if rows:
            names = ["fitted", "residual"] + ["in sigmas"] * self.call.has("sigma-y")
            pattern = "%6s" + "%24s" * len(names)
            output.lines(["", pattern % tuple(["line"] + names)])
            for (_, line), *values in rows:
                output.lines([pattern % tuple([line] + [output.spell(one) for _, one in values])])

    def _residuals(self, result: "Any", table: "Table") -> "Iterator[Members]":
        for row in self.rows(table):
            members: "Members" = (
                ("line", table.line),
                ("fitted", result.fitted(*row)),
                ("residual", result.residual(*row)),
            )
            if result.is_absolute:
                members += (("residual_in_sigmas", result.residual_in_sigmas(*row)),)
            yield members
