"""Reads the files of a folder as they were when it was loaded."""

import io
import json
import os
from pathlib import Path
from typing import Any

import pandas as pd

from ._errors import GflowError

_FORMAT = 1


class Folder:
    """Files are read on demand, so it refuses one that a later run has replaced."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = Path(path).absolute()
        try:
            names = os.listdir(self.path)
        except OSError as failure:
            raise GflowError(f"cannot load {path}: {failure.strerror}") from None
        self._stamps = {name: _stamp(self.path / name) for name in names}

    def __contains__(self, name: str) -> bool:
        return self._stamps.get(name) is not None

    def names(self) -> list[str]:
        return sorted(self._stamps)

    def is_unchanged(self, name: str) -> bool:
        return name in self and _stamp(self.path / name) == self._stamps[name]

    def file(self, name: str) -> Path:
        if name not in self:
            raise GflowError(f"{self.path} has no {name}")
        if not self.is_unchanged(name):
            raise GflowError(
                f"{self.path / name} was replaced or removed after its folder was loaded\n"
                "  hint: load the folder again; .load() on a Dataset keeps its values in memory"
            )
        return self.path / name

    def facts(self, name: str) -> dict[str, Any]:
        """The object of a JSON file that states its format."""
        try:
            facts = json.loads(self.file(name).read_text(encoding="utf-8-sig"))
            newer = facts["format"] > _FORMAT
        except (ValueError, KeyError, TypeError):
            raise GflowError(f"{self.path / name} is damaged, or not gflow's") from None
        if newer:
            raise GflowError(f"{self.path} is from a newer gflow; update this package")
        return dict(facts)

    def table(self, name: str, text: tuple[str, ...] = ()) -> pd.DataFrame:
        """A CSV file as it is now, to the last digit. A run may be writing its last line."""
        try:
            data = (self.path / name).read_bytes()
            table = pd.read_csv(
                io.BytesIO(data[: data.rfind(b"\n") + 1]),
                float_precision="round_trip",
                keep_default_na=False,
                na_values=["", "NaN"],
                dtype=dict.fromkeys(text, str),
            )
        except (OSError, ValueError) as failure:
            raise GflowError(f"cannot read {self.path / name}: {failure}") from None
        return table.fillna(dict.fromkeys(text, ""))


def _stamp(file: Path) -> tuple[int, int] | None:
    try:
        status = file.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
