"""All that `show` writes reads back, whatever the elements are called."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue import algebra
from tests.formats.model_files import ids
from tests.formats.typed.styles import (
    AWKWARD,
    NAMES,
    named_tables,
    with_names,
)
from tests.support import relabelled, tables_of

FORMATS = ["table", "csv", "json", "mace4", "uacalc", "gap", "latex"]
WORDS = r"""zero one neg join meet id sizes maps form positive yes no J0 J2 top bot v x p q c not
element 0 1 2 00 1.0 -1 a|b | ∨ ∧ ¬ J_0 - + -- -+ = : # % %BEGIN END% " "a" ' '=a =a ` ``` \ \/ $a$
\vee \frac12 \begin{array} \end{array} & \\ { } {} {" [ [[ [] [0] (0,1) a, a; , ... ½ 1/2 α ′ “ − │
interpretation( function( rec( Model( <algebra> <?xml [U+0041] ł a->b true null **a** gap>"""
names = st.one_of(
    st.sampled_from(WORDS.split()),
    st.lists(
        st.sampled_from([*WORDS.split(), *" " * 20, ", ", "\n", "\t"]), min_size=2, max_size=3
    ).map("".join),
    st.text(st.characters(codec="utf-8"), min_size=1, max_size=4),
)


@pytest.mark.slow
@pytest.mark.parametrize("format", FORMATS)
@settings(max_examples=50)
@given(st.lists(names, min_size=1, max_size=5, unique=True), st.integers(0, 99))
def test_any_names_read_back(format, names, seed):
    a = catalogue.algebras(len(names), class_="all").random(seed)
    named = with_names(relabelled(a, Random(seed)), names)
    text = catalogue.export([named, named], format, bochvar=a.bochvar and seed % 2 == 0)
    found = list(catalogue.identify_text(text))
    assert [each.id for each in found] == [a.id, a.id], text
    assert [named_tables(each.original) for each in found] == [named_tables(named)] * 2, text


@pytest.mark.parametrize("format", FORMATS)
def test_ordinary_names_are_written_as_they_are(format):
    names = ["n", "1/2", "a'", "-1", "(0,n)", "{a,b}", "[0]", "top", "+"]
    named = with_names(relabelled(catalogue.algebra("9.16"), Random(0)), names)
    text = catalogue.export(named, format)
    assert '\\"' not in text
    assert '"' not in text or format in ("csv", "json", "uacalc", "gap")


def test_a_name_that_would_be_a_heading_or_two_cells_is_quoted():
    named = with_names(relabelled(catalogue.algebra("WK"), Random(0)), ["zero", "a|b", "a b"])
    assert '  join | "zero"  "a|b"  "a b"\n' in catalogue.export(named, "table")


@pytest.mark.parametrize("format", ["mace4", "uacalc", "json"])
def test_round_trips(built, format):
    algebras = [*catalogue.algebras("1..6", class_="all", db=built), catalogue.algebra("100.12345")]
    assert ids(catalogue.export(algebras, format), db=built) == [a.id for a in algebras]


@pytest.mark.parametrize("format", ["table", "csv", "json", "uacalc", "gap", "latex"])
def test_all_that_we_write_is_read_back_with_its_names(format):
    a = algebra("9.16")
    for each in (
        a,
        with_names(relabelled(a, Random(1)), NAMES[:9]),
        with_names(tables_of(a), AWKWARD),
    ):
        found = list(catalogue.identify_text(catalogue.export([each, "WK"], format)))
        assert [one.id for one in found] == ["9.16", "3.1"]
        assert named_tables(found[0].original) == named_tables(each)
