"""The sentences of `entails`."""

import catalogue


def test_a_countermodel_gives_the_value_of_each_formula(cli):
    status, out, _ = cli("entails", "p, p -> q |= q", "--format", "text")
    assert status == 1
    assert out.splitlines()[:6] == [
        "Not valid. q does not follow from p and p → q in paraconsistent weak Kleene logic.",
        "At p = n and q = 0:",
        "  the premise p has the value n, which is designated;",
        "  the premise p → q has the value n, which is designated;",
        "  the conclusion q has the value 0, which is not designated.",
        "The designated values are 1 and n.",
    ]


def test_a_valid_sequent_names_the_premises_that_suffice():
    assert catalogue.entails(["r", "p"], "p | q").as_text().splitlines() == [
        "Valid. p ∨ q follows from r and p in paraconsistent weak Kleene logic.",
        "It follows from p alone.",
    ]


def test_a_matrix_is_shown_in_the_names_of_its_elements():
    lines = (
        catalogue.algebra("B4").entails([], "p <-> -p", designated=[1, 3]).as_text().splitlines()
    )
    assert lines[:3] == [
        "Not valid. p ↔ ¬p is not a tautology of the matrix on B4 (ID 4.1).",
        "At p = e0, it has the value e0, which is not designated.",
        "The designated values are e1 and e3.",
    ]
