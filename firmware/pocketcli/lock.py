"""Let one copy of the app at a time use a data folder."""

import os
import socket
import struct
import sys

if False:  # for the type checker
    from collections.abc import Callable

_EADDRINUSE = 98


def claim(folder: str, give_up: "Callable[[], None]") -> "socket.socket | None":
    """Return what holds the claim, or None if there can be none. Exit if another copy has it.

    The claim is a name among Linux's abstract sockets. It is no file and takes no connection,
    and it lapses however the program ends.
    """
    parts = folder.split("/")
    for depth in range(len(parts)):
        try:
            os.mkdir("/".join(parts[: depth + 1]))
        except OSError:
            pass  # it is there; or else the app says that it can store nothing
    try:
        status = os.stat(folder)  # the same by whatever path it is reached
        name = "\0pocketfit %d %d" % (status[2], status[1])
        holder = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        holder.bind(struct.pack("H", socket.AF_UNIX) + name.encode())
    except OSError as error:
        if error.args[0] == _EADDRINUSE:
            give_up()
            advice = "Close it, or give --data FOLDER"
            sys.stderr.write("pocketfit: another copy is using %s. %s\n" % (folder, advice))
            sys.exit(1)
        return None
    return holder
