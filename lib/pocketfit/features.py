"""What a build may leave out to fit a very small heap. The build tool folds these away."""

SHORTCUTS = True  # a quicker path for plain numbers
EXTREMES = True  # minimum(), maximum(), and the check that a removed point was ever added
LINES_AT_IMPORT = True  # LineFit loads with the package; MicroPython 1.9 has no other way
WEIGHTS = True  # weighted and relative-error fits
FORMULAS = True  # columns with any name, quoted where a formula needs it
