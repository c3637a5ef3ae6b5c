"""The sentences of `identify`."""

from pathlib import Path

import catalogue

WK = "join | f u t\nf | f u t\nu | u u u\nt | t u t\n\nx | neg\nf | t\nu | u\nt | f\n"


def test_an_ibsl_is_named_and_mapped_onto_the_catalogues_copy(cli):
    Path("wk.txt").write_text(WK)
    assert cli("identify", "wk.txt", "--format", "text") == (
        0,
        "The algebra at line 1 of wk.txt is WK (ID 3.1), the weak Kleene algebra.\n"
        "An isomorphism onto the catalogue's copy is f ↦ 0, u ↦ n, t ↦ 1.\n",
        "",
    )


def test_other_tables_are_told_the_axiom_that_they_break():
    strong_kleene = catalogue.identify([[0, 1, 2], [1, 1, 1], [2, 1, 2]], [1, 0, 2])
    assert strong_kleene.as_text().splitlines()[:2] == [
        "Not an IBSL. The algebra breaks the axiom I6, x ∧ (¬x ∨ y) = x ∧ y.",
        "At x = e2 and y = e0, the left side is e2 and the right side is e0.",
    ]
    wrong_zero = catalogue.identify([[0, 1], [1, 1]], [1, 0], zero=1)
    assert wrong_zero.as_text().splitlines()[1] == "It fails at x = e0 with 0 = e1."


def test_many_algebras_are_a_list_and_so_a_table(cli):
    Path("many.json").write_text(catalogue.export(catalogue.algebras(6), "json"))
    as_text = cli("identify", "many.json", "--format", "text")
    assert as_text.out.startswith("id ")
    assert len(as_text.out.splitlines()) == 1 + catalogue.algebras(6).count()


def test_what_was_read_before_a_fault_is_shown(cli):
    Path("wk.txt").write_text(WK)
    status, out, err = cli("identify", "wk.txt", "absent.txt", "--format", "text")
    assert (status, "is WK" in out, "absent.txt" in err) == (2, True, True)
