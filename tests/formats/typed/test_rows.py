"""Blank lines and numbers in the rows of typed tables."""

import pytest

import catalogue
from tests.formats.typed.documents import (
    samples,
    saved,
)
from tests.support import CASES


@pytest.mark.parametrize("name", ["sheet.csv", "grid.txt", "bare-grid.txt"])
@pytest.mark.parametrize("blank", ["", " ", "\t"])
def test_blank_lines_inside_a_table(name, blank):
    lines = (CASES / "typed" / name).read_text().splitlines()
    for at in range(4 + 2 * (name == "grid.txt")):
        (found,) = catalogue.identify_text("\n".join([*lines[:at], blank, *lines[at:]]))
        assert found.id == "3.1"


def test_whole_numbers_with_a_point():
    for s in samples(range(6)):
        s.check(saved(s.join) + "\n" + saved([s.neg]))
        s.check(s.frame(s.join).astype(float).assign(neg=s.neg).to_csv())
