"""The commands, their help, and the exit status of a command that fails."""

import os
from pathlib import Path

import pytest
from catalogue.cli.main import COMMANDS, TASKS, run

import catalogue
from tests.support import process


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("count 0", "sizes start at 1"),
        ("count 5..3", "reversed"),
        ("count many", "not a size"),
        ("count", "give a size"),
        ("count 3 --format xml", "not one of"),
        ("count --shape 4-6", "power of two"),
        ("count --shape 2-1-2", "1s must come last"),
        ("count --shape 8+4", "not a shape"),
        ("list 13 --shape 4-8-2", "has size 14"),
        ("search --up-to 5", "nothing to search for"),
        ("count 3 -o nowhere/a.csv", "folder does not exist"),
        ("frobnicate", "No such command"),
    ],
)
def test_bad_use(refused, command, message):
    error = refused(*command.split())
    assert message in error
    assert len(error.splitlines()) <= 2


@pytest.mark.parametrize(
    "command", ["--help", "--version", "count 30", "show 14.11", "shapes 9", "status"]
)
def test_light_commands_import_nothing_heavy(copy, command):
    imported = process(*command.split(), env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert imported.returncode == 0
    names = {line.split("|")[-1].strip() for line in imported.stderr.splitlines()}
    assert "typer" in names
    assert not names & {"sqlalchemy", "alembic", "numpy", "flint", "lark", "rich", "pydantic"}


def test_short_help(cli):
    overview = cli("-h")
    assert all(f"{task}:" in overview.out for task in TASKS)
    assert all(cli(name, "-h") == cli(name, "--help") for name in COMMANDS)
    assert cli("entails", "--premise", "-h", "-h").status == 0


@pytest.mark.parametrize(
    "error",
    [KeyError("k"), EOFError(), BrokenPipeError(), SystemExit(1), SystemExit(0), OSError("a\nb")],
    ids=repr,
)
@pytest.mark.parametrize("options", [[], ["-o", "a.csv"]])
def test_anything_unforeseen_has_the_status_2(monkeypatch, capsys, error, options):
    def rows(*_, **__):
        yield 4, "4", 1, 1
        raise error

    monkeypatch.delenv("CATALOGUE_TRACEBACK")
    monkeypatch.setattr(catalogue, "shapes", rows)
    assert run(["shapes", "4", "--format", "csv", *options]) == 2
    message = capsys.readouterr().err
    assert message.startswith("Error: ")
    assert len(message.splitlines()) <= 2
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    ("module", "error", "line", "message"),
    [
        ("typer", "ImportError", "count 3", "cannot start (ImportError: unfit)"),
        ("flint", "OSError", "growth", "unexpected OSError: unfit"),
        ("matplotlib", "ImportError", "plot -o a.png", "'pictures' (it does not load: ImportError"),
        ("datasette", "AttributeError", "serve", "'web' (it does not load: AttributeError: unfit)"),
    ],
)
def test_a_library_that_does_not_load(monkeypatch, tmp_path, module, error, line, message):
    Path(f"{module}.py").write_text(f"raise {error}('unfit')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    monkeypatch.delenv("CATALOGUE_TRACEBACK")
    result = process(*line.split())
    assert result.returncode == 2
    assert message in result.stderr


def test_help_is_a_command_too(cli, refused):
    assert cli("help") == cli("help", "help") == cli("--help")
    assert all(cli("help", name) == cli(name, "--help") for name in COMMANDS)
    assert "No such command 'proof'" in refused("help", "proof")


@pytest.mark.parametrize("name", COMMANDS)
def test_help_gives_the_purpose_and_then_an_example(cli, name):
    _usage, purpose, example, *_ = cli(name, "--help").out.split("\n\n")
    assert purpose.endswith(".")
    assert example.startswith(f"  Example: catalogue {name}")
