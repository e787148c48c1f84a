"""Runs the command as a child process."""

import codecs
import os
import queue
import shutil
import subprocess
import sys
import threading
from collections.abc import Sequence
from pathlib import Path

from ._errors import GflowError, Interrupted, ModelError, RunError
from ._messages import Messages

Command = str | os.PathLike[str] | Sequence[str]

_MISTAKE = 2
# After so many seconds of silence a message is whole.
_PAUSE = 0.1


def execute(command: Command, arguments: Sequence[str], messages: Messages) -> Path | None:
    """Returns the folder that the command names for its results."""
    with _Child([*_locate(command), *arguments], bar=_can_redraw()) as child:
        try:
            status = child.follow(messages)
        except KeyboardInterrupt:
            child.ask_to_stop()
            child.follow(messages)
            where = f"resume=True goes on with {messages.folder}" if messages.folder else ""
            raise Interrupted(where, messages.folder) from None
    if status == _MISTAKE:
        raise ModelError(messages.failure(status))
    if status != 0:
        raise RunError(messages.failure(status), messages.folder)
    return messages.folder


def _locate(command: Command) -> list[str]:
    words = [os.fspath(command)] if isinstance(command, (str, os.PathLike)) else list(command)
    program = shutil.which(os.path.expanduser(words[0]))
    if program is None:
        raise GflowError(
            f"cannot find the command `{words[0]}`\n"
            '  hint: put its folder on the PATH, or pass command="/path/to/gflow"'
        )
    return [program, *words[1:]]


def _can_redraw() -> bool:
    return sys.stderr.isatty() or "ipykernel" in sys.modules


def _channel(bar: bool) -> tuple[int, int]:
    """The two ends for standard error. The command draws its bar only on a terminal."""
    if sys.platform != "win32" and bar:
        try:
            return os.openpty()
        except OSError:
            pass
    return os.pipe()


class _Child:
    """It stays in Python's process group, so what ends a notebook's kernel ends it too."""

    def __init__(self, words: list[str], bar: bool) -> None:
        ours, theirs = _channel(bar)
        try:
            self._process = subprocess.Popen(
                words, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=theirs
            )
        except BaseException:
            os.close(ours)
            raise
        finally:
            os.close(theirs)
        self._asked = False
        self._texts: queue.SimpleQueue[str | None] = queue.SimpleQueue()
        self._ended = False
        threading.Thread(target=self._listen, args=[ours], daemon=True).start()

    def __enter__(self) -> "_Child":
        return self

    def __exit__(self, *failure: object) -> None:
        """Leaves no process behind: after a second Ctrl-C, or a warning that is an error."""
        try:
            if not self._asked:
                self.ask_to_stop()
                self._process.wait()
        finally:
            self._process.kill()
            self._process.wait()

    def follow(self, messages: Messages) -> int:
        """Passes on what it says until it ends, and returns its exit status."""
        while not self._ended:
            try:
                text = self._texts.get(timeout=_PAUSE)
            except queue.Empty:
                messages.flush()
                continue
            self._ended = text is None
            messages.feed(text or "")
        messages.close()
        return self._process.wait()

    def ask_to_stop(self) -> None:
        """It writes a checkpoint first. SIGINT would be lost on a job in the background."""
        self._asked = True
        # On Windows the console has passed Ctrl-C on, and terminate() would kill.
        if sys.platform != "win32":
            self._process.terminate()

    def _listen(self, descriptor: int) -> None:
        decoder = codecs.getincrementaldecoder("utf-8")("replace")
        try:
            while data := os.read(descriptor, 1 << 16):
                self._texts.put(decoder.decode(data))
        except OSError:
            pass  # So a terminal says that its other end is closed.
        finally:
            os.close(descriptor)
            self._texts.put(None)
