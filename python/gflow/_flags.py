"""Turns keywords into the command's flags."""

import numbers
import os
from collections.abc import Iterable, Mapping

import numpy as np

# Each item of any other flag's list is a flag of its own.
_SEPARATORS = {"points": "x", "format": ","}


def flags(keywords: Mapping[str, object]) -> list[str]:
    """`dt_max=0.1` is `--dt-max=0.1`. True is a bare flag, and False and None are none."""
    words = []
    for name, value in keywords.items():
        option = "--" + name.replace("_", "-")
        if isinstance(value, (bool, np.bool_)):
            words += [option] if value else []
        elif name in _SEPARATORS and value is not None:
            words.append(f"{option}={_joined(name, value)}")
        elif value is not None:
            words += [f"{option}={_text(name, item)}" for item in _items(value)]
    return words


def assignments(parameters: Mapping[str, object]) -> list[str]:
    return [f"--set={name}={_text(name, value)}" for name, value in parameters.items()]


def variations(varied: Mapping[str, object]) -> list[str]:
    return [
        f"--vary={name}=" + ",".join(_joined(name, item) for item in _items(values))
        for name, values in varied.items()
    ]


def _joined(name: str, value: object) -> str:
    separator = _SEPARATORS.get(name.removeprefix("run."))
    if separator is None:
        return _text(name, value)
    return separator.join(_text(name, item) for item in _items(value))


def _items(value: object) -> list[object]:
    single = isinstance(value, (str, bytes, Mapping)) or getattr(value, "ndim", 1) == 0
    return list(value) if isinstance(value, Iterable) and not single else [value]


def _text(name: str, value: object) -> str:
    if getattr(value, "ndim", None) == 0:
        value = np.asarray(value).item()
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        # Without its ".0", a whole float also serves as a seed or a number of points.
        return repr(float(value)).removesuffix(".0")
    raise TypeError(f"`{name}` takes a number or text, not {type(value).__name__}")
