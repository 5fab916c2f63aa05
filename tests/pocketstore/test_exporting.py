"""Files that are saved for other programs."""

from support import on_device


def test_a_saved_file_is_refused_if_the_card_drops_any_of_its_blocks():
    script = """
import os, vfs
from pocketstore.exporting import save_lines
from power_cuts import BLOCK, BLOCKS, Flash

class Card(Flash):
    lost = b"none"
    def writeblocks(self, block, buffer, offset=0):
        if self.lost not in bytes(buffer):
            super().writeblocks(block, buffer, offset)

def answer(lost):
    card = Card(bytes(BLOCK * BLOCKS))
    vfs.VfsFat.mkfs(card)
    vfs.mount(vfs.VfsFat(card), "/sd")
    card.lost = lost.encode()
    lines = ["line %03d" % number for number in range(180)]
    outcome = attempt(save_lines, ["/sd"], "a", ".txt", lines), os.listdir("/sd")
    vfs.umount("/sd")
    return outcome
"""
    *refused, saved = on_device(script, ["line 000", "line 090", "line 179", "none"])
    assert refused == [["FitError: Storage did not keep the file.", []]] * 3
    assert saved == ["a.txt", ["a.txt"]]
