"""An option that takes one value keeps the last, and says that it dropped the others."""

import pytest
import typer
from catalogue.cli.main import application, run
from catalogue.cli.parsing import Command


@pytest.mark.parametrize(
    ("command", "option", "first", "last"),
    [
        (["count", "6"], "--trivial", "0", "1"),
        (["list", "4"], "--format", "json", "csv"),
        (["entails", "-p | p"], "--logic", "pwk", "bochvar"),
        (["prove", "x' != x"], "--trivial", "1", "0"),
    ],
)
def test_the_last_value_is_kept_with_a_note(capsys, command, option, first, last):
    status, once = run([*command, option, last]), capsys.readouterr()
    assert run([*command, f"{option}={first}", option, last]) == status
    twice = capsys.readouterr()
    assert twice.out == once.out
    assert "dropped" not in once.err
    assert f"{option} takes one value and was given 2: the first was dropped" in twice.err


def test_flags_and_repeatable_options_drop_nothing(capsys):
    assert run(["count", "4", "--all", "--all", "--fails", "x = y", "--fails", "x = 0"]) == 0
    assert "dropped" not in capsys.readouterr().err


def test_every_command_has_the_note():
    commands = typer.main.get_command(application()).commands.values()
    assert all(isinstance(command, Command) for command in commands)
