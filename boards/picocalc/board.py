"""The ClockworkPi PicoCalc on stock MicroPython. Data are kept in flash."""

from keyboard import Keyboard
from lcd import LcdCanvas


class Board:
    has_letters = True
    can_quit = False
    data_folder = "pocketfit-data"

    def __init__(self) -> None:
        self.canvas = LcdCanvas()
        self._keyboard = Keyboard()
        self.key_names = {
            "enter": "Enter",
            "tab": "Tab",
            "menu": "F2",
            "help": "F1",
            "back": "Esc",
            "erase": "Back",
            "delete": "Del",
            "up": "Up",
            "down": "Down",
            "right": "Right",
            "undo": "u",
            "fraction": "f",
        }

    def read_key(self, wait: bool) -> str:
        while True:
            key = self._keyboard.poll()
            if key or not wait:
                return key

    def file_folders(self) -> "list[str]":
        from card import FOLDER, mount_card

        return [FOLDER, "."] if mount_card() else ["."]

    def close(self) -> None:
        pass


open_board = Board
