"""A call of the program: its command, file and flags. MicroPython has no argparse to rely on."""

import os

from pocketfit.data.names import suggestion
from pocketfit.engine.criteria import line_keys, line_options

from .messages import UsageError

if False:  # for the type checker
    from collections.abc import Sequence


# The launcher's variable: for each workbook, a line with its path and one with that of its text.
CONVERTED = "POCKETFIT_CONVERTED"
LOGS = ("x", "y", "xy", "none")
_SIZES = ("128x64", "320x222", "320x320")
# Flags that end in = take a value.
_READER_FLAGS = "x= y= json skip= last= skip-bad series= decimal-mark= date-order= sheet= "
_FILE_FLAGS = _READER_FLAGS + "relative digits= decimals= where= exclude= "
_FLAGS = {
    "app": "size= data= no-storage keypad sheet=",
    "fit": _FILE_FLAGS + "model= weights= ratio= plane residuals predict= calibrate= fractions "
    "predict-weight= start= fix= direct plot= size= view= equal band "
    "sigma-y= sigma-x= predict-sigma= code= inverse "
    "line= bound= derive= unknowns= log= x-range= y-range=",
    "show": _READER_FLAGS,
    "compare": _FILE_FLAGS + "weights= sigma-y=",
    "search": _FILE_FLAGS + "powers= top= poly= rank=",
}


class Call:
    """A command with its file and flags. `command` may also be "help" or "version"."""

    topic = ""  # the command that help is wanted on

    def __init__(self, command: str) -> None:
        self.command = command
        self.path = ""
        self.flags: "dict[str, list[str]]" = {}

    def source(self) -> str:
        return "standard input" if self.path == "-" else self.path

    def has(self, flags: str) -> bool:
        """Return whether any of these flags, separated by spaces, was given."""
        return any(flag in self.flags for flag in flags.split())

    def all(self, flag: str) -> "list[str]":
        return self.flags.get(flag, [])

    def text(self, flag: str) -> "str | None":
        return self.flags[flag][-1] if self.has(flag) else None

    def choice(self, flag: str, choices: "Sequence[str]") -> str:
        value = self.text(flag)
        if value is not None and value not in choices:
            near = suggestion(value, choices)
            raise UsageError("--%s takes one of %s%s" % (flag, ", ".join(choices), near))
        return value or ""

    def whole(self, flag: str, least: int, most: int, default: int) -> int:
        text = self.text(flag)
        return default if text is None else whole_number(flag, text, least, most)

    def rounding(self) -> "tuple[int, int | None]":
        decimals = self.whole("decimals", 0, 99, 0) if self.has("decimals") else None
        return self.whole("digits", 1, 15, 15), decimals

    def size(self, default: str) -> "tuple[int, int]":
        width, height = (self.choice("size", _SIZES) or default).split("x")
        return int(width), int(height)

    def forbid(self, flags: str, reason: str) -> None:
        for flag in flags.split():
            if self.has(flag):
                raise UsageError("--%s %s" % (flag, reason))


def as_text(path: str) -> str:
    """Return the path, or for a workbook that of the text which the launcher has made of it."""
    places = (os.getenv(CONVERTED) or "").split("\n")
    return places[places.index(path) + 1] if path and path in places[::2] else path


def whole_number(flag: str, text: str, least: int, most: int) -> int:
    if not 0 < len(text) < 10 or text.strip("0123456789") or not least <= int(text) <= most:
        raise UsageError("--%s takes a whole number from %d to %d" % (flag, least, most))
    return int(text)


def parse_call(arguments: "Sequence[str]") -> Call:
    words = list(arguments)
    if words[:1] == ["help"] or "--help" in words or "-h" in words:
        call = Call("help")
        call.topic = "".join([word for word in words[:2] if word in _FLAGS][:1])
        return call
    if "--version" in words:
        return Call("version")
    call = Call(words.pop(0) if words and words[0] in _FLAGS else _implied_command(words))
    while words:
        word = words.pop(0)
        if word.startswith("--"):
            _take_flag(call, word, words)
        elif not call.path:
            call.path = word
        else:
            raise UsageError("unexpected argument " + word)
    if call.command != "app" and not call.path:
        raise UsageError(call.command + " needs a FILE")
    call.rounding()  # a wrong call should not have to wait for a long job
    if call.has("json"):
        call.forbid("fractions", "does not go with --json")
    _check_weighting(call)
    picture = call.text("plot")
    if picture is not None and picture.lower()[-4:] not in (".png", ".svg"):
        # So that a slip overwrites no data.
        raise UsageError("--plot takes a name that ends in .png or .svg")
    if picture and picture.lower().endswith(".svg"):
        call.forbid("size", "is for a PNG; an SVG takes any size")
    call.size(_SIZES[0])
    if call.choice("code", ("python", "c", "spreadsheet", "spreadsheet-comma")):
        call.forbid("plane", "does not go with --code")
        if not call.has("line"):
            call.forbid(" ".join(["ratio"] + line_options()), "needs --line to go with --code")
        if not call.has("json"):
            call.forbid("residuals predict calibrate unknowns derive", "and --code need --json")
    else:
        call.forbid("inverse", "needs --code")
    if call.command != "app" and picture is None:
        call.forbid("size view equal band log x-range y-range", "needs --plot")
    call.choice("log", LOGS)
    call.choice("line", line_keys())
    return call


def _implied_command(words: "list[str]") -> str:
    """Return "fit" if there is a file or one of its flags, and else "app"."""
    if words and not words[0].startswith("--"):
        if words[0] != "-" and "." not in words[0] and "/" not in words[0]:
            try:
                os.stat(words[0])
            except OSError:
                near = suggestion(words[0], _FLAGS)
                raise UsageError("unknown command %s%s, and no such file" % (words[0], near))
        return "fit"
    of_a_fit = set(_known("fit")) - set(_known("app"))
    return "fit" if any(word.split("=")[0] in of_a_fit for word in words) else "app"


def _flags_of(command: str) -> "list[str]":
    return _FLAGS[command].split() + (line_options() if command == "fit" else [])


def _known(command: str) -> "list[str]":
    return ["--" + flag.rstrip("=") for flag in _flags_of(command)]


def _check_weighting(call: Call) -> None:
    if call.has("relative"):
        call.forbid("weights sigma-y", "does not go with --relative")
    if call.has("sigma-y"):
        call.forbid("weights", "does not go with --sigma-y")
    else:
        call.forbid("sigma-x", "needs --sigma-y, which may be 0")
    for flag, needed in (("predict-weight", "weights"), ("predict-sigma", "sigma-y")):
        if not (call.has(needed) and call.has("predict calibrate unknowns")):
            call.forbid(flag, "needs --%s, and --predict or --calibrate" % needed)


def _take_flag(call: Call, word: str, following: "list[str]") -> None:
    flag, *value = word[2:].split("=", 1)
    known = _flags_of(call.command)
    if flag + "=" in known:
        if not value and (not following or following[0].startswith("--")):
            raise UsageError("--%s needs a value" % flag)
        value = value or [following.pop(0)]
    elif flag not in known:
        owners = sorted(command for command in _FLAGS if "--" + flag in _known(command))
        near = suggestion("--" + flag, _known(call.command))
        if owners:
            near = " for %s; it goes with %s" % (call.command, " and ".join(owners))
        raise UsageError("unknown option " + word + near)
    elif value:
        raise UsageError("--%s takes no value" % flag)
    call.flags[flag] = call.all(flag) + value
