"""Gives the command a file for a model's text, and for arrays as its initial state."""

import codecs
import os
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import numpy.typing as npt
import xarray as xr

from ._errors import ModelError
from ._source import Field, Source

Model = str | os.PathLike[str]
Start = Mapping[str, npt.ArrayLike] | xr.Dataset


@contextmanager
def model_file(model: Model, start: Start | None, resample: bool) -> Iterator[tuple[Path, str]]:
    """The model's own file if that will do, or else a temporary one; and its name in messages."""
    if isinstance(model, str) and "\n" in model:
        path, text = Path("model.gflow"), model
    elif start is None:
        yield Path(model).expanduser().absolute(), os.fspath(model)
        return
    else:
        path = Path(model).expanduser()
        text = _read(path)
    source = Source(text)
    with tempfile.TemporaryDirectory(prefix="gflow-") as scratch:
        formulas: dict[Field, dict[int | None, str]] = {}
        for name, values in _arrays(source, {} if start is None else start).items():
            field, member = _target(source, name)
            # The name is part of the model's hash, which a resumed run must meet again.
            file = f"start-{source.fields().index(field)}-{name}.npy"
            np.save(Path(scratch, file), _ordered(name, values, source.axes()), allow_pickle=False)
            function = "resample" if resample else "file"
            formulas.setdefault(field, {})[member] = f'{function}("{file}")'
        copy = Path(scratch, path.name)
        text = source.rewritten(path.absolute().parent, formulas)
        copy.write_bytes(text.encode("utf-8", "surrogateescape"))
        yield copy, str(path)


def _read(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as failure:
        raise ModelError(f"cannot read {path}: {failure.strerror}") from None
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    return data.decode("utf-8", "surrogateescape")


def _arrays(source: Source, start: Start) -> dict[str, npt.ArrayLike]:
    """A snapshot also has each `show`, which starts nothing."""
    if not isinstance(start, Mapping):
        raise TypeError('`start` takes arrays by the names of their fields, as in {"u": array}')
    if not isinstance(start, xr.Dataset):
        return dict(sorted(start.items()))
    names = sorted(str(name) for name in start.data_vars if _find(source, str(name)))
    if not names:
        raise ModelError("`start` has none of the model's fields")
    return {name: start[name] for name in names}


def _find(source: Source, name: str) -> tuple[Field, int | None] | None:
    for field in source.fields():
        if field.name == name and not field.index:
            return field, None
    for field in source.fields():
        member, members = field.member(name), source.members(field)
        if member is not None and (members is None or member in members):
            return field, member
    return None


def _target(source: Source, name: str) -> tuple[Field, int | None]:
    found = _find(source, name)
    if found is None:
        names = [
            ", ".join(f"{field.name}{i}" for i in source.members(field) or [""])
            for field in source.fields()
        ]
        raise ModelError(f"`start` names `{name}`, but the model's fields are {', '.join(names)}")
    return found


def _ordered(name: str, values: npt.ArrayLike, axes: list[str]) -> npt.NDArray[np.float64]:
    """An array whose dimensions have names is put in the order of the model's axes."""
    if isinstance(values, xr.DataArray) and set(values.dims) & set(axes):
        values = values.squeeze()
        if set(values.dims) != set(axes):
            raise ModelError(
                f"the start of `{name}` has the dimensions {', '.join(map(str, values.dims))},"
                f" but the model's axes are {', '.join(axes)}"
            )
        values = values.transpose(*axes)
    array = np.asarray(values)
    if array.dtype.kind not in "biuf":
        raise ModelError(f"the start of `{name}` must hold real numbers, not {array.dtype}")
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ModelError(f"the start of `{name}` has masked values; fill them in")
    return array.astype(np.float64, copy=False)
