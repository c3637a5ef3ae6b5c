"""Messages give only advice that can be followed."""

import re

from catalogue.cli.main import COMMANDS

from tests.conftest import foreign_options, options_of
from tests.support import ROOT


def test_the_check_of_advice_can_fail():
    """The fixture `cli` holds every message of every test to it."""
    assert foreign_options(["check"], "it needs --shape") == ["--shape"]
    assert foreign_options(["check"], "use --define, or catalogue build --up-to 3") == []


def test_every_option_that_the_source_names_exists():
    known = {"--version", *[option for name in COMMANDS for option in options_of(name)]}
    for path in [*ROOT.glob("catalogue/**/*.py"), *ROOT.glob("cli/*.py")]:
        named = re.findall(
            r"(?<![\w<!-])(?<!eprover )--[a-z][a-z-]+", path.read_text(encoding="utf-8")
        )
        assert set(named) <= known, path
