"""The options that several commands share."""

from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("suffix", "format"),
    [("CSV", "csv"), ("json", "json"), ("ua", "uacalc"), ("tex", "latex"), ("txt", "table")],
)
def test_the_suffix_chooses_the_format_unless_one_is_given(cli, suffix, format):
    path = Path(f"out.{suffix}")
    for options, expected in (((), format), (("--format", "table"), "table")):
        assert cli("show", "3.1", *options, "-o", path).status == 0
        assert path.read_text("utf-8") == cli("show", "3.1", "--format", expected).out
    assert cli("count", 4, "-o", path).status == 0
