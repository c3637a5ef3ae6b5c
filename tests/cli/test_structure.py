"""The commands that list the parts of one algebra, and that evaluate in it."""

import pytest

import catalogue
from tests.support import CASES


@pytest.mark.parametrize(
    ("command", "status", "rows"),
    [
        ("subalgebras A", 0, [[["0", "1"], "2.1", "2"], [["0", "n", "1"], "3.1", "2-1"]]),
        ("subalgebras A --generated-by 1", 0, [[["0", "1"], "2.1", "2"]]),
        ("subalgebras 4.5 --unique --count", 0, [[4]]),
        ("congruences A --generated-by 0,1", 0, [[[["0", "1"], ["n"]], "2.2", "1-1"]]),
        ("congruences WK^3 --count", 0, [[2921]]),
        ("homomorphisms B2 A", 0, [[["0", "1"]]]),
        ("homomorphisms A B2", 1, []),
        ("homomorphisms 9.16 14.11 --injective --count", 1, [[0]]),
        ("homomorphisms A S2 --surjective", 0, [[[0, 1, 0]]]),
        ("filters A --generated-by 1", 0, [[["n", "1"], [["0"], ["n"], ["1"]], True]]),
        ("factors A", 0, [["3.1", "2-1", ["0", "n", "1"]]]),
        ("check A x^y=y^x x^0=0", 1, [[True, {}, "x^y=y^x"], [False, {"x": "n"}, "x^0=0"]]),
        ("evaluate A x^y' --at y=1", 0, [["0", "1", "0"], ["n", "1", "n"], ["1", "1", "0"]]),
        (
            "entails --in A --designated 1 --premise p p|q",
            1,
            [["3.1 with {1}", False, {"p": "1", "q": "n"}]],
        ),
    ],
)
def test_the_commands_answer_in_the_files_own_names(cli, command, status, rows):
    words = [CASES / "typed" / "grid.txt" if word == "A" else word for word in command.split()]
    result = cli(*words, "--format", "json")
    assert (result.status, [list(row.values()) for row in result.rows]) == (status, rows)


def test_quotients_go_to_other_programs(cli):
    rows = cli("congruences", "9.16", "--unique", "--format", "json").rows
    models = cli("congruences", "9.16", "--unique", "--format", "mace4").out
    assert [each.id for each in catalogue.identify_text(models)] == [row["id"] for row in rows]
    assert sum(row["times"] for row in rows) == 30
