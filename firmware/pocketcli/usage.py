"""The text of --help."""

USAGE = """\
usage: pocketfit [--size WxH] [--keypad] [--data FOLDER | --no-storage]    the app
       pocketfit fit FILE [options]       three lines, or a model
       pocketfit search FILE [options]    the best power transforms, or degree
       pocketfit compare FILE [options]   which named model fits best
       pocketfit show FILE [options]      how the file was understood

fit
  --x COL  --y COL       columns, by name or as c1, c2, ...; '#' is the row number
  --model FORMULA|NAME   such as "ln(y) ~ poly(x,2) + 1/z"; or linear, proportional,
                         log, exp, base, power, inverse, saturation, quadratic,
                         cubic, quartic
  --model EQUATION|CURVE such as "y = a*(1-exp(-b*x))"; or decay, logistic, hill,
                         sine, gaussian
  --direct               fit exp, base, power or saturation in y itself
  --start A=1[,B=2...]   where a curve's parameters start; those left out are found
  --fix C=20[,...]       hold a curve's parameter
  --relative             least relative error
  --weights COL          weights from a column
  --sigma-y COL|NUMBER   error bars: absolute errors, chi2 and its p-value
  --sigma-x COL|NUMBER   with --sigma-y, York's line
  --robust               the median-median line, which a few wild points do not move
  --ratio R              error variance of y over that of x, for Deming's line
  --plane                the orthogonal plane; --x COL,COL,... picks its columns
  --residuals            list fitted values and residuals
  --predict X[,X...]     y from the predictors, with its 95% interval; may repeat
  --predict-weight W     the weight of the new point that the interval is for (1)
  --predict-sigma S      likewise its error bar (that of a typical row)
  --calibrate Y[,Y...]   x with its error, from the mean of these readings; may repeat
  --fractions            show results as fractions
  --plot OUT.png         draw it; with --size WxH, --equal, --view residuals|fitted,
                         and --band for the fit's 95% band

search
  --x COL,COL...  --y COL
  --powers [COL=]LIST    such as -1,0,0.5,1 where 0 is ln; repeat it for each column
  --top N                how many models to list (20)
  --rank r2|likelihood   r2 by default; only likelihood compares powers of y
  --poly MIN:MAX         compare polynomial degrees instead
  --relative             least relative error

compare
  --x COL  --y COL  --relative  --weights COL  --sigma-y COL|NUMBER

fit, search and compare
  --digits N             significant digits (15)
  --decimals N           at most N decimals

all four
  --json                 print JSON
  --skip LINES           ignore the first lines
  --last LINE            the table ends at this line
  --series rows|columns  whether x and y are rows, or columns
  --skip-bad             leave out malformed rows, and those the model cannot take
  --decimal-mark point|comma     --date-order dmy|mdy|ymd

FILE may be a pipe, or - for standard input.
Sizes: 128x64, 320x222, 320x320. Exit status: 0 result, 1 bad data, 2 wrong call.
"""
