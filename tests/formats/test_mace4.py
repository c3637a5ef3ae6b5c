"""Mace4's style standard, and its logs."""

import warnings
from pathlib import Path

import pytest

from tests.formats.model_files import TEXTS, ids, model


@pytest.mark.parametrize(
    ("reason", "early"),
    [("max_sec_yes", True), ("max_megs_yes", True), ("mace_sigint", True), ("all_models", False)],
)
def test_a_log_that_mace4_ended_early_gets_a_note(cli, reason, early):
    Path("a.log").write_text(f"{TEXTS['log']}Process 7 exit ({reason}) Mon\n")
    result = cli("identify", "a.log", "--format", "json")
    assert [row["id"] for row in result.rows] == ["3.1"]
    assert ("models may be missing" in result.err) == early
    if early:
        with pytest.warns(UserWarning, match=reason):
            assert ids(Path("a.log").read_bytes()) == ["3.1"]
    else:
        with warnings.catch_warnings(action="error"):
            assert ids(Path("a.log").read_bytes()) == ["3.1"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            model("v(_,_), [0,1,\n1,2]"),
            "f, line 3: the entry '2' of 'v' is out of the range 0 to 1",
        ),
        (model("v(_,_), [0,1,1,-1]"), "line 2: the entry '-1' of 'v' is out of the range"),
        (model("v(_,_), [0,1,1,-]"), "line 2: an entry of 'v' is unassigned"),
        (
            model("v(_,_), [0,1,1,1]", size=3),
            "line 2: 'v' has 4 entries, but the declared size 3 needs 9",
        ),
        (model("v(_,_), [0]", size=0), "not a positive whole number"),
        (model("v(_,_), [0]", size=10**9), "past the limit"),
        (TEXTS["mace4"] + "interpre", "cut off"),
        (TEXTS["mace4"][:70] + TEXTS["mace4"], "cut off"),
        ("list(interpretations).\n" + TEXTS["mace4"], "cut off"),
        (TEXTS["mace4"][50:] + TEXTS["mace4"], "outside any interpretation"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_files(refused, text, message):
    Path("f").write_text(text)
    assert message in refused("identify", "f")
