"""What a person sets up for an import. It is plain data, which a restart keeps."""


class ImportSetup:
    def __init__(self, path: str = "", is_wanted: bool = False, text: str = "") -> None:
        self.path = path
        self.text = text  # a pasted line, which then stands for the file
        self.is_wanted = is_wanted  # so that there is no preview unless something was guessed
        self.pair: "list[int]" = []  # the columns x and y
        self.first_key = 0  # of rows that are being added, so that a second try adds none twice
        self.keeps_others = True
        self.notices: "list[str]" = []  # that the preview has shown
        # As the command line's flags of these names.
        self.decimal_mark = self.date_order = self.series = ""
        self.skip_bad = False
