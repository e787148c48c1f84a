"""Stacks snapshots into an xarray variable that reads only what is asked for."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import numpy.typing as npt
import xarray as xr
from xarray.core import indexing

Array = npt.NDArray[np.float64]


def stacked(
    dims: Sequence[str],
    counts: tuple[int, ...],
    grid: tuple[int, ...],
    snapshot: Callable[..., Array],
) -> xr.Variable:
    """`snapshot` takes an index below each of `counts`, and gives an array of the shape `grid`."""
    lazy: Any = indexing.LazilyIndexedArray
    variable: Any = xr.Variable
    result: xr.Variable = variable(dims, lazy(_Stack(counts, grid, snapshot)))
    return result


class _Stack(xr.backends.BackendArray):
    def __init__(
        self, counts: tuple[int, ...], grid: tuple[int, ...], snapshot: Callable[..., Array]
    ) -> None:
        self.shape = counts + grid
        self.dtype = np.dtype(np.float64)
        self._leading = len(counts)
        self._snapshot = snapshot

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:
        support = indexing.IndexingSupport.OUTER
        return indexing.explicit_indexing_adapter(key, self.shape, support, self._read)

    def _read(self, key: tuple[Any, ...]) -> Array:
        """Each part of the key picks along its own axis: one index, a slice or a list."""
        picks = [np.arange(size)[part] for size, part in zip(self.shape, key)]
        lists = [np.atleast_1d(pick) for pick in picks]
        values = np.empty([len(indices) for indices in lists])
        outer, points = lists[: self._leading], np.ix_(*lists[self._leading:])
        for place in np.ndindex(*values.shape[: self._leading]):
            values[place] = self._snapshot(*(int(o[i]) for o, i in zip(outer, place)))[points]
        return values.reshape([len(pick) for pick in picks if pick.ndim])
