"""One vocabulary: a word that one command takes works on every command where it makes sense."""

import shlex
from pathlib import Path

import pytest
from catalogue.cli.main import COMMANDS

import catalogue
from tests.conftest import options_of

# The commands, by what they are about. Each group takes the words that the table gives it.
EVERY = set(COMMANDS)
WITH_FILTERS = {"prove", "search", "expansions", "draw", "count", "list", "random"}
# `prove` is about all sizes at once.
WITH_SIZES = WITH_FILTERS - {"prove"} | {"partitions", "shapes", "plot", "build"}
LOGIC_IN_ONE = {"check", "evaluate", "entails"}
# These lists change when further operations are kept. Filters and factors are those of the IBSL.
RESPECT_OPERATIONS = {"subalgebras", "congruences", "homomorphisms", "automorphisms"}
STRUCTURE = RESPECT_OPERATIONS | {"filters", "factors"}
KEEPING = LOGIC_IN_ONE | RESPECT_OPERATIONS | {"show", "identify", "draw"}
READ_ALGEBRAS = WITH_FILTERS | KEEPING | STRUCTURE

TAKEN_BY = {
    "--help": EVERY,
    "--seconds --output -o": EVERY - {"serve"},
    "--format": EVERY - {"serve", "plot"},
    "--db": EVERY - {"growth", "plot"},
    "--size --up-to": WITH_SIZES,
    "--satisfies --fails --shape --components --trivial --lattice": WITH_FILTERS,
    "--assume": WITH_FILTERS | {"entails"},
    "--premise": {"prove", "entails"},
    "--define": WITH_FILTERS | LOGIC_IN_ONE,
    "--class --all": WITH_FILTERS | {"plot", "build"},
    "--jobs --scheduler": WITH_FILTERS | {"build"},
    "--injective": WITH_FILTERS | {"homomorphisms"},
    "--quasivariety": WITH_FILTERS | {"check"},
    # With `entails` it could be taken for --logic bochvar, and `identify` reads any IBSLs.
    "--bochvar": WITH_FILTERS | KEEPING - {"entails", "identify"},
    # The other commands with filters are about IBSLs without further symbols.
    "--axiom": {"prove", "search", "expansions"},
    "--join --meet --neg": READ_ALGEBRAS,
    "--keep --keep-all": KEEPING,
    "--names": KEEPING | STRUCTURE | {"expansions"},
    "--count": STRUCTURE | {"list", "expansions", "random"},
    "--tables": WITH_FILTERS - {"draw", "count"}
    | {"show", "subalgebras", "congruences", "factors"},
    # Other lists have no two isomorphic algebras, or the repetitions are their point.
    "--unique": {"identify", "subalgebras", "congruences"},
    "--generated-by": {"subalgebras", "congruences", "filters"},
    # An automorphism keeps the constants in any case.
    "--no-constants": {"subalgebras", "homomorphisms"},
    "--proof": {"prove", "verify"},
}


def test_the_table_of_commands_against_options():
    """A new option that two commands share has to be entered, and so thought about for all."""
    found = {}
    for command in COMMANDS:
        for option in options_of(command):
            found.setdefault(option, set()).add(command)
    shared = {word: names for word, names in found.items() if word[0] == "-" and len(names) > 1}
    table = {word: commands for words, commands in TAKEN_BY.items() for word in words.split()}
    assert shared == table


@pytest.mark.parametrize(
    ("line", "same"),
    [
        ("count --size 3..5", "count 3..5"),
        ("count --up-to 5", "count 1..5"),
        ("list --size 4 --assume x!=-x", "list 4 --satisfies x!=-x"),
        (
            "list 4 --assume x!=-x --satisfies x^0=0",
            "list 4 --satisfies x!=-x --satisfies x^0=0",
        ),
        ("random --size 9 --seed 1", "random 9 --seed 1"),
        ("partitions --up-to 3", "partitions 1..3"),
        ("shapes --size 4", "shapes 4"),
        ("draw --size 3 --format dot", "draw 3 --format dot"),
        ("draw --up-to 2 --format dot", "draw 1..2 --format dot"),
        ("build --size 1..4 --format csv", "build --up-to 4 --format csv"),
        ("expansions --up-to 2 --axiom f(0)=0", "expansions --size 1..2 --axiom f(0)=0"),
        ("search --assume x!=-x", "search --satisfies x!=-x"),
        ("search x!=-x", "search --satisfies x!=-x"),
        ("search -x!=x 0!=1 --size 1..4", "search --satisfies -x!=x --satisfies 0!=1 --up-to 4"),
        ("expansions B2 f(0)=0", "expansions B2 --axiom f(0)=0"),
        ("expansions --size 2 f(0)=0 f(1)=1", "expansions --size 2 --axiom f(0)=0 --axiom f(1)=1"),
        ("entails --assume p --assume q p&q", "entails --premise p --premise q p&q"),
        ("prove --premise x^0=0 0=x^0", "prove --assume x^0=0 0=x^0"),
        ("congruences WK --bochvar", "congruences WK --keep J2"),
        ("show WK --tables", "show WK"),
    ],
)
def test_a_synonym_gives_the_same_answer(cli, line, same):
    result = cli(*shlex.split(line))
    assert result.status == 0
    assert result.out.split() == cli(*shlex.split(same)).out.split() != []


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("count 3 --size 4", "given twice"),
        ("count --size 3 --up-to 4", "given twice"),
        ("build --size 3..5", "--size 1..5"),
        ("count --up-to 0", "sizes start at 1"),
        ("draw --size WK -o a.svg", "--size takes a size"),
        ("draw -o a.svg", "give an algebra"),
        ("search x=x --size 3 --up-to 4", "given twice"),
        ("search x v y = y", "put each formula in quotes"),
        ("search absent", "cannot read absent"),
        ("search n=4.in", "cannot read n=4.in"),
        ("identify x=y", "is a formula, where a file is needed"),
        ("verify --proof x=y", "is a formula, where a file is needed"),
        ("show x=y", "it is a formula"),
        ("count x=y", "--satisfies"),
        ("shapes", "give a size"),
        ("count 4 --axiom d(x)", "--axiom is an option of prove, search and expansions"),
    ],
)
def test_a_word_that_cannot_be_honoured_is_refused(refused, line, message):
    assert message in refused(*line.split())


def test_lists_can_be_counted_and_shown_with_tables(cli):
    assert cli("list", 14, "--count", "--format", "json").rows == [{"count": 100}]
    assert cli("factors", "WK^2", "--count", "--format", "json").rows == [{"count": 2}]
    least, _ = cli("subalgebras", "WK", "--tables", "--format", "json").rows
    assert (least["id"], least["join"]) == ("2.1", [[0, 1], [1, 1]])
    assert cli("congruences", "WK", "--tables").out.count("join |") == 3


def test_the_same_words_are_keywords_in_python():
    law = "x' != x"
    assert catalogue.count(size=6, assume=law) == catalogue.count(6, satisfies=law)
    assert catalogue.counts(size="1..3") == catalogue.counts("1..3")
    found = catalogue.algebras(size=4, assume=law, satisfies="x ^ 0 = 0")
    assert [algebra.id for algebra in found] == ["4.1"]
    assert list(catalogue.shapes(size=4)) == list(catalogue.shapes(4))
    assert list(catalogue.partitions(size=4)) == list(catalogue.partitions(4))
    for arguments, keywords in (((), {}), ((3,), {"size": 4})):
        with pytest.raises(TypeError, match="size="):
            catalogue.count(*arguments, **keywords)


def test_a_file_that_exists_is_a_file_whatever_its_name(cli):
    Path("x=x").write_text("formulas(sos). x' != x. end_of_list.")
    assert cli("search", "x=x", "-oa.csv").status == 0
    assert "2.1" in Path("a.csv").read_text()


@pytest.mark.parametrize("class_", ["linear", "all"])
@pytest.mark.parametrize("sizes", ["3", "5", "3..6", "5..7"])
@pytest.mark.parametrize(
    "formulas",
    [
        {"assume": "x' != x"},
        {"fails": "x v (x ^ y) = x"},
        {"assume": "x = 0 | x = 1"},
        {"assume": "x' != x", "fails": "x v x' <= y v y' | y v y' <= x v x'"},
    ],
)
def test_a_search_of_some_sizes_finds_the_first_of_their_list(formulas, sizes, class_):
    found = catalogue.search(size=sizes, class_=class_, **formulas)
    first = next(iter(catalogue.algebras(sizes, class_=class_, **formulas)), None)
    assert (found.id, found.complete) == (first and first.id, True)
    assert f"at least {sizes[0]} elements" in found.conclusion
    covered = f"IBSL of {sizes.replace('..', ' to ')}"
    if first or found.impossible:  # Then the answer also holds for the larger sizes.
        covered = f"at least {sizes[0]}"
    assert f"{covered} elements" in " ".join(found.as_text().split())
