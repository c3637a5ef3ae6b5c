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


@pytest.mark.parametrize("sizes", ["3..5", "3-5", "3:5", "3–5", " 3 .. 5 "])
def test_spellings_of_a_range(sizes):
    assert [row.n for row in catalogue.counts(sizes)] == [3, 4, 5]


@pytest.mark.parametrize(
    "shape", ["4,8,2", "4->8->2", "4 → 8 → 2", "(4, 8, 2)", "4 8 2", [4, 8, 2]]
)
def test_spellings_of_a_shape(shape):
    assert catalogue.count(14, shape=shape).algebras == 3


@pytest.mark.parametrize(
    ("command", "status", "advice"),
    [
        ("show 4-8-2", 2, "catalogue list --shape 4-8-2"),
        ("congruences 4,8,2", 2, "catalogue list --shape 4-8-2"),
        ("show 14", 2, "catalogue list 14"),
        ("count 4-8", 0, "read as the sizes 4 to 8"),
        ("list 8-4", 2, "--shape 8-4"),
        ("list 4-8-2", 2, "--shape 4-8-2"),
        ("list 14.11", 2, "catalogue show 14.11"),
        ("count WK", 2, "catalogue show WK"),
    ],
)
def test_a_mix_up_names_the_command_that_was_meant(cli, command, status, advice):
    result = cli(*command.split())
    assert (result.status, advice in result.err) == (status, True)
