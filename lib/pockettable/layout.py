"""What the survey of a file found. Plain data, so that it outlasts the survey's code."""


class Layout:
    """The table is in lines `first` to `last`. Columns go by their index in `names`."""

    def __init__(self, delimiter: str, first: int, last: int) -> None:
        self.delimiter = delimiter
        self.first, self.last = first, last
        self.heading = 0  # the line that has the names
        self.turned: "list[tuple[int, str]]" = []  # the lines of a table that lay sideways
        self.is_framed = False  # the delimiter alone does not give the cells
        self.shape: "list[str]" = []
        self.width = 0  # cells in a row; columns of errors come after them
        self.names: "list[str]" = []
        self.units: "dict[int, str]" = {}
        self.numeric: "list[int]" = []
        self.times: "dict[int, bool]" = {}  # whether each counts in days
        self.dates: "dict[int, int]" = {}  # of a clock, the column that has its date
        self.affixes: "dict[int, tuple[str, str]]" = {}  # label and unit
        self.unit_columns: "dict[int, int]" = {}  # of numbers, the column with their unit
        self.errors: "dict[int, int]" = {}  # of errors, the column that they are written in
        self.non_quantities: "dict[int, str]" = {}  # such as row numbers, and what they are
        self.has_commas = False  # inside numbers
        self.subtotals: "list[int]" = []  # lines
        self.passed = [0]  # lines of text outside the table: a count, then the first ones
        self.guesses: "list[tuple[str, str]]" = []  # each with the option that overrides it
