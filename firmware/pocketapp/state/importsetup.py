"""What a person sets up for an import. It is plain data, which a restart keeps."""

LEFT_OUT_COLUMN = "left_out"  # of an export; it has 1 in the rows that the fit leaves out


class ImportSetup:
    def __init__(self, path: str = "", is_wanted: bool = False, text: str = "") -> None:
        self.path = path
        self.text = text  # a pasted line, which then stands for the file
        self.is_wanted = is_wanted  # so that there is no preview unless something was guessed
        self.pair: "list[int]" = []  # the columns x and y
        self.has_picked = False  # x or y, so that they are no guess
        self.first_key = 0  # of rows that are being added, so that a second try adds none twice
        self.keeps_others = self.uses_errors = True
        self.keeps_gaps = False  # columns with empty cells, at the cost of those rows
        self.gaps: "list[list[int]]" = []  # [column, rows without it] of each beside the pair
        self.left_out = ""  # the rows that an export marks so
        self.notices: "list[str]" = []  # that the preview has shown
        # As the command line's flags of these names.
        self.decimal_mark = self.date_order = self.series = ""
        self.skip_bad = False
