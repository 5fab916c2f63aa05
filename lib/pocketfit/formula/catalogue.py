"""The tables of named models and curves. Menus, help and the solver all read them."""

if False:  # for the type checker
    from collections.abc import Iterable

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

# Name, equation as it is reported, and as it is fitted. In the last, x0 is an x among the data,
# which keeps the parameters at a workable size when x is far from 0. A new curve needs only its
# row here. An entry in starting/shapes.py finds its starting values faster.
CURVES = [
    ("decay", "a*e^(b*x)+c", "a*exp(b*(x-x0))+c"),
    ("logistic", "a/(1+e^(-b*(x-c)))", "a/(1+exp(b*(c-x)))"),
    ("hill", "d+(a-d)/(1+(x/c)^b)", "d+(a-d)/(1+(x/c)^b)"),
    ("sine", "a*sin(b*x+c)+d", "a*sin(b*(x-x0)+c)+d"),
    ("gaussian", "a*e^(-((x-b)/c)^2/2)+d", "a*exp(((x-b)/c)^2*-0.5)+d"),
    ("segments", "a+b*min(x,d)+c*max(x-d,0)", "a+b*min(x,d)+c*max(x-d,0)"),
]
# The linearized models, as curves in y itself.
DIRECT = [
    ("exp", "a*e^(b*x)", "a*exp(b*(x-x0))"),
    ("base", "a*b^x", "a*b^(x-x0)"),
    ("power", "a*x^b", "a*(x/x0)^b"),
    ("saturation", "a*x/(b+x)", "a*x/(b+x)"),
]
# Other names for curves, which are fitted in y itself.
ALIASES = {"4pl": "hill", "michaelis-menten": "saturation"}
# The parameter whose value depends on x0.
MOVED_BY_ORIGIN = {"decay": "a", "exp": "a", "base": "a", "power": "a", "sine": "c"}
# The models that are linear in y already, so that one comparison can take them all.
LINEAR = [
    ("linear", "a+b*x", "a+b*(x-x0)"),
    ("proportional", "b*x", "b*x"),
    ("log", "a+b*ln(x)", "a+b*ln(x)"),
    ("inverse", "a+b/x", "a+b/x"),
    ("quadratic", "degree 2", "a+(x-x0)*(b+(x-x0)*c)"),
    ("cubic", "degree 3", "a+(x-x0)*(b+(x-x0)*(c+(x-x0)*d))"),
    ("quartic", "degree 4", "a+(x-x0)*(b+(x-x0)*(c+(x-x0)*(d+(x-x0)*e)))"),
]


def names_in(table: "Iterable[tuple[str, ...]]") -> "list[str]":
    return [row[0] for row in table]
