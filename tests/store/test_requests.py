"""A catalogue remembers what it was asked to build, and says what is left."""

import shutil
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.store.building import build, linear
from catalogue.store.lock import locked
from tests.support import StopError, contents, execute, stop_after

KINDS = {
    "linear": {},
    "no algebras": {"algebras": False},
    "all": {"class_": "all"},
    "counted": {"class_": "all", "algebras": False},
    "spectrum": {"class_": "all", "spectrum_only": True},
}


def interrupted(up_to, commits, db=None, **options):
    stored = catalogue.Catalogue(db)
    with pytest.raises(StopError):
        stored.build(up_to, progress=stop_after(commits), **options)
    return stored


def press_ctrl_c(*_):
    raise KeyboardInterrupt


@pytest.mark.parametrize("options", KINDS.values(), ids=KINDS)
def test_a_build_that_stops_before_its_first_row_is_finished_with_no_options(
    cli, monkeypatch, options
):
    with monkeypatch.context() as patch:
        patch.setattr(build, "_fill", press_ctrl_c)
        with pytest.raises(KeyboardInterrupt):
            catalogue.Catalogue().build(6, **options)
    assert "sizes 1 to 6 are not begun" in cli("status", "--format", "text").out
    resumed = cli("build", "--format", "json")
    assert [row["n"] for row in resumed.rows] == [1, 2, 3, 4, 5, 6]
    catalogue.Catalogue("unbroken.db").build(6, **options)
    assert contents("catalogue.db") == contents("unbroken.db")
    assert catalogue.Catalogue().unfinished() == []


@pytest.mark.slow
@settings(max_examples=12)
@given(
    st.lists(
        st.tuples(st.sampled_from(list(KINDS)), st.integers(1, 6), st.integers(1, 12)),
        min_size=2,
        max_size=4,
    )
)
def test_several_interrupted_builds_end_with_all_that_they_asked_for(builds):
    with TemporaryDirectory() as folder:
        broken, whole = (catalogue.Catalogue(Path(folder, name)) for name in ("a.db", "b.db"))
        for kind, up_to, commits in builds:
            whole.build(up_to, **KINDS[kind])
            with suppress(StopError):
                broken.build(up_to, progress=stop_after(commits), **KINDS[kind])
        broken.build()
        for view in ("spectrum", "spectrum_all", "linear_algebras", "details"):
            query = f"SELECT * FROM {view}"
            assert list(broken.sql(query)) == list(whole.sql(query))
        assert broken.build() == []


def test_a_build_stopped_between_two_sizes_does_not_look_complete(cli):
    interrupted(5, commits=6)
    assert cli("status", "--format", "csv").out.splitlines()[3:] == [
        "3,linear,complete,complete,",
        "4,linear,missing,missing,catalogue build --up-to 4",
        "5,linear,missing,missing,catalogue build --up-to 5",
    ]
    assert cli("status", "--format", "text").out.splitlines()[1:] == [
        "Linear IBSLs: sizes 1 to 3 are complete and sizes 4 to 5 are not begun.",
        "Run `catalogue build` to continue.",
    ]
    verified = cli("verify").err
    assert "(3 sizes)" in verified
    assert "Still unfinished" in verified


def test_the_summary_of_every_state(copy, monkeypatch):
    monkeypatch.setattr(linear, "BATCH_ROWS", 40)
    copy.build(9, class_="all", spectrum_only=True)
    interrupted(19, commits=2)
    interrupted(11, commits=1, class_="all", spectrum_only=True)
    _, linear_line, all_line, counts_line, builds_line, _ = copy.summary().splitlines()
    assert linear_line.startswith("Linear IBSLs: sizes 1 to 16 are complete, size 17 is ")
    assert linear_line.endswith("% done, and sizes 18 to 19 are not begun.")
    assert all_line == "All IBSLs: sizes 1 to 8 are complete."
    assert counts_line.startswith("All IBSLs, counts only: size 9 is complete, size 10 is ")
    assert "`--up-to 19` and `--up-to 11 --class all --spectrum-only`" in builds_line
    with locked(copy.path):
        assert copy.summary().endswith("A build is running now.")


def test_sentences_are_for_a_terminal_unless_a_format_or_a_file_is_named(cli, copy, monkeypatch):
    rows = cli("status").out
    assert rows.startswith(" n  class")
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert cli("status").out == copy.summary() + "\n"
    assert cli("status", "--format", "table").out == rows
    cli("status", "-o", "status.txt")
    assert Path("status.txt").read_text() == rows
    assert cli("sql", "SELECT 1 AS a").out == "a\n1\n"


def test_ctrl_c_says_how_to_continue_in_that_file(cli, monkeypatch):
    catalogue.Catalogue("other.db").build(3)
    monkeypatch.setattr(build, "fill_algebras", press_ctrl_c)
    status, _, message = cli("build", "--up-to", 9, "--db", "other.db")
    assert (status, message.splitlines()[-1]) == (
        130,
        "Stopped in size 4 of 9. Nothing is lost: run `catalogue build --db other.db` to continue.",
    )


def test_ctrl_c_before_the_request_is_recorded_asks_for_the_whole_command(cli, monkeypatch):
    monkeypatch.setattr(build, "plan", press_ctrl_c)
    assert "repeat the command" in cli("build", "--up-to", 9).err


def test_a_smaller_request_does_not_cancel_a_larger(cli):
    stored = interrupted(9, commits=2)
    assert "Still unfinished: `catalogue build --up-to 9`" in cli("build", "--up-to", 4).err
    assert stored.build() == [5, 6, 7, 8, 9]
    status, out, message = cli("build")
    assert (status, out) == (0, "")
    assert "Nothing to do" in message
    assert "catalogue build --up-to" in message


def test_withdrawing_one_request_leaves_the_others_and_the_rows(cli, refused):
    interrupted(12, commits=2)
    stored = interrupted(6, commits=1)
    before = contents(stored.path)
    assert "--up-to 6; --up-to 12" in refused("build", "--withdraw", "--up-to", 7)
    assert "Withdrew `catalogue build --up-to 12`" in cli("build", "--withdraw", "--up-to", 12).err
    assert contents(stored.path) == before
    assert stored.build() == [2, 3, 4, 5, 6]


def test_withdrawing_every_request():
    interrupted(12, commits=2)
    stored = interrupted(6, commits=1, class_="all")
    assert len(stored.withdraw()) == 2
    assert stored.build() == []
    assert [(row.n, row.class_) for row in stored.status()] == [(1, "linear"), (1, "all")]


def test_a_refused_request_is_not_recorded(refused, copy, monkeypatch):
    before = copy.path.read_bytes()
    refused("build", "--up-to", 19, "--all")
    refused("build", "--up-to", 17, "--jobs", 0)
    refused("build", "--all")
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=2_000_000))
    assert "does not fit" in refused("build", "--up-to", 60)
    assert copy.build() == []
    assert copy.path.read_bytes() == before


def test_a_request_that_no_longer_fits_hinders_no_other(refused, monkeypatch):
    stored = interrupted(30, commits=1)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=2_000_000))
    assert "catalogue build --withdraw" in refused("build")
    assert stored.build(3) == [1, 2, 3]


def test_an_interrupted_rebuild_is_finished_too(copy, built):
    execute(copy.path, "DELETE FROM requests")
    with pytest.raises(StopError):
        copy.rebuild(7, progress=stop_after(1))
    assert copy.unfinished() == ["catalogue build --up-to 7 --class all"]
    assert copy.build() == [7]
    assert contents(copy.path) == contents(built.path)
