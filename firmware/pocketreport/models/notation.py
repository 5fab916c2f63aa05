"""An expression as text, with no more parentheses than it needs."""

from pocketfit.exact.number import Number

from .trees import fold

if False:  # for the type checker
    from .trees import Tree

    Text = tuple[str, int]  # with how tightly it binds

SUM, QUOTIENT, PRODUCT, POWER, NUMBER, ATOM = range(6)


class Notation:
    """As a person writes it. Subclasses write it for a program."""

    times, over, pi = " ", "/", "pi"

    def __init__(self, names: "list[str]") -> None:
        self._names = names

    def text(self, tree: "Tree") -> str:
        return fold(tree, self._leaf, self._join)[0]

    def number(self, value: Number) -> str:
        return value.text()

    def call(self, function: str, argument: str) -> str:
        return "%s(%s)" % (function, argument)

    def power(self, base: "Text", exponent: "Text") -> "Text":
        return enclosed(base, NUMBER) + "^" + enclosed(exponent, NUMBER, True), POWER

    def quotient(self, above: "Text", below: "Text") -> "Text":
        return enclosed(above, QUOTIENT, True) + self.over + enclosed(below, POWER), QUOTIENT

    def _leaf(self, leaf: "Tree") -> "Text":
        if isinstance(leaf, int):
            return self._names[leaf], ATOM
        text = leaf if isinstance(leaf, str) else self.number(leaf)
        return text, NUMBER if text[0] in "-0123456789" else ATOM

    def _join(self, operation: str, *operands: "Text") -> "Text":
        if operation == "add":
            terms = [text for text, _ in operands]
            signed = [" - " + text[1:] if text[0] == "-" else " + " + text for text in terms[1:]]
            return terms[0] + "".join(signed), SUM
        if operation == "multiply":
            return self._product(operands)
        if operation == "quotient":
            return self.quotient(*operands)
        if operation == "pi":
            return self.pi, ATOM
        if operation == "power" and operands[1][0] != self.number(Number(1, 2)):
            return self.power(*operands)
        if operation == "ln_of_negative":
            return self.call("ln", self._product((("-1", NUMBER), operands[0]))[0]), ATOM
        return self.call("sqrt" if operation == "power" else operation, operands[0][0]), ATOM

    def _product(self, operands: "tuple[Text, ...]") -> "Text":
        """One sign, then the numbers, then the rest."""
        numbers, others, is_negative = [], [], False
        for text, binding in operands:
            if text[0] == "-" and binding > SUM:
                text, is_negative = text[1:], not is_negative
            if binding != NUMBER:
                others.append(enclosed((text, binding), PRODUCT))
            elif text != self.number(Number(1)):
                numbers.append(text)
        text = "".join(numbers[:1] + others[: not numbers]) or self.number(Number(1))
        for factor in numbers[1:] + others[not numbers :]:
            text += (" * " if factor[0].isdigit() else self.times) + factor
        return "-" * is_negative + text, PRODUCT if others or numbers[1:] else NUMBER


def enclosed(operand: "Text", least: int, may_have_sign: bool = False) -> str:
    text, binding = operand
    return text if binding >= least and (may_have_sign or text[0] != "-") else "(%s)" % text
