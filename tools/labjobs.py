"""The manual's five lab jobs on a 4x4 keypad, from an empty table to the final value.

Each job is a list of keys, and of what the screen then shows. docs/lab.md has the same jobs.
"""

from tools.project import ROOT


def typed(name: str) -> str:
    """Return the keys that type the rows of a file of examples/data."""
    rows = (ROOT / "examples" / "data" / name).read_text().split()[1:]
    return "".join(row.replace(".", "*").replace(",", "D") + "D" for row in rows)


_DERIVE = "[Results][Derive a result]"
LAB_JOBS = {
    "pendulum": [
        (typed("pendulum.csv") + "C[Columns][y is][Transform][Square]", "y is y^2"),
        (_DERIVE + "4 #3 #8 #5 2 #4 ##1", "4*pi^2/slope"),
        ("D 4 D", "g = 9.8294 ± 0.034"),
    ],
    "Arrhenius": [
        (typed("arrhenius.csv") + "C[Columns][x is][Transform][1 over it]", "x is 1/x"),
        ("[Columns][y is][Transform][ln] C[Cursor][To the worst]#", "Row 4 left out"),
        ("CC" + _DERIVE + "#2 8*314 #3 ##1 D 333333 D", "E = 50802 ± 190"),
    ],
    "assay": [
        ("[Data sets][New][More columns]3DD" + typed("standards.csv"), "6 rows"),
        ("C[Columns][y is][Transform][Replicates][x2][Done]", "x2,y ="),
        ("[Error bars][Weights by a rule][1/x²]", "Weights 1/x^2"),
        ("[Results][Unknowns] *152B*158D *61D", "7.711 ± 0.23"),
        ("[Save as CSV]", "Saved as"),
    ],
    "standard addition": [
        (typed("addition.csv") + "C" + _DERIVE + "##2 #4 ##1 D 222B0 D", "c0 = 17.261 ± 0.75"),
    ],
    "dose-response": [
        (typed("dose.csv") + "C[Model][Levelling][hill]", "c 2.7046 ± 0.048"),
        (_DERIVE + "##3 #3 9 #5 #6 1 #4 ##2 #7 DD", "16.983 ± 0.72"),
        ("C", "1 off the log axis"),
    ],
}
