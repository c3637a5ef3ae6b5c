import json
import re
import shutil
from functools import cache
from pathlib import Path
from typing import NamedTuple

import pytest
import typer
from catalogue.cli.main import COMMANDS, application, run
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


@cache
def options_of(name):
    (command,) = typer.main.get_command(application([name])).commands.values()
    return {
        "--help",
        *[word for each in command.params for word in each.opts + each.secondary_opts],
    }


def foreign_options(args, message):
    """The options in a message that its command lacks. After `catalogue build`, that is build."""
    if not args or args[0] not in COMMANDS:
        return []
    found = []
    for line in message.splitlines():
        name = args[0]
        for command, option in re.findall(r"catalogue (\w+)|(?<![\w-])(--[a-z][a-z-]+)|\. ", line):
            name = command if command in COMMANDS else name if command or option else args[0]
            typed = "No such option" in line or option in " ".join(args)
            found += [option] * (option not in options_of(name) and not typed)
    return found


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
        assert not foreign_options(list(map(str, args)), result.err), (
            "this advice cannot be followed"
        )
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
