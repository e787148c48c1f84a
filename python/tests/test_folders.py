"""Loads folders that the first release wrote. There u = (x + 10 y) exp(-rate t)."""

import shutil
from pathlib import Path

import numpy as np
import pytest

import gflow

RELEASED = Path(__file__).parent / "fixtures" / "format-1"
START = np.add.outer([0, 0.5, 1, 1.5], [15, 25, 35])


@pytest.fixture
def folder() -> Path:
    return Path(shutil.copytree(RELEASED / "run", "run"))


def test_a_released_run_loads() -> None:
    run = gflow.load(RELEASED / "run")
    assert list(run.fields.x) == [0, 0.5, 1, 1.5]
    assert list(run.fields.y) == [1.5, 2.5, 3.5]
    assert run.fields.u.values == pytest.approx(np.array([START, START * np.exp(-0.5)]), rel=1e-3)
    assert list(run.history.time) == [0, 0.25, 0.5]
    assert run.summary["status"] == "done"


def test_a_released_sweep_loads() -> None:
    sweep = gflow.load(RELEASED / "sweep")
    assert isinstance(sweep, gflow.Sweep)
    assert list(sweep.table.rate) == [run.summary["parameters"]["rate"] for run in sweep] == [1, 2]
    assert sweep.fields.u.sel(rate=2, t=0.5).values == pytest.approx(START / np.e, rel=1e-3)
    assert list(sweep.history.groupby("rate").energy.last()) == list(sweep.table.energy)


def test_a_run_of_a_sweep_that_is_missing_is_nan() -> None:
    shutil.copytree(RELEASED / "sweep", "sweep", ignore=shutil.ignore_patterns("rate=1"))
    sweep = gflow.Sweep("sweep")
    assert np.isnan(sweep.fields.u.sel(rate=1).values).all()
    assert set(sweep.history.rate) == {2}
    with pytest.raises(gflow.GflowError, match="row 0 has no results"):
        sweep[0]


@pytest.mark.parametrize(
    "pick",
    [
        {"t": -1},
        {"t": [1, 0, 1], "y": 2},
        {"x": slice(None, None, -2), "y": [2, 0]},
        {"t": 0, "x": 1, "y": -1},
        {"t": slice(0, 0)},
    ],
)
def test_lazy_indexing_agrees_with_eager(pick: dict[str, object]) -> None:
    lazy, eager = gflow.load(RELEASED / "run").fields, gflow.load(RELEASED / "run").fields.compute()
    assert lazy.u.isel(pick).identical(eager.u.isel(pick))


def test_only_what_is_used_is_read(folder: Path) -> None:
    (folder / "u_0001.npy").write_text("damaged")
    fields = gflow.load(folder).fields
    assert fields.u.isel(t=0).values == pytest.approx(START)
    with pytest.raises(gflow.GflowError, match="u_0001.npy"):
        fields.load()


def test_a_later_runs_numbers_are_not_passed_off_as_this_ones(folder: Path) -> None:
    fields = gflow.load(folder).fields
    np.save(folder / "u_0000.npy", np.zeros((4, 3), np.float32))
    with pytest.raises(gflow.GflowError, match="was replaced"):
        fields.load()


def test_snapshots_may_be_deleted(folder: Path) -> None:
    (folder / "u_0000.npy").unlink()
    assert list(gflow.load(folder).fields.t) == [0.5]
    (folder / "u_0001.npy").unlink()
    with pytest.raises(gflow.GflowError, match="no snapshots"):
        gflow.load(folder).fields


def test_a_run_under_way_loads_as_far_as_it_has_come(folder: Path) -> None:
    (folder / "summary.json").unlink()
    with (folder / "history.csv").open("a") as history:
        history.write("3,0.75,0.25,48")
    run = gflow.load(folder)
    assert (run.summary, len(run.history)) == ({}, 3)
    assert run.fields.u.values[0] == pytest.approx(START)


def test_names_that_differ_in_case_keep_their_own_files(folder: Path) -> None:
    summary = folder / "summary.json"
    summary.write_text(summary.read_text().replace('["u"]', '["u", "U"]'))
    np.save(folder / "U-2_0000.npy", -START)
    assert gflow.load(folder).fields.U.isel(t=0).values == pytest.approx(-START)


def test_a_newer_format_is_refused(folder: Path) -> None:
    (folder / "summary.json").write_text('{"format": 2}')
    with pytest.raises(gflow.GflowError, match="newer gflow"):
        gflow.load(folder)


def test_the_folder_above_a_run_points_to_it(folder: Path) -> None:
    with pytest.raises(gflow.GflowError, match=f"hint: {folder} does"):
        gflow.load(".")


def test_a_name_stays_text_in_a_notebook(folder: Path) -> None:
    assert "&lt;b&gt;" in gflow.load(folder.rename("<b>"))._repr_html_()
