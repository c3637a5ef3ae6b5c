"""Checking sentences in one algebra. `tests/semantics/` holds the evaluator itself."""

import pytest

import catalogue


def test_one_sentence_is_read_anew_for_other_definitions_and_other_names():
    wk = catalogue.algebra("WK")
    assert wk.check("f(x) = x", define="f(x) = x''")
    assert not wk.check("f(x) = x", define="f(x) = x'")
    named = catalogue.algebra(
        {"elements": ["a", "b"], "join": [["a", "b"], ["b", "b"]], "neg": ["b", "a"]}
    )
    assert not wk.check("a = a").notes
    assert "not as the name of an element" in named.check("a = a").notes[0]


@pytest.mark.parametrize(("text", "define"), [(["x = x"], ()), ("x = x", [["f(x) = x"]])])
def test_a_formula_that_is_no_text_is_refused(text, define):
    with pytest.raises(catalogue.InputError, match="a formula is text, not list"):
        catalogue.algebra("WK").check(text, define=define)
