"""Parse the command line. MicroPython has no argparse to rely on."""

from .arguments import Call, UsageError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

# Flags that end in = take a value.
_FILE_FLAGS = "x= y= relative json digits= decimals= skip= skip-bad decimal-mark= date-order= "
_FLAGS = {
    "": "size= data= no-storage keypad",
    "fit": _FILE_FLAGS + "model= weights= ratio= plane residuals predict= calibrate= fractions "
    "plot= size= view= equal",
    "search": _FILE_FLAGS + "powers= top= poly=",
}


def parse_call(arguments: "Sequence[str]") -> Call:
    words = list(arguments)
    call = Call(words.pop(0) if words and not words[0].startswith("-") else "")
    if call.command == "help" or "--help" in words or "-h" in words:
        return Call("help")
    if "--version" in words:
        return Call("version")
    if call.command not in _FLAGS:
        raise UsageError("unknown command %s; use fit or search" % call.command)
    while words:
        word = words.pop(0)
        if word.startswith("--"):
            _take_flag(call, word, words)
        elif call.command and not call.path:
            call.path = word
        else:
            raise UsageError("unexpected argument " + word)
    if call.command and not call.path:
        raise UsageError(call.command + " needs a FILE")
    call.rounding()  # a wrong call should not have to wait for a long job
    if call.has("json"):
        call.forbid("fractions", "does not go with --json")
    picture = call.text("plot")
    if picture is not None and not picture.lower().endswith(".png"):
        raise UsageError("--plot takes a name that ends in .png")  # so a slip overwrites no data
    if call.command and picture is None:
        call.forbid("size view equal", "needs --plot")
    return call


def _take_flag(call: Call, word: str, following: "list[str]") -> None:
    flag, *value = word[2:].split("=", 1)
    known = _FLAGS[call.command].split()
    if flag + "=" in known:
        if not value and (not following or following[0].startswith("--")):
            raise UsageError("--%s needs a value" % flag)
        value = value or [following.pop(0)]
    elif flag not in known or value:
        raise UsageError("unknown option " + word)
    call.flags[flag] = call.all(flag) + value
