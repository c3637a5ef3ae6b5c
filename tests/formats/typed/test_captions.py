"""Captions and sentences that name a table."""

import pytest

from tests.formats.typed.documents import (
    one,
    samples,
    tex_neg,
)
from tests.formats.typed.styles import (
    STYLES,
)

CAPTIONS = [
    ("### Conjunction (∧)", "### Disjunction (∨)"),
    ("**Weak conjunction**", "**Weak disjunction**"),
    ("Table 1: the meet of the algebra that we study", "Table 2: its join"),
    ("AND", "OR"),
    ("p and q", "p or q"),
    ("Truth table for $\\land$", "Truth table for $\\lor$"),
    ("# meet", "# join"),
    (">>> print(meet_table)", ">>> print(join_table)"),
    ("Infimum:", "Supremum:"),
    ("(a) ∧", "(b) ∨"),
    ("Operation ^", "Operation v"),
]


@pytest.mark.parametrize(("meet", "join"), CAPTIONS)
@pytest.mark.parametrize("style", ["text", "markdown", "csv", "tabular"])
def test_captions_above_or_below(style, meet, join):
    if style == "tabular":
        meet, join = (f"\\caption{{{each}}}" for each in (meet, join))
    for s in samples("abcdef")[1:3]:
        first, second = (STYLES[style](s.grid("", each)) for each in (s.meet, s.join))
        neg = STYLES[style](s.column("x", "¬x"))
        s.check("\n\n".join([meet, first, join, second, neg]))
        s.check("\n\n".join([first, meet, second, join, neg]))
        s.check("\n\n".join([neg, first, meet]))
        s.check("\n".join(["A title", meet, first, "", neg]))


def test_a_sentence_names_a_table_with_a_note():
    for s in samples("abcdef"):
        intro = "The join is derived. The meet of this algebra is given by the following table.\n"
        s.check(source := intro + STYLES["array"](s.grid("", s.meet)) + tex_neg(s))
        assert "is 'meet', by line 1" in one(source).note
        both = [STYLES["array"](s.grid("", each)) for each in (s.meet, s.join)]
        s.check("The tables of $\\land$ and $\\lor$:" + "".join(both) + tex_neg(s))
