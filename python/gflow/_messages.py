"""Sorts what the command says into progress, warnings and errors."""

import re
import sys
import warnings
from collections.abc import Mapping
from pathlib import Path
from types import FrameType

from ._errors import ModelWarning

_WARNING = re.compile(r"(?:earlier |[^\n]*?:\d+:\d+: )?warning: ")
_ERROR = re.compile(r"(?:[^\n]*?: )?error: ", re.IGNORECASE)
_ESCAPE = re.compile(r"\x1b(\[[0-9;?]*[A-Za-z]?)?")
_BAR = re.compile(r"\r(?:\x1b\[[0-9;?]*[A-Za-z])*((?:\[[#-]|[0-9]+%)[^\r]*)")
_FOLDER = re.compile(r"Results are in (.+)|Wrote (.+)[/\\]sweep\.csv")


class Messages:
    """A message is a line and the indented ones below it. A bar redraws an unfinished line.

    `aliases` gives the user's names for temporary files.
    """

    def __init__(self, quiet: bool, aliases: Mapping[str, str]) -> None:
        self._aliases = aliases
        self._quiet = quiet
        self._line = ""
        self._message: list[str] = []
        self._drawn = 0
        self._errors: list[str] = []
        self._others: list[str] = []
        self.folder: Path | None = None

    def feed(self, text: str) -> None:
        *lines, self._line = (self._line + text).split("\n")
        for line in lines:
            line = _ESCAPE.sub("", line).rstrip("\r").rpartition("\r")[2]
            if not line.startswith(" "):
                self.flush()
            self._message.append(line)
        if bars := list(_BAR.finditer(self._line)):
            self.flush()
            self._line = self._line[bars[-1].start():]
            self._draw(_ESCAPE.sub("", bars[-1][1]).rstrip())

    def flush(self) -> None:
        """Passes on the last message, since no more of it is coming."""
        text, self._message = "\n".join(self._message), []
        if not text:
            return
        self._draw("")
        for temporary, name in self._aliases.items():
            text = text.replace(temporary, name)
        if _WARNING.match(text):
            warnings.warn(text.removeprefix("warning: "), ModelWarning, stacklevel=_callers_level())
        elif _ERROR.match(text):
            self._errors.append(text.removeprefix("error: "))
        else:
            self._others.append(text)
            if found := _FOLDER.search(text):
                self.folder = Path(found[1] or found[2]).absolute()
            self._show(text + "\n")

    def close(self) -> None:
        self.feed("\n")
        self.flush()
        self._draw("")

    def failure(self, status: int) -> str:
        """Why the command failed: its errors, or else its last words."""
        return "\n".join(self._errors or [*self._others[-5:], f"gflow ended with status {status}"])

    def _draw(self, bar: str) -> None:
        if bar or self._drawn:
            self._show("\r" + bar.ljust(self._drawn) + ("" if bar else "\r"))
        self._drawn = len(bar)

    def _show(self, text: str) -> None:
        if not self._quiet:
            print(text, end="", file=sys.stderr, flush=True)


def _callers_level() -> int:
    """The `stacklevel` of the user's own line, for the function that calls this one."""
    frame: FrameType | None = sys._getframe(1)
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level
