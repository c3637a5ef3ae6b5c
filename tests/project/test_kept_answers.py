"""The kept answers of Mace4 and its kin can fail a test, with or without the programs."""

import re
import sys

import pytest

from tests import ladr
from tests.support import ROOT

ABSENT, PRESENT = "no-such-program", sys.executable


def asking(program, reply):
    def ask(question):
        assert program == PRESENT or reply == "recorded"
        return reply

    return ladr.kept(program)(ask)


@pytest.fixture(autouse=True)
def _one_kept_answer(tmp_path, monkeypatch):
    monkeypatch.setattr(ladr, "ANSWERS", tmp_path)
    monkeypatch.setenv("CATALOGUE_RECORD_LADR", "1")
    asking(PRESENT, "recorded")("question")
    monkeypatch.delenv("CATALOGUE_RECORD_LADR")
    ladr._answers_in.cache_clear()


def test_the_kept_answer_stands_for_a_missing_program():
    assert asking(ABSENT, "never asked")("question") == "recorded"


@pytest.mark.parametrize("program", [ABSENT, PRESENT], ids=["absent", "present"])
def test_an_input_without_an_answer_fails(program):
    with pytest.raises(pytest.fail.Exception, match="has no answer of ask"):
        asking(program, "recorded")("another question")


def test_a_program_that_is_there_is_held_to_the_kept_answer():
    assert asking(PRESENT, "recorded")("question") == "recorded"
    assert asking(PRESENT, ladr.OUT_OF_TIME)("question") == "recorded"
    with pytest.raises(pytest.fail.Exception, match="the answer is now 'changed'"):
        asking(PRESENT, "changed")("question")


def test_no_test_skips_for_want_of_these_programs():
    skipping = re.compile(r'(needs|which)\("(mace4|prover9|isofilter|interp|clause|get_interps)')
    files = (ROOT / "tests").rglob("test_*.py")
    assert [file.name for file in files if skipping.search(file.read_text("utf-8"))] == []
