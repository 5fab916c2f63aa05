"""The list of named models, apart from their code so that a menu can show it in little RAM."""

SAME = "%s"
LN = "ln(%s)"
RECIPROCAL = "1/%s"

POLYNOMIALS = ("quadratic", "cubic", "quartic")  # from degree 2 up

# Name, natural equation, transform of y, transform of x.
NAMED_MODELS = (
    ("linear", "a+b*x", SAME, SAME),
    ("proportional", "b*x", SAME, SAME),
    ("log", "a+b*ln(x)", SAME, LN),
    ("exp", "a*e^(b*x)", LN, SAME),
    ("base", "a*b^x", LN, SAME),
    ("power", "a*x^b", LN, LN),
    ("inverse", "a+b/x", SAME, RECIPROCAL),
    ("saturation", "a*x/(b+x)", RECIPROCAL, RECIPROCAL),
)
CURVE_NAMES = ("decay", "logistic", "hill", "sine", "gaussian")  # for the message about a slip
