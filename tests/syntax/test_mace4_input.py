"""Where LADR, the library under Mace4, reads a file in a way of its own, or refuses it."""

import io
from pathlib import Path

import pytest

import catalogue
from catalogue.formats.reading import read_models
from catalogue.syntax.mace4_input import read_problem
from catalogue.syntax.tokens import BINARY_STYLES, UNARY_STYLES
from catalogue.syntax.vocabulary import Vocabulary
from tests.ladr import Seeded, kept, run

ONE = "interpretation(1, [], [function(v(_,_), [0]), function(-(_), [0])])."
TWO = "interpretation(2, [], [function(v(_,_), [0,1,1,1]), function(-(_), [1,0])])."


def search(text):
    Path("p.in").write_bytes(text.encode())
    return catalogue.search(4, file="p.in")


def sizes(text):
    notes = []
    return [model.size for model in read_models(io.BytesIO(text.encode()), notes.append)], notes


def test_a_comment_in_an_input_file_runs_to_the_line_feed():
    text = "formulas(sos). % so\r 0 != 1.\n x = x. end_of_list.\n"
    assert search(text).algebra.id == "1.1"
    assert search(text.replace("\r", "\r\n")).algebra.id == "2.1"
    old = search(text.replace("\n", "\r"))
    assert old.algebra.id == "2.1"
    assert any("no line feeds" in note for note in old.notes)


def test_a_carriage_return_still_counts_as_a_line():
    with pytest.raises(catalogue.InputError, match="line 3: column 2"):
        search("formulas(sos).\rx = x.\r ) = x. end_of_list.\n")


def test_a_comment_in_a_model_file_runs_to_the_line_feed():
    assert sizes(f"% so\r{TWO}\r{TWO}\n{ONE} % so\r{TWO}\r\n{ONE}\r{TWO} %\r") == ([1, 1, 2], [])
    found, (note,) = sizes(f"% so\r{TWO}\r{ONE}\r")
    assert found == [2, 1]
    assert "no line feeds" in note


@kept("interpformat")
def sizes_by_interpformat(text):
    found, notes = sizes(run("interpformat", text=text).stdout)
    assert not notes
    return found


@pytest.mark.ladr
def test_comments_against_interpformat():
    random = Seeded(1)
    pieces = [ONE, TWO, " % so ", " %BEGIN so\r\r END% ", "\r", "\r", "\n", "\r\n"]
    for _ in range(60):
        text = " ".join([*random.choices(pieces, k=9), "\n", ONE, "\n"])
        if "% so" in text and "%BEGIN" in text:
            text = text.replace("%BEGIN so\r\r END%", "")
        assert sizes(text) == (sizes_by_interpformat(text), []), text


def formula(random, depth):
    if not depth:
        return random.choice(["x = y", "x' = x", "x <= y", "x = y", "x != y"])
    a, b = formula(random, depth - 1), formula(random, random.randrange(depth))
    forms = ["{} & {}"] * 6 + ["all x {}", "exists y {}", "{} | {}", "{} -> {}", "{} <-> {}", "-{}"]
    return random.choice(forms).format(f"({a})", f"({b})")


def declaration(random):
    style = random.choice([*BINARY_STYLES, *UNARY_STYLES])
    precedence = random.choice([300, 350, 400, 400, 410, 500, 750, 810])
    return f'op({precedence}, {style}, "{random.choice("fg~+")}").'


@kept("mace4")
def mace4_refuses(text):
    return run("mace4", "-n2", "-N2", text=text).returncode == 1


@pytest.mark.ladr
def test_a_note_exactly_where_mace4_refuses():
    random, seen = Seeded(2), set()
    for i in range(120):
        head = " ".join(declaration(random) for _ in range(i % 2 * 2))
        goals = [formula(random, random.randrange(3)) for _ in range(2 - i % 2)]
        text = f"{head} formulas(goals). {'. '.join(goals)}. end_of_list."
        read_problem(text, vocabulary := Vocabulary())
        noted = any("Mace4 would refuse" in note for note in vocabulary.notes)
        assert noted == mace4_refuses(text), text
        seen.add((i % 2, noted))
    assert len(seen) == 4


def test_the_notes_say_how_the_file_is_read():
    found = search("op(500, infix_left, v). formulas(goals). x != x'. x = 0. end_of_list.")
    assert found.algebra.id == "2.2"
    assert "every one of them fails" in " ".join(found.notes)
    assert "'v' as infix_left beside '+' as infix" in " ".join(found.notes)
