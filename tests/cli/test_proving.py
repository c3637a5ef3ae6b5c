"""The commands `search` and `prove`."""

import re
from pathlib import Path


def test_a_file_is_told_that_the_axioms_were_added(cli):
    text = "formulas(sos). x v y = y v x. end_of_list. formulas(goals). x v x = x. end_of_list."
    Path("a.in").write_text(text)
    assert re.search(
        "assume all the axioms of IBSLs.*run Mace4", cli("search", "--up-to", 4, "a.in").err
    )
