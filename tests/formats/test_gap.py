"""The statements of a file for GAP."""

import pytest

import catalogue
from tests.formats.model_files import ids

RECORD = "rec(join := [[1, 2], [2, 2]], neg := [2, 1], zero := 1)"


@pytest.mark.parametrize("statement", ["{};", "A := {};;", "L := [ ]; # none yet\nAdd(L, {});"])
def test_each_kind_of_statement(statement):
    assert ids(statement.format(RECORD)) == ["2.1"]


def test_elements_count_from_one():
    with pytest.raises(catalogue.InputError, match="out of the range"):
        ids("rec(join := [[0, 1], [1, 1]], neg := [1, 0]);")
