"""The results of one run."""

import os
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd
import xarray as xr

from ._display import figure
from ._errors import GflowError
from ._folder import Folder
from ._lazy import stacked
from ._snapshots import Snapshots

_MOST_PICTURES = 6


class Run:
    """A run's folder.

    history: history.csv, with a row for the initial state and for each step.
    summary: summary.json. It is empty while the run goes on, and after a kill.
    """

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        files = Folder(folder)
        if "history.csv" not in files:
            inside = [name for name in files.names() if _holds_results(files.path / name)]
            raise GflowError(
                f"{folder} holds no run or sweep"
                + (f"\n  hint: {Path(folder, inside[-1])} does" if inside else "")
            )
        self.folder: Path = files.path
        self.summary: dict[str, Any] = (
            files.facts("summary.json") if "summary.json" in files else {}
        )
        self.history: pd.DataFrame = files.table("history.csv")
        self._files = files
        self._snapshots = Snapshots(files, self.summary)

    @cached_property
    def fields(self) -> xr.Dataset:
        """Each field and `show` over t and the axes. Values are read when they are used."""
        snapshots = self._snapshots
        times, axes = snapshots.times(), snapshots.axes()
        indices = list(times)

        def variable(output: str) -> xr.Variable:
            return stacked(
                ["t", *axes],
                (len(indices),),
                snapshots.shape(),
                lambda place: snapshots.values(output, indices[place]),
            )

        return xr.Dataset(
            {output: variable(output) for output in snapshots.outputs},
            {"t": list(times.values()), **{k: v for k, v in axes.items() if v is not None}},
            dict(self.summary.get("parameters", {})),
        )

    @cached_property
    def spectrum(self) -> xr.Dataset:
        """The radial power spectra over t and k, and their moments over t."""
        shells, moments = (
            self._files.table(self._files.file(name).name)
            .drop(columns="index")
            .rename(columns={"time": "t"})
            for name in ("spectrum.csv", "spectrum-moments.csv")
        )
        modes = shells.groupby("k")["modes"].first()
        power = shells.drop(columns="modes").set_index(["t", "k"]).to_xarray()
        spectrum: xr.Dataset = power.merge(moments.set_index("t").to_xarray(), join="outer")
        return spectrum.assign_coords(modes=("k", modes.to_numpy()))

    def __repr__(self) -> str:
        return f"<gflow.Run {self._caption()}>"

    def _repr_png_(self) -> bytes | None:
        return next(iter(self._pictures().values()), None)

    def _repr_html_(self) -> str:
        return figure(self._caption(), self._pictures())

    def _pictures(self) -> dict[str, bytes]:
        outputs = self._snapshots.outputs[:_MOST_PICTURES]
        return {name: png for name in outputs if (png := self._snapshots.last_picture(name))}

    def _caption(self) -> str:
        status = self.summary.get("status", "unfinished")
        if self.history.empty:
            return f"{self.folder}: {status}"
        last = self.history.iloc[-1]
        return (
            f"{self.folder}: {status} at t = {last['time']:g} after {last['step']} steps,"
            f" energy {last['energy']:g}"
        )


def _holds_results(folder: Path) -> bool:
    return any(os.path.isfile(folder / name) for name in ("history.csv", "sweep.json"))
