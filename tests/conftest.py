import json
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest
from catalogue.cli.main import run
from hypothesis import HealthCheck, settings

import catalogue

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


class Result(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return json.loads(self.out)


@pytest.fixture(autouse=True)
def _empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CATALOGUE_DB", raising=False)
    # So that a crash, which also has the status 2, cannot pass for a refusal.
    monkeypatch.setenv("CATALOGUE_TRACEBACK", "1")


@pytest.fixture
def cli(capsys):
    def call(*args):
        capsys.readouterr()
        status = run(list(map(str, args)))
        result = Result(status, *capsys.readouterr())
        assert "Traceback" not in result.err, result.err
        return result

    return call


@pytest.fixture
def refused(cli):
    """Run a command that must fail as bad input, and return its message."""

    def call(*args):
        status, _, err = cli(*args)
        assert status == 2, err
        assert "Error: " in err
        return err

    return call


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Linear algebras to size 16 and all IBSLs to size 8. Tests only read it."""
    stored = catalogue.Catalogue(tmp_path_factory.mktemp("built") / "built.db")
    stored.build(16)
    stored.build(8, class_="all")
    return stored


@pytest.fixture
def copy(built):
    """A copy of that, as the catalogue of the current folder."""
    return catalogue.Catalogue(shutil.copy(built.path, "catalogue.db"))


@pytest.fixture(scope="session")
def samples():
    folder = Path(__file__).parents[2] / "shared" / "samples"
    if not folder.is_dir():
        pytest.skip("the public sample files are not beside this checkout")
    return folder
