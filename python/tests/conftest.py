import os
from collections.abc import Iterator
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session", autouse=True)
def command_on_the_path(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PATH", str(CHECKOUT), prepend=os.pathsep)
        patch.setenv("MPLBACKEND", "agg")
        # The runs are tiny, so the optimising compiler and the class-data archive would not pay.
        patch.setenv("GFLOW_OPTS", "-XX:TieredStopAtLevel=1")
        patch.setenv("GFLOW_NO_ARCHIVE", "1")
        if "GFLOW_CACHE" not in os.environ:
            patch.setenv("GFLOW_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
