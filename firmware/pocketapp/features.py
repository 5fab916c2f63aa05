"""What a build may leave out to fit a small device. The build tool folds these away."""

COMMAND_LINE = True  # fit and search on files
STORAGE = True  # data sets in files, import and export
HEAP_CONTROL = True  # the gc and sys modules exist, so code can be unloaded
SMALL_SCREENS = True  # the layout for 128x64
KEYPADS = True  # soft keys, for boards with 16 keys
LETTERS = True  # shortcuts and typed text, for boards with a keyboard
MORE_COLUMNS = True  # 3 to 6 columns, formulas, weights and planes
INFERENCE = True  # prediction, intervals and a model's statistics past r2
FRACTIONS = True
SEARCH = True
GRAPH_OPTIONS = True  # residuals, fitted against observed, labels, marker size
LINE_DETAILS = True  # Deming's ratio, the orthogonal line's geometry, means, moments, extremes
KEY_HELP = True
GRAPH_CURSOR = True
DECIMALS = True  # rounding to at most N decimals
