"""What is raised. The texts are the command's own."""

from pathlib import Path


class GflowError(Exception):
    """The command is missing, or a folder cannot be read. The base of the other errors."""

    __module__ = "gflow"


class ModelError(GflowError):
    """A mistake in the model, an input file or a keyword."""

    __module__ = "gflow"


class RunError(GflowError):
    """The work could not go on. `folder` holds the results so far, if there are any."""

    __module__ = "gflow"

    def __init__(self, message: str, folder: Path | None = None) -> None:
        super().__init__(message)
        self.folder = folder


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped the command. `folder` holds the checkpoint, if the run had begun."""

    __module__ = "gflow"

    def __init__(self, message: str, folder: Path | None = None) -> None:
        super().__init__(message)
        self.folder = folder


class ModelWarning(UserWarning):
    """A doubt about a model or its results, such as a grid that is too coarse."""

    __module__ = "gflow"
