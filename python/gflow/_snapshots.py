"""The snapshots of a run, in whichever format they were saved."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import GflowError
from ._folder import Folder
from ._lazy import Array

_VTI_DATA = b'<AppendedData encoding="raw">\n_'


class Snapshots:
    def __init__(self, folder: Folder, summary: Mapping[str, Any]) -> None:
        self._folder = folder
        self._summary = summary
        self.outputs: list[str] = summary.get("outputs") or sorted(
            {m[1] for name in folder.names() if (m := re.fullmatch(r"(.+)_0000\.(npy|png)", name))}
        )
        self._listed: dict[int, float] = {}
        if "snapshots.csv" in folder:
            table = folder.table("snapshots.csv")
            self._listed = dict(zip(map(int, table["index"]), map(float, table["time"])))

    def times(self) -> dict[int, float]:
        """The times of those whose numbers are still there, by their index."""
        times = {
            index: time
            for index, time in self._listed.items()
            if any(self._data(output, index) for output in self.outputs)
        }
        if not times:
            hint = 'run with "npy" among the formats' if self._summary else "wait for the run's end"
            raise GflowError(f"{self._folder.path} has no snapshots of numbers\n  hint: {hint}")
        return times

    def shape(self) -> tuple[int, ...]:
        if self._summary:
            return tuple(self._summary["settings"]["points"])
        return self._open(self.outputs[0], min(self.times())).shape

    def axes(self) -> dict[str, Array | None]:
        """The coordinates of each axis. Only the summary has them, and their names."""
        if not self._summary:
            return {f"axis{i}": None for i in range(len(self.shape()))}
        return {
            axis["name"]: axis["from"]
            + (np.arange(points) + (0.5 if axis["boundary"] == "neumann" else 0.0))
            * ((axis["to"] - axis["from"]) / points)
            for axis, points in zip(self._summary["axes"], self.shape())
        }

    def values(self, output: str, index: int) -> Array:
        values = self._open(output, index)
        if self._summary and values.shape != self.shape():
            raise GflowError(f"{self._data(output, index)} does not have the grid's shape")
        return values

    def last_picture(self, output: str) -> bytes | None:
        for index in reversed(self._listed):
            name = self._name(output, index, "png")
            if self._folder.is_unchanged(name):
                return self._folder.file(name).read_bytes()
        return None

    def _name(self, output: str, index: int, kind: str) -> str:
        """Where the disk ignored case, the second of Phi and phi was saved as phi-2."""
        earlier = self.outputs[: self.outputs.index(output) + 1]
        count = sum(name.upper() == output.upper() for name in earlier)
        numbered = f"{output}-{count}_{index:04}.{kind}"
        return numbered if numbered in self._folder else f"{output}_{index:04}.{kind}"

    def _data(self, output: str, index: int) -> str | None:
        names = self._name(output, index, "npy"), f"fields_{index:04}.vti", f"fields_{index:04}.h5"
        usable = names if self._summary else names[:1]
        return next((name for name in usable if name in self._folder), None)

    def _open(self, output: str, index: int) -> Array:
        file = self._folder.file(self._data(output, index) or self._name(output, index, "npy"))
        try:
            if file.suffix == ".vti":
                return _from_vti(file, self.outputs.index(output), self.shape())
            if file.suffix == ".h5":
                return _from_hdf5(file, output)
            return np.asarray(np.load(file, mmap_mode="r"))
        except (OSError, ValueError, KeyError, EOFError) as failure:
            raise GflowError(f"cannot read {file}: {failure}") from None


def _from_vti(file: Path, place: int, shape: tuple[int, ...]) -> Array:
    """After the XML, each array is its length in 8 bytes and then its values, x fastest."""
    with file.open("rb") as stream:
        start = stream.read(1 << 20).index(_VTI_DATA) + len(_VTI_DATA)
    offset = start + 8 + place * 8 * (1 + int(np.prod(shape, dtype=np.int64)))
    return np.asarray(np.memmap(file, "<f8", "r", offset, shape, "F"))


def _from_hdf5(file: Path, output: str) -> Array:
    try:
        import h5py
    except ImportError:
        raise GflowError(f"reading {file} needs the package h5py") from None
    with h5py.File(file, "r") as stored:
        return np.asarray(stored[output])
