"""The text of --help, and of each command's own."""

from pocketfit.engine.criteria import CRITERIA, line_keys, line_options
from pocketfit.formula.catalogue import ALIASES, CURVES, NAMED_MODELS, POLYNOMIALS, names_in
from pocketplot.text import wrapped

_INDENT, _WIDTH = 25, 54
_OVERVIEW = """\
usage: pocketfit FILE [options]           the same as fit
       pocketfit fit FILE [options]       three lines, or a model
       pocketfit compare FILE [options]   which named model fits best
       pocketfit search FILE [options]    the best power transforms, or degree
       pocketfit show FILE [options]      how the file was understood
       pocketfit [app [FILE]] [options]   the app, in this terminal

example: pocketfit cooling.csv --model decay --plot cooling.svg

pocketfit COMMAND --help lists a command's options.
Exit status: 0 result, 1 bad data, 2 wrong call.
"""

_ROWS = """\
  --where CONDITION      fit only such rows, as in 'x>2 and kind=new'
  --exclude ROWS         leave these out, as in 1,7-9"""

_DIGITS = """\
  --digits N             significant digits (15)
  --decimals N           at most N decimals
"""

_READING = """\
  --json                 print JSON

FILE may be a pipe, or - for standard input. If it is misread:
  --sheet NAME|N         the sheet of a workbook
  --skip LINES           ignore the first lines
  --last LINE            the table ends at this line
  --series rows|columns  whether x and y are rows, or columns
  --skip-bad             leave out malformed rows, and those the model cannot take
  --decimal-mark point|comma     --date-order dmy|mdy|ymd
"""

_FIT = """\
usage: pocketfit fit FILE [options]
Slope and intercept under each criterion, or a model with its errors.

example: pocketfit fit cooling.csv --model decay --predict 30

  --x COL  --y COL       columns, by name or as c1, c2, ...; '#' is the row number;
                         or expressions, as in --x 1/T; or replicates, --y A,B,C
{rows}
  --model FORMULA|NAME   such as "ln(y) ~ poly(x,2) + 1/z"; or one of
{models}
  --model EQUATION|CURVE such as "y = a*(1-exp(-b*x))"; or one of
{curves}
  --direct               fit exp, base, power or saturation in y itself
  --start A=1[,B=2...]   where a curve's parameters start; those left out are found
  --fix C=20[,...]       hold a curve's parameter
  --bound C=0:5[,...]    keep one within bounds; an end may be left out
  --relative             least relative error
  --weights COL|RULE     weights from a column, or by a rule such as 1/x^2
  --sigma-y COL|NUMBER   error bars: absolute errors, chi2 and its p-value
  --sigma-x COL|NUMBER   with --sigma-y, York's line
{lines}
  --ratio R              error variance of y over that of x, for Deming's line
  --line KEY             the line for the equation and all that follows from it:
{keys}
  --derive NAME=EXPR     a result with its error, as in g=4*pi^2/slope; may repeat
  --plane                the orthogonal plane; --x COL,COL,... picks its columns
  --residuals            list each row's residual, and the x that its y gives
  --predict X[,X...]     y from the predictors, with its 95% interval; may repeat
  --predict-weight W     the new point's weight (interpolated between the rows')
  --predict-sigma S      likewise its error bar
  --calibrate Y[,Y...]   x with its error, from the mean of these readings; may repeat
  --unknowns FILE        the same for a file of labels and readings
  --fractions            show results as fractions
  --code LANGUAGE        print only the model, as python, c, spreadsheet, or
                         spreadsheet-comma for decimal commas
  --inverse              with --code, x from y: a calibration
  --plot OUT.png|OUT.svg draw it; with --equal, --view residuals|fitted, --band for the
                         fit's 95% band; a PNG takes --size 128x64|320x222|320x320
  --log x|y|xy|none      logarithmic axes; --x-range LOW:HIGH and --y-range set the ends
"""

_SEARCH = """\
usage: pocketfit search FILE [options]
Try powers of each column and list the best models, or compare degrees.

example: pocketfit search cooling.csv --rank likelihood --top 5

  --x COL,COL...         up to three predictors
  --y COL                what they predict
{rows}
  --powers [COL=]LIST    such as -1,0,0.5,1 where 0 is ln; repeat it for each column
  --top N                how many models to list (20)
  --rank r2|likelihood   r2 by default; only likelihood compares powers of y
  --poly MIN:MAX         compare polynomial degrees instead
  --relative             least relative error
"""

_COMPARE = """\
usage: pocketfit compare FILE [options]
Fit every named model, and rank them by AICc.

example: pocketfit compare cooling.csv

  --x COL  --y COL       columns, by name or as c1, c2, ...; or expressions
{rows}
  --relative             least relative error
  --weights COL|RULE     weights from a column, or by a rule such as 1/x^2
  --sigma-y COL|NUMBER   error bars
"""

_SHOW = """\
usage: pocketfit show FILE [options]
The lines passed over, the columns with their units, and the first rows.

example: pocketfit show serial.txt

  --x COL  --y COL       columns, by name or as c1, c2, ...; '#' is the row number
"""

_APP = """\
usage: pocketfit app [FILE] [options]
Key in points, fit them and see the graph. FILE is imported as a new data set.

example: pocketfit app cooling.csv

  --size WxH             show a device's pixels: 128x64, 320x222 or 320x320
  --keypad               take only the keys of a 4x4 keypad: 0-9, a-d, * and #
  --data FOLDER          where data sets are kept
  --no-storage           keep nothing
  --sheet NAME|N         the sheet of a workbook
"""

_TOPICS = {
    "": (_OVERVIEW,),
    "fit": (_FIT, _DIGITS, _READING),
    "search": (_SEARCH, _DIGITS, _READING),
    "compare": (_COMPARE, _DIGITS, _READING),
    "show": (_SHOW, _READING),
    "app": (_APP,),
}


def usage(topic: str) -> str:
    models, curves = names_in(NAMED_MODELS) + list(POLYNOMIALS), names_in(CURVES) + sorted(ALIASES)
    lines = [
        "  --%-20s %s" % (one.option, one.summary)
        for one in CRITERIA
        if one.option in line_options()
    ]
    text = "".join(_TOPICS[topic])
    return text.format(
        models=_listed(models),
        curves=_listed(curves),
        lines="\n".join(lines),
        rows=_ROWS,
        keys=_listed(line_keys()),
    )


def _listed(names: "list[str]") -> str:
    return "\n".join(" " * _INDENT + line for line in wrapped(", ".join(names), _WIDTH))
