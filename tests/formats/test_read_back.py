"""All that `show` writes reads back, whatever the elements are called."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from tests.formats.typed.test_tables import named_tables, with_names
from tests.support import relabelled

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
