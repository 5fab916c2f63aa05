"""Cut the power at every block write of a run, on a real file system, and look at what is left.

Arguments: lfs or fat, then whole or torn. Prints counts of the outcomes as JSON.
"""

import json
import os
import sys

import vfs

from pocketapp.place import write_place
from pocketstore.shelf import Shelf

BLOCK, BLOCKS = 512, 96
FOLDER = "/flash/data"


class PowerCut(BaseException):
    pass


class Flash:
    """Dead from the given write on. A torn write lands only its first half."""

    def __init__(self, content, writes_left=-1, tears=False):
        self.content = bytearray(content)
        self.writes_left = writes_left
        self.tears = tears
        self.writes = 0
        self.is_dead = False

    def readblocks(self, block, buffer, offset=0):
        start = block * BLOCK + offset
        buffer[:] = self.content[start : start + len(buffer)]

    def writeblocks(self, block, buffer, offset=0):
        self._write(block * BLOCK + offset, buffer)

    def ioctl(self, operation, argument):
        if operation == 6:
            self._write(argument * BLOCK, b"\xff" * BLOCK)
        return {4: BLOCKS, 5: BLOCK}.get(operation, 0)

    def _write(self, start, data):
        if self.is_dead:
            return
        if self.writes == self.writes_left:
            data = data[: len(data) // 2 * self.tears]
            self.content[start : start + len(data)] = data
            self.is_dead = True
            raise PowerCut
        self.writes += 1
        self.content[start : start + len(data)] = data


def shelf():
    return Shelf(FOLDER, lambda *_: None)


def run(acknowledge, opened):
    """Each change is told to `acknowledge`, as the model that holds once it has returned."""
    data, _ = shelf().resume()
    opened.append(data)
    acknowledge("create", "data", [])
    for key in range(1, 6):
        data.put(key, [str(key), "1.50"])
        acknowledge("put", "data", key, [str(key), "1.50"])
    for key, row in ((2, ["2", "-7e-3"]), (4, None)):
        data.put(key, row)
        acknowledge("put", "data", key, row)
    with open("/flash/place.tmp", "wb") as file:  # as a restart does, on the same flash
        write_place({"undo": [str(list(range(40)))] * 10}, file)
    os.remove("/flash/place.tmp")
    data.remember("model", "exp")
    acknowledge("set", "data", "exp")
    data.compact()
    data.put(4, ["4", "1.50"])
    acknowledge("put", "data", 4, ["4", "1.50"])
    rows = [[str(i), str(i * i)] for i in range(40)]
    shelf().create("imported", ["x", "y"], {}, rows)
    acknowledge("create", "imported", rows)
    other = shelf().open("imported")
    opened.append(other)
    shelf().rename(other, "renamed")
    acknowledge("rename", "imported", "renamed")
    other.put(1, None)
    acknowledge("put", "renamed", 1, None)
    other.compact()
    data.close()
    shelf().delete("data")
    acknowledge("delete", "data")
    other.put(41, ["9", "9"])
    acknowledge("put", "renamed", 41, ["9", "9"])
    other.close()


def state_after(changes):
    sets = {}
    for kind, name, *rest in changes:
        if kind == "create":
            sets[name] = [dict(enumerate(rest[0], 1)), None]
        elif kind == "put":
            sets[name][0][rest[0]] = rest[1]
        elif kind == "set":
            sets[name][1] = rest[0]
        elif kind == "rename":
            sets[rest[0]] = sets.pop(name)
        else:
            del sets[name]
    return {
        name: [sorted(item for item in rows.items() if item[1]), model]
        for name, (rows, model) in sets.items()
    }


def state_found():
    """What a restart finds. It must also be able to go on writing."""
    shelf().resume()[0].close()
    sets = {}
    for name in shelf().names():
        data = shelf().open(name)
        sets[name] = [list(data.rows(0)), data.settings.get("model")]
        data.put(data.next_key(), ["0", "0"])
        data.close()
    return sets


def main(kind, tears):
    system = vfs.VfsLfs2 if kind == "lfs" else vfs.VfsFat
    blank = Flash(b"\xff" * BLOCK * BLOCKS)
    system.mkfs(blank)
    whole, changes = Flash(blank.content), []
    vfs.mount(system(whole), "/flash")
    run(lambda *change: changes.append(change), [])
    vfs.umount("/flash")
    outcomes = {"cuts": whole.writes, "good": 0, "bad": []}
    for cut in range(whole.writes):
        flash, done, opened = Flash(blank.content, cut, tears), [], []
        vfs.mount(system(flash), "/flash")
        try:
            run(
                lambda *change, done=done, flash=flash: flash.is_dead or done.append(change),
                opened,
            )
        except (PowerCut, OSError, ValueError):
            if not flash.is_dead:
                raise
        for data in opened:
            data.close()
        vfs.umount("/flash")
        vfs.mount(system(Flash(flash.content)), "/flash")
        # The change that was under way may have landed, whole. No data sets at all restart as one.
        allowed = [state_after(changes[: max(count, 1)]) for count in (len(done), len(done) + 1)]
        try:
            found = state_found()
        except (OSError, ValueError) as error:
            found = repr(error)
        vfs.umount("/flash")
        if found in allowed:
            outcomes["good"] += 1
        else:
            outcomes["bad"].append([cut, changes[len(done)][:2], str(found)[:200]])
    print(json.dumps(outcomes))


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2] == "torn")
