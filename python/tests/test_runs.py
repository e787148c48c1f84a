"""Real runs of a model whose solution is known: u = u0 exp(-rate t)."""

import base64
import io
import os
import shutil
import signal
import sys
import threading
import time
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import gflow

DECAY = """
axis x in [0, 2*pi] points 8
axis y in [0, pi] points 6 neumann
param rate = 1
field u = sin(x) + 3 * cos(y)
energy u^2/2
mobility u = rate
show twice = 2 * u
save every 0.25
run until = 0.5, dt = 0.001
"""


def exact(fields: xr.Dataset, rate: float | xr.DataArray) -> xr.DataArray:
    x, y = fields.x, fields.y
    start = x.copy(data=np.sin(x.values)) + 3 * y.copy(data=np.cos(y.values))
    result: xr.DataArray = np.e ** (-rate * fields.t) * start
    return result


def error(found: xr.DataArray, expected: xr.DataArray) -> float:
    return float(np.abs((found - expected).values).max())


@pytest.fixture(scope="module")
def decay(tmp_path_factory: pytest.TempPathFactory) -> gflow.Run:
    out = tmp_path_factory.mktemp("decay") / "a b"
    return gflow.run(DECAY, set={"rate": np.float32(2)}, format="npy,png,vti,h5", out=out)


def test_fields_are_the_solution_at_their_coordinates(decay: gflow.Run) -> None:
    fields = decay.fields
    assert fields.u.dims == ("t", "x", "y")
    assert list(fields.t) == [0, 0.25, 0.5]
    # Second order, with steps of 1e-3.
    assert error(fields.u, exact(fields, 2)) < 1e-4
    assert error(fields.twice, 2 * fields.u) == 0


def test_history_and_summary_agree_to_the_last_digit(decay: gflow.Run) -> None:
    assert len(decay.history) == 501
    assert decay.history.energy.iloc[-1] == decay.summary["energy"]
    assert decay.summary["parameters"] == {"rate": 2}


def test_the_spectrum_has_the_variance_at_k_of_one(decay: gflow.Run) -> None:
    spectrum = decay.spectrum
    assert spectrum.power_u.dims == ("t", "k")
    assert float(spectrum.power_u.sel(t=0, k=1)) == pytest.approx(1 / 2 + 9 / 2)
    assert spectrum.k1_u.values == pytest.approx([1, 1, 1])


@pytest.mark.parametrize("removed", [["npy"], ["npy", "vti"]])
def test_every_format_gives_the_same_numbers(decay: gflow.Run, removed: list[str]) -> None:
    patterns = shutil.ignore_patterns(*(f"*.{kind}" for kind in removed))
    shutil.copytree(decay.folder, "copy", ignore=patterns)
    assert gflow.load("copy").fields.identical(decay.fields)


def test_a_snapshot_plots(decay: gflow.Run) -> None:
    plot = getattr(decay.fields.u.isel(t=-1), "plot")
    assert np.array_equal(plot(x="x").get_array().reshape(6, 8).T, decay.fields.u[-1])


def test_a_notebook_shows_the_last_picture(decay: gflow.Run) -> None:
    last = (decay.folder / "u_0002.png").read_bytes()
    assert decay._repr_png_() == last
    assert base64.b64encode(last).decode() in decay._repr_html_()
    assert "done at t = 0.5 after 500 steps" in repr(decay)


def test_arrays_start_a_run_that_can_be_resumed(capsys: pytest.CaptureFixture[str]) -> None:
    Path("models").mkdir()
    np.save("models/v.npy", np.full((8, 6), 7.0))
    Path("models/two.gflow").write_text(
        DECAY + 'field v = file("v.npy")\nfield w[i in 1..2] = i\n'
        "energy v^2 + w[1]^2 + w[2]^2\nmobility v, w = 1\n"
    )
    u = np.outer(np.sin(np.arange(8) * np.pi / 4), np.cos((np.arange(6) + 0.5) * np.pi / 6))
    start = {"u": xr.DataArray(u.T, dims=["y", "x"]), "w2": xr.DataArray(5 * u)}
    first = gflow.run("models/two.gflow", start=start, until=0.25)
    assert first.folder == Path("out/two-001").absolute()
    assert "Done at t = 0.25" in capsys.readouterr().err
    run = gflow.run("models/two.gflow", start=start, resume=True, until=0.5, quiet=True)
    assert capsys.readouterr().err == ""
    assert list(run.fields.t) == [0, 0.25, 0.5]
    for name, values in {"u": u, "v": 7, "w1": 1, "w2": 5 * u}.items():
        assert np.abs(run.fields[name].values[0] - values).max() < 1e-14


def test_a_snapshot_starts_a_finer_grid(decay: gflow.Run) -> None:
    start = decay.fields.isel(t=-1)
    fields = gflow.run(DECAY, start=start, resample=True, points=(12, 9), until=0).fields
    assert fields.u.shape == (1, 12, 9)
    assert error(fields.u, exact(fields, 0) / np.e) < 1e-4


def test_a_mistake_raises_the_commands_message() -> None:
    with pytest.raises(gflow.ModelError, match=r"(?s)^model.gflow:7:14: .*hint: did you mean"):
        gflow.run(DECAY.replace("u = rate", "u = rat"))


def test_a_run_that_stops_raises_and_keeps_its_results() -> None:
    with pytest.warns(gflow.ModelWarning), pytest.raises(gflow.RunError) as caught:
        gflow.run(DECAY.replace("u^2/2", "-u^4"), quiet=True)
    assert caught.value.folder is not None
    summary = gflow.load(caught.value.folder).summary
    assert summary["status"] == "stopped"
    assert summary["reason"].splitlines()[0] in str(caught.value)


class Screen(io.StringIO):
    def isatty(self) -> bool:
        return True


@pytest.mark.skipif(sys.platform != "linux", reason="the bar needs /proc")
def test_a_bar_shows_progress_and_ctrl_c_leaves_a_checkpoint(
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    screen = Screen()
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setenv("TERM", "xterm")
    before = signal.signal(signal.SIGINT, signal.default_int_handler)

    def interrupt() -> None:
        deadline = time.monotonic() + 60
        while "\r[" not in screen.getvalue() and time.monotonic() < deadline:
            time.sleep(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        gflow.run(DECAY, dt=1e-9, out="long")
    signal.signal(signal.SIGINT, before)
    assert "\r[" in screen.getvalue() and "\x1b" not in screen.getvalue()
    assert isinstance(caught.value, gflow.Interrupted)
    assert caught.value.folder == Path("long").absolute()
    assert gflow.load("long").summary["status"] == "interrupted"
    assert Path("long/checkpoint").exists()


def test_a_sweep_is_a_dataset_over_its_values() -> None:
    sweep = gflow.sweep(DECAY, {"rate": np.array([0.5, 2]), "until": [0.25, 0.5]}, quiet=True)
    fields = sweep.fields
    assert fields.u.dims == ("rate", "until", "t", "x", "y")
    assert error(fields.u.sel(until=0.5), exact(fields, fields.rate)) < 1e-4
    assert np.isnan(fields.u.sel(until=0.25, t=0.5).values).all()
    assert sweep.sel(rate=2, until=0.25).summary["time"] == 0.25
    assert sweep._repr_png_() == (sweep.folder / "sweep.png").read_bytes()


def test_a_missing_command_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", "")
    with pytest.raises(gflow.GflowError, match="cannot find the command `gflow`"):
        gflow.run(DECAY)
