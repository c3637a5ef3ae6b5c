"""A list or a count says which algebras it covers."""

import pytest


@pytest.mark.parametrize(
    "command",
    [
        "count 6",
        "count 6 --satisfies x=x",
        "list 4",
        "random 6",
        "draw 4 -o a.svg",
        "random 3 --fails x=x",
    ],
)
def test_a_set_names_its_class(cli, command):
    last = cli(*command.split()).err.splitlines()[-1]
    assert last == "This covers only the linear algebras: add --class all for the others too."
    assert "linear" not in cli(*command.split(), "--all").err
