"""A quoted cell of CSV may have line breaks in it."""

import csv
import io

import pytest

import catalogue
from catalogue.formats.csv_rows import delimited, whole_rows
from tests.formats.model_files import ids
from tests.ladr import Seeded

REMARK = 'the "weak" one,\n\nsee; below'
JOIN = [["join", 0, 1, 2], [0, 0, 1, 2], [1, 1, 1, 2], [2, 2, 2, 2]]
NEGATION = [["neg", 0, 1, 2], ["", 1, 0, 2]]
delimiters = pytest.mark.parametrize("delimiter", ",;\t")


def saved(rows, delimiter):
    stream = io.StringIO()
    csv.writer(stream, delimiter=delimiter).writerows(rows)
    return stream.getvalue()


@delimiters
def test_random_rows_as_the_standard_library_writes_them(delimiter):
    generator = Seeded(1)
    for _ in range(200):
        rows = [["".join(generator.choices('a"\n,;\t', 3)) for _ in "abc"] for _ in "ab"]
        lines = enumerate(saved(rows, delimiter).splitlines(), 1)
        found = [delimited(delimiter)(row) for _, row in whole_rows(lines, delimiter)]
        assert found == [[cell.replace("\n", " ") for cell in row] for row in rows]


@delimiters
@pytest.mark.parametrize("column", [0, 1, 3])
@pytest.mark.parametrize("heading", ["remark", "my\nremark"])
def test_a_remark_in_our_rows(delimiter, column, heading):
    rows = [["id", "sizes", "maps"], ["3.1", "2-1", "[]"], ["2.1", "2", "[]"]]
    for row, cell in zip(rows, [heading, REMARK, ""], strict=True):
        row.insert(column, cell)
    assert ids(saved(rows, delimiter)) == ["3.1", "2.1"]


@delimiters
@pytest.mark.parametrize(
    "rows",
    [
        [[REMARK], [], *JOIN, [], *NEGATION],
        [["weak\njoin", 0, 1, 2], *JOIN[1:], [], *NEGATION],
        [*JOIN[:2], [*JOIN[2], "", REMARK], JOIN[3], [], *NEGATION],
        [*JOIN[:2], [1, 1, "1\n", 2], JOIN[3], [], *NEGATION],
    ],
    ids=["title", "corner", "remark", "entry"],
)
def test_typed_tables(delimiter, rows):
    assert ids(saved(rows, delimiter)) == ["3.1"]


@pytest.mark.parametrize("below", ["2.1,2,[],\n", '2.1,2,[],"fine"\n'])
def test_a_cell_that_is_never_closed_swallows_no_row(below):
    text = f'id,sizes,maps,remark\n2.1,2,[],"two\nlines"\n3.1,2-1,[],"open\n{below}'
    with pytest.raises(catalogue.InputError, match="line 4: a quotation mark opens a cell"):
        ids(text)
