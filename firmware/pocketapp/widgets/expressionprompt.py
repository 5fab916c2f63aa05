"""Ask for an expression. On a keypad the digits stay digits, and # offers signs and names."""

from pocketplot.text import wrapped

from .textprompt import TextPrompt

if False:  # for the type checker
    from collections.abc import Callable

    from .screen import Shell

_LONGEST = 200
_PAGE = 9
_SIGNS = ["+", "-", "*", "/", "^", "(", ")", "pi"]
_FUNCTIONS = [name + "(" for name in "ln log10 exp sqrt abs sin cos tan atan".split()]  # noqa: SIM905
_COMPARISONS = ["<", "<=", ">", ">=", "=", "!=", " and ", " or "]


class ExpressionPrompt(TextPrompt):
    """Each press of # shows the next page of words. A digit then puts in that word."""

    kept = TextPrompt.kept + " _page"

    def __init__(
        self,
        app: "Shell",
        title: str,
        question: str,
        take: "Callable[[str], object]",
        text: str,
        names: "list[str]",
        compares: bool = False,
    ) -> None:
        super().__init__(app, title, question, take, text, _LONGEST)
        self._pages = [("digits", []), ("signs", _SIGNS)]
        self._pages += [("names", names[i : i + _PAGE]) for i in range(0, len(names), _PAGE)]
        self._pages += [("comparisons", _COMPARISONS)] if compares else []
        self._pages.append(("functions", _FUNCTIONS))
        self._page = 0

    def legend(self) -> "list[str]":
        titles, words = [title for title, _ in self._pages], self._pages[self._page][1]
        if not self._page:
            return ["# signs  ## names  *point", "A,B move"]
        keyed = [
            "%d%s%s" % (i, ":" if word.strip()[0] not in "+-*/^()<>=!" else "", word.strip())
            for i, word in enumerate(words, 1)
        ]
        lines = wrapped(" ".join(keyed), self.display.columns)[:3]
        return lines + ["# " + titles[(self._page + 1) % len(titles)]]

    def state(self) -> object:
        return super().state(), self._page

    def key(self, key: str) -> None:
        if self._page and key in ("erase", "enter"):  # these only close the page
            self._page = 0
        else:
            super().key(key)

    def edit(self, key: str) -> None:
        page, self._page = self._page, 0
        if key == "sign":
            self._page = (page + 1) % len(self._pages)
        elif page and key.isdigit():
            words = self._pages[page][1]
            if 0 < int(key) <= len(words):
                super().edit("text " + words[int(key) - 1])
        else:
            super().edit("text " + key if len(key) == 1 else key)
