"""Which further symbols stay with an algebra."""

import json
from pathlib import Path

import pytest

import catalogue
from catalogue import algebra, expansions
from tests.questions.test_expansions import BOX
from tests.support import tables_of


def test_keeping_j2(cli, refused):
    def count(command, *more):
        return cli(command, "WK^2", "--count", "--format", "json", *more)

    assert [count(x, "--keep", "J2").rows[0]["count"] for x in ("subalgebras", "congruences")] == [
        9,
        14,
    ]
    assert [count(x).rows[0]["count"] for x in ("subalgebras", "congruences")] == [14, 30]
    assert count("subalgebras").err == ""
    assert "no Bochvar algebra" in refused("subalgebras", "4.3", "--keep", "J2")
    assert algebra("WK", keep="J2") ** 2 == algebra("WK^2", keep="J2")


def test_a_file_keeps_what_it_is_told_to(cli, refused):
    Path("all").write_text(catalogue.export(found := list(expansions("B4", BOX)), "mace4") * 2)
    result = cli("identify", "all", "--unique", "--format", "json")
    assert (len(result.rows), "'f'" in result.rows[0]["note"]) == (1, True)
    written = cli("identify", "all", "--unique", "--keep", "f", "--format", "mace4").out
    assert [each.algebra for each in catalogue.identify_text(written, keep="f")] == found
    Path("one").write_text(catalogue.export(found[-1], "mace4"))
    assert cli("check", "one", "f(x) = 1", "--keep", "f").status == 0
    assert {
        x["value"] for x in cli("evaluate", "one", "f(x)'", "--keep-all", "--format", "json").rows
    } == {0}
    assert "outside the signature" in refused("check", "one", "f(x) = 1")
    assert "it has f" in refused("automorphisms", "one", "--keep", "g")
    with pytest.raises(catalogue.InputError, match="same added symbols"):
        found[0].homomorphisms("B4")


def test_only_a_j2_that_differs_from_the_algebras_own_is_noted():
    tables = tables_of(catalogue.algebra("WK"))
    for row, is_noted in (([0, 1, 0], False), ([0, 1, 1], True)):
        (found,) = catalogue.identify_text(json.dumps(tables | {"operations": {"J2": row}}))
        assert ("'J2'" in found.note) == is_noted
