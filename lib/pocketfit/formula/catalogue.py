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
# Name, equation as it is reported, and as it is fitted. There x0 is a value among the data,
# which keeps a and c within reach where x is far from 0.
CURVES = (
    ("decay", "a*e^(b*x)+c", "a*exp(b*(x-x0))+c"),
    ("logistic", "a/(1+e^(-b*(x-c)))", "a/(1+exp(b*(c-x)))"),
    ("hill", "d+(a-d)/(1+(x/c)^b)", "d+(a-d)/(1+(x/c)^b)"),
    ("sine", "a*sin(b*x+c)+d", "a*sin(b*(x-x0)+c)+d"),
    ("gaussian", "a*e^(-((x-b)/c)^2/2)+d", "a*exp(((x-b)/c)^2*-0.5)+d"),
)
# The linearized models, as curves in y itself.
DIRECT = (
    ("exp", "a*e^(b*x)", "a*exp(b*(x-x0))"),
    ("base", "a*b^x", "a*b^(x-x0)"),
    ("power", "a*x^b", "a*(x/x0)^b"),
    ("saturation", "a*x/(b+x)", "a*x/(b+x)"),
)
# The parameter whose value depends on x0.
MOVED_BY_ORIGIN = {"decay": "a", "exp": "a", "base": "a", "power": "a", "sine": "c"}
# The models that are linear in y already, so that one comparison can take them all.
LINEAR = (
    ("linear", "a+b*x", "a+b*(x-x0)"),
    ("proportional", "b*x", "b*x"),
    ("log", "a+b*ln(x)", "a+b*ln(x)"),
    ("inverse", "a+b/x", "a+b/x"),
    ("quadratic", "degree 2", "a+(x-x0)*(b+(x-x0)*c)"),
    ("cubic", "degree 3", "a+(x-x0)*(b+(x-x0)*(c+(x-x0)*d))"),
    ("quartic", "degree 4", "a+(x-x0)*(b+(x-x0)*(c+(x-x0)*(d+(x-x0)*e)))"),
)


def is_curve(model: str, direct: bool = False) -> bool:
    """Whether a model's text asks for nonlinear least squares."""
    name = model.strip().lower()
    return ("=" in model and "~" not in model) or any(
        row[0] == name for row in CURVES + DIRECT * direct
    )
