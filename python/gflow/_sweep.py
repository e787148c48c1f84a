"""The results of a sweep."""

import os
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from ._display import figure
from ._errors import GflowError
from ._folder import Folder
from ._lazy import Array, stacked
from ._run import Run


class Sweep:
    """A sweep's folder. `sweep[i]` is the run of row i of the table.

    table: sweep.csv, with a row for each combination.
    summary: sweep.json.
    varied: the names of the table's columns of varied values.
    """

    def __init__(self, folder: str | os.PathLike[str]) -> None:
        self._files = Folder(folder)
        self.folder: Path = self._files.path
        self.summary: dict[str, Any] = self._files.facts("sweep.json")
        self.table: pd.DataFrame = self._files.table(
            "sweep.csv", text=("status", "reason", "warnings", "folder")
        )
        self.varied: list[str] = list(self.table.columns[: len(self.summary["varied"])])
        self._rows: list[dict[str, Any]] = self.table.to_dict("records")
        self._runs: dict[int, Run] = {}

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, row: int) -> Run:
        row = range(len(self))[row]
        if row not in self._runs:
            # Another sweep in this folder would have replaced the table.
            self._files.file("sweep.csv")
            if not self._has_results(row):
                facts = self._rows[row]
                raise GflowError(f"row {row} has no results: {facts['status']} {facts['reason']}")
            self._runs[row] = Run(self.folder / self._rows[row]["folder"])
        return self._runs[row]

    def __iter__(self) -> Iterator[Run]:
        return (self[row] for row in range(len(self)))

    def sel(self, **values: object) -> Run:
        """The one run with these varied values."""
        if not set(values) <= set(self.varied):
            raise KeyError(f"the sweep varies {', '.join(self.varied)}")
        rows = [
            row
            for row, facts in enumerate(self._rows)
            if all(facts[name] == value for name, value in values.items())
        ]
        if len(rows) != 1:
            raise KeyError(f"{len(rows)} runs have {values}")
        return self[rows[0]]

    @cached_property
    def history(self) -> pd.DataFrame:
        """The histories of all runs, one below the other, after the varied values.

        A column of the history whose name is taken gets a prefix: `history.dt`.
        """
        parts = []
        for row, run in self._begun().items():
            part = run.history.rename(columns={name: f"history.{name}" for name in self.varied})
            for place, name in enumerate(self.varied):
                part.insert(place, name, self._rows[row][name])
            parts.append(part)
        return pd.concat(parts, ignore_index=True)

    @cached_property
    def fields(self) -> xr.Dataset:
        """The fields over the varied values, t and the axes. NaN where a run has no snapshot."""
        sets = {
            tuple(self._rows[row][name] for name in self.varied): run.fields
            for row, run in self._begun().items()
            if run.summary
        }
        if not sets:
            raise GflowError(f"no run in {self.folder} has ended")
        first = next(iter(sets.values()))
        outputs = [str(name) for name in first.data_vars]
        axes = {str(name): first[name].values for name in first[outputs[0]].dims[1:]}
        if not all(np.array_equal(each[k], v) for each in sets.values() for k, v in axes.items()):
            raise GflowError("the runs have different grids; take the fields of each by itself")
        times = np.unique(np.concatenate([each["t"].values for each in sets.values()]))
        levels = [list(dict.fromkeys(row[name] for row in self._rows)) for name in self.varied]
        names = [f"run.{name}" if name in first.variables else name for name in self.varied]
        grid = first[outputs[0]].shape[1:]

        def variable(output: str) -> xr.Variable:
            def snapshot(*place: int) -> Array:
                fields = sets.get(tuple(level[i] for level, i in zip(levels, place)))
                if fields is None or times[place[-1]] not in fields["t"].values:
                    return np.full(grid, np.nan)
                return np.asarray(fields[output].sel(t=times[place[-1]]))

            return stacked([*names, "t", *axes], (*map(len, levels), len(times)), grid, snapshot)

        return xr.Dataset(
            {output: variable(output) for output in outputs},
            {**dict(zip(names, levels)), "t": times, **axes},
        )

    def __repr__(self) -> str:
        return f"<gflow.Sweep {self._caption()}>"

    def _repr_png_(self) -> bytes | None:
        drawn = self._files.is_unchanged("sweep.png")
        return self._files.file("sweep.png").read_bytes() if drawn else None

    def _repr_html_(self) -> str:
        png = self._repr_png_()
        return figure(self._caption(), {"sweep": png} if png else {})

    def _caption(self) -> str:
        counts = self.table["status"].value_counts()
        statuses = ", ".join(f"{count} {status}" for status, count in counts.items())
        return f"{self.folder} over {', '.join(self.varied)}: {statuses}"

    def _has_results(self, row: int) -> bool:
        name = self._rows[row]["folder"]
        return bool(name) and os.path.isfile(self.folder / name / "history.csv")

    def _begun(self) -> dict[int, Run]:
        runs = {row: self[row] for row in range(len(self)) if self._has_results(row)}
        if not runs:
            raise GflowError(f"no run in {self.folder} has results")
        return runs
