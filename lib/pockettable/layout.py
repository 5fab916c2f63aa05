"""Where a file's table is, and what its columns hold."""


class Layout:
    """The table is in lines `first` to `last`. Columns go by their index in `names`."""

    def __init__(self, delimiter: str, first: int, last: int) -> None:
        self.delimiter = delimiter
        self.first, self.last = first, last
        self.heading = 0  # the line that has the names
        self.turned: "list[tuple[int, str]]" = []  # if x and y were rows: the transposed lines
        self.is_framed = False  # the delimiter alone does not give the cells
        self.shape: "list[str]" = []
        self.width = 0  # cells in a row; columns of errors come after them
        self.names: "list[str]" = []
        self.units: "dict[int, str]" = {}
        self.numeric: "list[int]" = []
        self.times: "dict[int, bool]" = {}  # whether each counts in days
        self.dates: "dict[int, int]" = {}  # for a column of times, the one with its dates
        self.affixes: "dict[int, tuple[str, str]]" = {}  # label and unit
        self.unit_columns: "dict[int, int]" = {}  # for a column of numbers, the one with its unit
        self.errors: "dict[int, int]" = {}  # for a column of errors, the one they are written in
        self.non_quantities: "dict[int, str]" = {}  # such as row numbers, and what they are
        self.has_commas = False  # inside numbers
        self.subtotals: "list[int]" = []  # lines
        self.passed = [0]  # lines of text outside the table: a count, then the first ones
        self.guesses: "list[tuple[str, str]]" = []  # each with the option that overrides it
