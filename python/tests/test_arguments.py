"""What the command is given, and what is made of its messages."""

from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import gflow
from gflow._flags import flags, variations
from gflow._messages import Messages
from gflow._model import Start, model_file

ZEROS = np.zeros((4, 4))


def edited(text: str, start: Start | None) -> str:
    with model_file("axis x, y in [0, 1] points 4\n" + text, start, False) as (file, _):
        return file.read_text(encoding="utf-8").split("\n", 1)[1]


def test_keywords_are_flags() -> None:
    keywords = dict(until=0, dt_max=0.1, resume=False, overwrite=True, steady=None, dt="1/3")
    assert flags(keywords) == ["--until=0", "--dt-max=0.1", "--overwrite", "--dt=1/3"]
    assert flags(dict(points=(8, 4), seed=np.int64(2**62 + 1), sbatch=["--a", "--b"])) == [
        "--points=8x4", f"--seed={2**62 + 1}", "--sbatch=--a", "--sbatch=--b"
    ]
    assert flags(dict(format=["npy", "gif"])) == ["--format=npy,gif"]
    assert variations({"points": [8, (8, 4)], "seed": range(2), "a": "1..8"}) == [
        "--vary=points=8,8x4", "--vary=seed=0,1", "--vary=a=1..8"
    ]
    with pytest.raises(TypeError, match="`dt` takes a number"):
        flags({"dt": 1j})


@pytest.mark.parametrize(
    "old",
    [
        "",
        " = 1",
        " = sin(x\n)",
        " = 1 +  # field u = 2\n\n  x",
        " = x\n  − y\n  * 2",
        " = |x\n|",
        " = file('a#(.npy')",
        " =\n 3",
    ],
)
def test_a_start_replaces_the_whole_formula_and_keeps_the_lines(old: str) -> None:
    new = edited(f"# field u = 0\nfield u{old}\nfield uu = 2\n", {"u": ZEROS})
    gap = "\n" * old.count("\n")
    assert new == f'# field u = 0\nfield u = file("start-0-u.npy"){gap}\nfield uu = 2\n'


def test_members_of_a_family_start_one_by_one() -> None:
    family = "let n = 2\nfield e[j in 1..n]"
    assert edited(family + " = j\n", {"e2": ZEROS}).endswith(
        '= if(j == 2, file("start-0-e2.npy"),   j)\n'
    )
    assert edited(family + "\n", {"e1": ZEROS, "e2": ZEROS}).endswith(
        '= if(j == 1, file("start-0-e1.npy"), file("start-0-e2.npy"))\n'
    )
    with pytest.raises(gflow.ModelError, match="the model's fields are e1, e2"):
        edited(family + " = j\n", {"e3": ZEROS})


def test_a_snapshot_starts_the_fields_and_leaves_the_shows() -> None:
    snapshot = xr.Dataset({"u": (("x", "y"), ZEROS), "shown": (("x", "y"), ZEROS)})
    assert edited("field u = 1\n", snapshot) == 'field u = file("start-0-u.npy")\n'


def test_paths_in_a_text_are_relative_to_the_working_folder() -> None:
    assert edited('field u = file("a.npy") # "b"\n', None) == (
        f'field u = file("{Path.cwd().as_posix()}/a.npy") # "b"\n'
    )


@pytest.mark.parametrize(
    "start, message",
    [
        ({"v": ZEROS}, "names `v`"),
        ({"u": ZEROS + 1j}, "real numbers"),
        ({"u": np.ma.masked_array(ZEROS, np.eye(4))}, "masked"),
        ({"u": xr.DataArray(ZEROS, dims=["t", "x"])}, "dimensions t, x"),
    ],
)
def test_a_doubtful_start_is_refused(start: Start, message: str) -> None:
    with pytest.raises(gflow.ModelError, match=message):
        edited("field u = 1\n", start)


def test_messages_are_sorted_however_they_arrive(capsys: pytest.CaptureFixture[str]) -> None:
    said = "Go\r\n\r[#-] 5%\r    \rwarning: coarse\r\n  hint: more\r\nerror: no\r\n  hint: yes\r\n"
    messages = Messages(quiet=False, aliases={})
    with pytest.warns(gflow.ModelWarning) as warned:
        for letter in said:
            messages.feed(letter)
        messages.close()
    assert [(str(w.message), w.filename) for w in warned] == [("coarse\n  hint: more", __file__)]
    assert messages.failure(1) == "no\n  hint: yes"
    shown = capsys.readouterr().err
    assert shown.startswith("Go\n") and "\r[#-] 5%" in shown and "hint" not in shown
