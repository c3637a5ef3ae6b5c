"""Every line of a file of typed tables is read, noted or refused."""

import numpy as np
import pandas as pd
import pytest

import catalogue
from tests.formats.typed.documents import (
    NEG,
    V,
    one,
)


def test_a_line_that_could_be_a_header_gets_a_note():
    (found,) = catalogue.identify_text("v a b\na a b\nb b b\n\nneg a b\n")
    assert (found.id, found.note) == (
        "2.2",
        "line 5 is read as the values of 'neg', and not as a header",
    )


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (V + "\nNegation swaps 0 and 1, and fixes n.", "line 6: cannot read 'Negation swaps"),
        (V + "\n¬0 = 1, ¬n = n", "line 6: cannot read"),
        (V + "\n¬0 = 1, ¬n = n, ¬1 = 0, ¬1 = 1", "line 6: cannot read"),
        ("x' = x for all x\n" + V, "line 1: cannot read"),
        (V + "\n# neg = (0 1)", "line 6: cannot read"),
        (V + "\nx flip\n0 1\nn ?\n1 0", "line 6: cannot read"),
        (V + "\nx ¬x\n0 1\nn ?\n1 0", r"the entry '\?'"),
        (V + "\nx ¬x\n0 1\nn n\n1 0\n\n¬0 = 0, ¬n = n, ¬1 = 1", "other values above"),
        (V + "neg 1 1 0\n\nkey what\nk1 this\nk2 that", "line 7: .* fail an axiom"),
        (V + NEG + "\n∨ a b c\na a b c\nb b b\n", "no row for 'c'"),
        ("p q p∨q ¬p\nT T T F\nT F T F\nF T T T\n", "no whole row for the pair 'F', 'F'"),
        ("p q p∨q ¬p\nT T T F\nT F T T\nF T T T\nF F F T", "two values for one argument"),
        (
            "x 0 1\n0 0 1\n1 1 1\nneg x 0 1",
            "two ways, with headings, on the elements 0, 1 or with no",
        ),
        ("0 1 2\n1 1 2\n2 2 2\nneg 1 2", "line 4"),
        (pd.DataFrame(np.maximum.outer(range(30), range(30))).to_string(line_width=60), "in full"),
        ("v 0 1 2\n1 1 1 1\n2 2 1 2\nneg 2 1 0", "no row for '0'"),
        ("v 1 2 neg\n1 1 2 1 1\n2 2 2 2 2\n3 1 2 3 3", "line 4: this row fits no heading"),
        ("a b a\nb b b\nb c\n\nx x'\na a\nb b\nc c", "line"),
        (str(np.maximum.outer(range(40), range(40))), "print it in full"),
    ],
)
def test_what_is_not_read_is_refused(source, message):
    with pytest.raises(catalogue.InputError, match=message):
        list(catalogue.identify_text(source))


def test_a_verdict_stands_when_all_was_read():
    assert "no negation" in one("My algebra\n\n" + V).note
    assert one("My algebra\n\n" + V + "neg 1 1 0\n\nIs it one?").axiom == "I4"
    assert (
        "line 8 ('key what') is passed over" in one(V + NEG + "\nkey what\nk1 this\nk2 that").note
    )
