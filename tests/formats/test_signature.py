"""Which operation is the join, the meet and the negation."""

import json

import pytest

import catalogue
from catalogue import algebra
from tests import oracles
from tests.formats.model_files import WK, ids, model
from tests.formats.typed.documents import (
    NEG,
    V,
    lines,
    one,
)
from tests.support import tables_of

JOIN, MEET, PRIME = "(_,_), [0,1,2,1,1,2,2,2,2]", "(_,_), [0,0,2,0,1,2,2,2,2]", "(_), [1,0,2]"


@pytest.mark.parametrize(
    "operations",
    [
        ["+" + JOIN, "c" + PRIME],
        ["meet" + MEET, "not" + PRIME],
        ["f" + MEET, "j" + JOIN, "~" + PRIME],
        ["f" + MEET, "g" + JOIN, "h" + PRIME, "bot, [0]"],
        ["f" + MEET, "h" + PRIME, "one, [1]"],
        ["v" + JOIN, "'" + PRIME, "c1, [2]", "c2, [2]"],
    ],
)
def test_names_of_operations(operations):
    (found,) = catalogue.identify_text(model(*operations, size=3))
    assert oracles.is_isomorphism(found.isomorphism, tables_of(WK), tables_of(found.algebra))


def test_further_operations_are_never_guessed_at():
    text = model("f" + JOIN, "g" + MEET, "k" + JOIN, "h" + PRIME, "i(_), [0,1,2]", size=3)
    with pytest.raises(catalogue.InputError, match="join="):
        ids(text)
    with pytest.raises(catalogue.InputError, match="not among"):
        ids(text, join="q", neg="h")
    assert ids(text, join="f", neg="h") == ["3.1"]
    assert ids(text, join="f", neg="i") == ["3.2"]


def test_a_verdict_that_rests_on_a_guess_says_so():
    wk = algebra("WK")
    (guessed,) = catalogue.identify_text(
        json.dumps({"p": [[1] * 3] * 3, "q": [[0] * 3] * 3, "r": wk.neg})
    )
    assert "taking 'p' for the join, 'q' for the meet, 'r' for the negation" in guessed.note
    (chosen,) = catalogue.identify_text(
        json.dumps({"p": wk.join, "q": [[0] * 3] * 3, "r": wk.neg}), join="p"
    )
    assert chosen.id == "3.1"
    (topped,) = catalogue.identify_text(json.dumps({"v": wk.join, "'": wk.neg, "top": 2}))
    assert (topped.axiom, topped.id) == ("I8", None)
    assert (
        "takes 'top' for the constants of an IBSL, and without it the tables are 3.1" in topped.note
    )


@pytest.mark.parametrize("names", ["0 n 1", "F U T", "false nan true", "⊥ e ⊤", "0 2 1", "f b t"])
def test_truth_values_tell_the_meet(names):
    f, u, t = names.split()
    found = one(lines([["", f, u, t], [f, f, u, f], [u] * 4, [t, f, u, t], ["neg", t, u, f]]))
    assert str(found.original.names[found.original.zero]) == f
    assert "for the meet" in found.note
    assert "nothing says" not in found.note


def test_where_nothing_tells_a_note_says_so():
    assert "nothing says which table is the join" in one("? a b\na a a\nb a b\nneg b a").note
    assert one("? a b\na a a\nb a b\nneg b a\nzero a").original.zero == 0


def test_the_names_in_a_message_can_be_chosen():
    source = V.replace("∨", "∨_a") + "\n" + V.replace("∨", "∨_b") + NEG
    with pytest.raises(catalogue.InputError, match="'∨_a', '∨_b', 'neg'"):
        one(source)
    assert one(source, join="∨_b").id == one(source, join="'∨_b'").id == "3.1"
    assert (
        "ignored" in one(V + "\n" + V.replace("∨", "¬p∨q").replace("n n n n", "n 1 1 1") + NEG).note
    )
