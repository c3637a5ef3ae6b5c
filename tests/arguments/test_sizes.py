"""A range of components is shown as it was given, however large it is."""

import pytest

import catalogue


@pytest.mark.parametrize("last", [100_000, 10**30])
@pytest.mark.parametrize("option", ["trivial", "components"])
def test_a_large_range_is_shown_as_given(option, last):
    filters, words = {option: f"0..{last}"}, f"0 to {last} "
    verdict = catalogue.prove("x v x = x", **filters)
    assert words in verdict.conclusion
    assert words in verdict.proof.text
    assert words in catalogue.verify_proof(verdict.proof)[0].claim
    assert words in catalogue.search(fails="x = y", **filters).conclusion
    for class_ in ("linear", "all"):
        everything = catalogue.count(6, class_=class_).algebras
        assert catalogue.count(6, class_=class_, **filters).algebras == everything
        assert catalogue.count(6, class_=class_, **{option: last}).algebras == 0
