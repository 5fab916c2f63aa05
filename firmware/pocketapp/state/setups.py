"""What a person sets up for a search or an import. Both hold plain data, which a restart keeps."""

if False:  # for the type checker
    from typing import Any


class Setup:
    def saved(self) -> "dict[str, Any]":
        return self.__dict__

    def restore(self, saved: "dict[str, Any]") -> None:
        for name, value in saved.items():
            setattr(self, name, value)


class SearchSetup(Setup):
    def __init__(self) -> None:
        self.predictors: "list[int]" = []
        self.powers: "list[list[str]]" = []  # for each column
        self.is_relative = False
        self.by_likelihood = True
        self.top = 20
        self.highest_degree = 5
        # The latest search's result: for each model its label, or "" if that still lacks its
        # error, and its setting. The best has the index `best`.
        self.ranked: "list[list[str]]" = []
        self.best = 0


class ImportSetup(Setup):
    def __init__(self, path: str = "", is_wanted: bool = False) -> None:
        self.path = path
        self.is_wanted = is_wanted  # so that there is no preview unless something was guessed
        self.pair: "list[int]" = []  # the columns x and y
        self.keeps_others = True
        self.notices: "list[str]" = []  # that the preview has shown
        # As the command line's flags of these names.
        self.decimal_mark = self.date_order = self.series = ""
        self.skip_bad = False
