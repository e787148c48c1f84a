"""Runs gflow models, and loads their results into xarray and pandas."""

from ._api import load, run, sweep
from ._errors import GflowError, Interrupted, ModelError, ModelWarning, RunError
from ._run import Run
from ._sweep import Sweep

__all__ = [
    "GflowError",
    "Interrupted",
    "ModelError",
    "ModelWarning",
    "Run",
    "RunError",
    "Sweep",
    "load",
    "run",
    "sweep",
]
