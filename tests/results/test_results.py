"""The containers of results behave as plain ones, and lose nothing by being shown."""

import copy
import dataclasses
import json
import pickle

import pytest

import catalogue
from catalogue import algebra
from tests.results.notebook import cells, kleene, words


def test_a_lazy_list_prints_its_first_rows_and_loses_none():
    rows = catalogue.partitions(4)
    assert repr(rows).startswith("<rows: PartitionRow(n=4, partition=1, parts='4', shapes=1), ")
    assert repr(rows).endswith("parts='2+1+1', shapes=1), ...>")
    assert len(list(rows)) == 4
    assert repr(rows) == "<rows: none>"
    assert repr(kleene().evaluate("x'")) == "<values of x': ('0', '1'), ('n', 'n'), ('1', '0')>"


def test_results_are_still_plain_values(built):
    a = algebra("WK", keep="J2")
    row, pair = next(built.sql("SELECT 1, 'a'")), algebra("B2").subalgebras().unique()[0]
    for value, plain in [
        (a.join, ((0, 1, 2), (1, 1, 2), (2, 2, 2))),
        (a.neg, (1, 0, 2)),
        (a.operations, {"J2": (0, 1, 0)}),
        (row, (1, "a")),
        (next(iter(a.evaluate("x'"))), (0, 1)),
        (catalogue.counts(1)[1:], []),
    ]:
        assert (value, repr(value), json.dumps(value)) == (plain, repr(plain), json.dumps(plain))
        assert type(pickle.loads(pickle.dumps(value))) is type(plain)
        assert copy.deepcopy(value) == plain
        assert not isinstance(plain, tuple) or hash(value) == hash(plain)
    assert pickle.dumps(a.neg).count(b"catalogue") == 0
    assert repr(pair) == "(<Subalgebra 2.1: 2>, 1)"
    assert not hasattr(a, "__iter__")
    assert dataclasses.asdict(dataclasses.make_dataclass("Mine", ["x"])(row)) == {"x": (1, "a")}
    found = catalogue.identify(a.reduct)
    changed = dataclasses.replace(found, note="mine")
    assert (changed.note, changed.algebra, changed.original) == ("mine", a.reduct, a.reduct)
    assert dataclasses.asdict(a.check("x = 0"))["witness"] == {"x": 1}
    with pytest.raises(AttributeError):
        a.elements[0].number = 1


def test_showing_an_iterator_loses_neither_rows_nor_errors(built):
    rows = built.sql("SELECT n, number FROM algebras")
    assert cells(rows) == cells(rows)
    assert list(rows) == list(built.sql("SELECT n, number FROM algebras"))
    found = catalogue.identify_text(catalogue.export("WK", "mace4") + "interpretation( 2, [], [")
    assert "Further rows are not shown" in words(found)
    assert next(found).id == "3.1"
    with pytest.raises(catalogue.InputError):
        next(found)
