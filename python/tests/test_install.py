import shutil
import subprocess
import sys
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1]


def test_pip_installs_every_module_and_the_mark_of_types() -> None:
    shutil.copytree(PACKAGE, "source", ignore=shutil.ignore_patterns(".*", "build", "__pycache__"))
    offline = ["--no-index", "--no-deps", "--no-build-isolation", "--no-compile"]
    pip = [sys.executable, "-m", "pip", "install", "-q", *offline, "--target=site", "./source"]
    subprocess.run(pip, check=True)
    installed = {file.name for file in Path("site/gflow").iterdir()}
    assert installed == {file.name for file in Path("source/gflow").iterdir()} >= {"py.typed"}
