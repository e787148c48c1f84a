"""The package's three functions."""

import os
from collections.abc import Mapping
from pathlib import Path

from . import _flags
from ._command import Command, execute
from ._errors import GflowError
from ._messages import Messages
from ._model import Model, Start, model_file
from ._run import Run
from ._sweep import Sweep


def run(
    model: Model,
    *,
    set: Mapping[str, object] | None = None,
    start: Start | None = None,
    resample: bool = False,
    out: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    command: Command = "gflow",
    **flags: object,
) -> Run:
    """Runs a model to its end, and loads the results.

    model: a path, or the model's text.
    set: values of parameters, by name.
    start: arrays u[ix, iy, iz] by the names of fields, or a snapshot of a run. They replace
        the model's own initial states.
    resample: interpolates those arrays onto the model's grid.
    out: the folder for the results; by default a new one under out/.
    quiet: shows no progress.
    command: the program, or the words that start it.
    flags: those of `gflow run`, as in dt=0.001, points=(256, 128) or overwrite=True.

    Raises ModelError for a mistake, RunError if the run cannot go on, and Interrupted on Ctrl-C.
    """
    words = [*_flags.assignments(set or {}), *_flags.flags(flags)]
    with model_file(model, start, resample) as (file, name):
        return Run(_launch(command, "run", file, words, out, Messages(quiet, {str(file): name})))


def sweep(
    model: Model,
    vary: Mapping[str, object],
    *,
    set: Mapping[str, object] | None = None,
    start: Start | None = None,
    resample: bool = False,
    out: str | os.PathLike[str] | None = None,
    quiet: bool = False,
    command: Command = "gflow",
    **flags: object,
) -> Sweep:
    """Runs a model for every combination of some values, and loads the results.

    vary: the values of parameters or settings by name, as in {"eps": [0.1, 0.2], "seed": "1..8"}.

    The rest is as for `run`, with the flags of `gflow sweep`. If a run fails, the others are
    finished before RunError is raised.
    """
    words = [*_flags.variations(vary), *_flags.assignments(set or {}), *_flags.flags(flags)]
    with model_file(model, start, resample) as (file, name):
        messages = Messages(quiet, {str(file): name})
        return Sweep(_launch(command, "sweep", file, words, out, messages))


def load(folder: str | os.PathLike[str]) -> Run | Sweep:
    """Loads the folder of a run or of a sweep. It does not need the command."""
    path = Path(folder).expanduser()
    return Sweep(path) if (path / "sweep.json").is_file() else Run(path)


def _launch(
    command: Command,
    verb: str,
    model: Path,
    flags: list[str],
    out: str | os.PathLike[str] | None,
    messages: Messages,
) -> Path:
    folder = None if out is None else Path(out).expanduser()
    arguments = [verb, str(model), *flags, *_flags.flags({"out": folder})]
    named = execute(command, arguments, messages)
    folder = folder or named
    if folder is None:
        raise GflowError("gflow did not say where its results are; choose a folder with `out`")
    return folder
