"""How Jupyter shows the tables of an algebra."""

import catalogue
from catalogue import algebra, limits
from tests.results.notebook import cells, kleene, words


def test_tables_are_shown_by_name():
    a = kleene()
    assert cells(a.meet) == [list(each) for each in ("∧0n1", "00n0", "nnnn", "10n1")]
    assert cells(a.neg) == [["", *"0n1"], list("¬1n0")]
    assert cells(algebra(a, keep="J2").operations)[1] == ["J2", *"001"]
    assert cells(a.embeddings("WK")[0]) == [["", *"0n1"], ["image", *"0n1"]]
    (first,) = catalogue.expansions(a, ["R(x, y) <-> x <= y", "c = 1"])
    assert cells(first)[1:3] == [["0", "yes", "yes", "yes"], ["n", "no", "yes", "no"]]
    assert "c = 1" in words(first)
    large = algebra("B64").join
    assert len(cells(large)) == len(cells(large)[0]) == 1 + limits.DISPLAY_SIZE
    assert "the first 32 of 64 elements" in words(large)
