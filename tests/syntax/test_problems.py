"""Input files for Mace4 and --define: our answer is Mace4's, or a refusal that names the line."""

import re
from itertools import product
from pathlib import Path

import pytest

import catalogue
from catalogue.semantics.conditions import Conditions
from tests import naive
from tests.ladr import OUT_OF_TIME, Seeded, kept, run
from tests.support import CASES

AXIOMS = """x v x = x.  x v y = y v x.  x v (y v z) = (x v y) v z.  x'' = x.
x ^ y = (x' v y')'.  x ^ (x' v y) = x ^ y.  0 v x = x.  1 = 0'.  0 != 1.
"""
# The size of Mace4's first model, or None where it has none up to size 6.
ANSWERS = {
    **dict.fromkeys(["meet-order", "own-top", "own-relation", "nested-if", "term-list"], 3),
    **dict.fromkeys(["prolog-underscore", "own-function", "function-order"], 3),
    **{"list-named-theory": 3, "own-star": 2, "distinct": 4},
    **dict.fromkeys(["percent-in-label", "list-named-keep"]),
}
FAULTY_LINES = {"missing-stop": 7, "stray-formula": 1, "unclosed-if": 5}
OPERATIONS = {"*": 2, "+": 2, "d": 1, "f": 2, "c": 1, "top": 0, "bot": 0, "e": 0}
RELATIONS = {"<=": 2, "==": 2, "r": 2, "p": 1}
LARGEST = 5


def test_every_case_has_its_answer():
    assert {path.stem for path in (CASES / "search").iterdir()} == {*ANSWERS, *FAULTY_LINES}


@pytest.mark.parametrize(("name", "size"), ANSWERS.items())
def test_the_cases(name, size):
    result = catalogue.search(8, file=CASES / "search" / f"{name}.in")
    assert (result.algebra and result.algebra.n, result.valid) == (size, False)


@pytest.mark.parametrize(("name", "line"), FAULTY_LINES.items())
def test_a_fault_is_named_by_its_line(refused, name, line):
    assert f", line {line}: " in refused("search", "--up-to", 8, CASES / "search" / f"{name}.in")


def question(seed):
    """Definitions that are built on one another, an assumption and a goal."""
    generator = Seeded(seed)
    operations, relations, definitions = dict(naive.OPERATIONS), dict(naive.RELATIONS), []
    for symbol in generator.sample([*OPERATIONS, *RELATIONS], generator.randint(1, 5)):
        names = generator.sample("xyz", (OPERATIONS | RELATIONS)[symbol])
        if symbol in OPERATIONS:
            body = naive.term(generator, names, operations, 2)
            operations[symbol] = len(names)
        else:
            body = naive.formula(generator, names, operations, relations, 1)
            relations[symbol] = len(names)
        definitions.append(((symbol, *names), body))
    assumption, goal = (
        naive.formula(generator, ["x", "y"], operations, relations, 1) for _ in "ab"
    )
    return definitions, [assumption] * (seed % 2), goal


def written(definitions, generator, turn=False):
    found = []
    for head, body in generator.sample(definitions, len(definitions)):
        sides = [naive.text(head).removeprefix("("), naive.text(body)]
        sides[0] = sides[0][:-1] if sides[0].count(")") > sides[0].count("(") else sides[0]
        # Turned round, `f(x,y) = x * y` could as well define the other symbol.
        turned = turn and generator.random() < 0.3 and body[0] in "v^'"
        found.append(
            (" = " if head[0] in OPERATIONS else " <-> ").join(sides[:: -1 if turned else 1])
        )
    return found


def input_file(seed):
    definitions, assumptions, goal = question(seed)
    generator = Seeded(seed)
    lines = [*written(definitions, generator, True), *map(naive.text, assumptions)]
    endings = [".", ' # label("50%. off").', ". % x = y.", " # label(a) # label(b)."]
    own = "".join(f"{line}{generator.choice(endings)}\n" for line in lines)
    parts = [
        f"formulas(assumptions).\n{AXIOMS}end_of_list.\n",
        f"formulas({generator.choice(['sos', 'assumptions', 'mine'])}).\n{own}end_of_list.\n",
        f"formulas(goals).\n{naive.text(goal)}.\nend_of_list.\n",
        "if(Prover9).\nif(Mace4).\nend_if.\nformulas(sos).\nx = y.\nend_of_list.\nend_if.\n",
        "formulas(hints).\nx = y.\nend_of_list.\n",
    ]
    return "".join(generator.sample(parts, len(parts)))


@pytest.fixture(scope="module")
def small():
    return [a for a in catalogue.algebras(range(2, LARGEST + 1), class_="all") if a.zero != a.one]


def by_the_naive_evaluator(seed, algebras):
    definitions, assumptions, goal = question(seed)
    meanings = ((a, naive.meanings(a, definitions)) for a in algebras)
    return [
        a
        for a, known in meanings
        if all(naive.holds(assumed, known) for assumed in assumptions)
        and not naive.holds(goal, known)
    ]


def by_the_file(text, algebras):
    conditions = Conditions.parse([], [], problem=text)
    return [a for a in algebras if not conditions.impossible and conditions.match(a._system)]


@pytest.mark.slow
def test_generated_files_against_a_naive_evaluator(small):
    sizes = set()
    for seed in range(300):
        expected = by_the_naive_evaluator(seed, small)
        assert by_the_file(input_file(seed), small) == expected, input_file(seed)
        sizes.add(len(expected))
    assert {0, 1, 2, 3, len(small)} < sizes


def test_generated_options_against_a_naive_evaluator(small):
    for seed in range(100):
        definitions, assumptions, goal = question(seed)
        found = catalogue.algebras(
            range(1, LARGEST + 1),
            class_="all",
            define=written(definitions, Seeded(seed)),
            satisfies=["0 != 1", *map(naive.text, assumptions)],
            fails=naive.text(goal),
        )
        assert list(found) == by_the_naive_evaluator(seed, small), seed


@kept("mace4")
def has_model(text, size):
    status = run("mace4", f"-n{size}", f"-N{size}", "-t1", text=text).returncode
    return {0: True, 2: False, 5: OUT_OF_TIME}[status]


@kept("mace4")
def sizes_of_first_models(text, largest):
    log = run("mace4", "-n2", f"-N{largest}", "-t20", text=text).stdout
    return [int(size) for size in re.findall(r"interpretation\( (\d+),", log)]


def pinned(a):
    """Assumptions that leave Mace4 this algebra alone, with its constants as elements 0 and 1."""
    order = sorted(range(a.n), key=lambda x: (x != a.zero, x != a.one))
    lines = [f"{i}' = {order.index(a.neg[x])}." for i, x in enumerate(order)]
    for (i, x), (j, y) in product(enumerate(order), repeat=2):
        lines.append(f"{i} v {j} = {order.index(a.join[x][y])}.")
    return f"formulas(assumptions).\n{' '.join(lines)}\nend_of_list.\n"


@pytest.mark.ladr
def test_generated_files_against_mace4(small):
    """Mace4 can lose its way among Skolem functions. It then runs out of time, and says nothing."""
    decided = 0
    for seed in range(1000, 1100):
        text = input_file(seed)
        ours = by_the_file(text, small)
        for a in small:
            if (theirs := has_model(text + pinned(a), a.n)) == OUT_OF_TIME:
                break
            assert theirs == (a in ours), text
            decided += 1
    assert decided > 0.9 * 100 * len(small)


@pytest.mark.ladr
@pytest.mark.parametrize(("name", "size"), ANSWERS.items())
def test_the_answers_of_the_cases_are_mace4s(name, size):
    text = (CASES / "search" / f"{name}.in").read_text()
    assert sizes_of_first_models(text, 6) == ([size] if size else [])


def test_no_character_of_a_file_is_dropped_unread():
    text = f"formulas(assumptions).\n{AXIOMS}end_of_list.\nformulas(goals).\nx = y.\nend_of_list.\n"
    for at in range(text.index("\n") + 1, len(text)):
        damaged = f"{text[:at]} ] {text[at:]}"
        if re.match(r"\w*\)\.\nx = y", text[at:]):
            # Any name of a list is a name, and a list that is not called goals is assumed.
            assert Conditions.parse([], [], problem=damaged).holding[-1].text == "x = y"
        else:
            with pytest.raises(catalogue.InputError, match=r"^line \d+: "):
                Conditions.parse([], [], problem=damaged)


def test_a_symbol_that_is_constrained_and_not_defined(cli):
    goal = "formulas(goals).\nx <= x v y.\nend_of_list."
    Path("a.in").write_text(f"formulas(sos).\n{AXIOMS}x <= x.\nend_of_list.\n{goal}")
    notes = cli("search", "--up-to", 6, "a.in").err
    assert "the two readings can differ" in notes
    assert "Valid" not in notes


def notes_on(assumptions, head=""):
    text = f"{head} formulas(sos). {assumptions} end_of_list. formulas(goals). x = y. end_of_list."
    return list(Conditions.parse([], [], problem=text).vocabulary.notes)


def test_an_ordinary_file_has_no_note():
    head = "assign(max_seconds, 5). lex([v, ^]). formulas(hints). x = y. end_of_list."
    assert notes_on("x v x' = 1.", head) == []
    assert notes_on(AXIOMS) == []


def test_a_note_says_what_the_file_may_not_have_meant():
    (note,) = notes_on(AXIOMS.replace("x v x = x.", "").replace("x'' = x", "y = y''"))
    assert "also those that the file leaves out" in note
    (note,) = notes_on("x = x.", "list(usable). x = y. end_of_list.")
    assert "write formulas(usable)" in note
    with pytest.raises(catalogue.InputError, match="write prolog_style_variables"):
        notes_on("X = X.", "set(prolog_style_variable).")


@pytest.mark.ladr
def test_arrows_as_operations_against_mace4(small):
    """The arrow has a definition, so that Mace4 and we have one table to find."""
    outcomes = set()
    for seed in range(12):
        generator = Seeded(seed)
        precedence, style = generator.choice([(400, "infix"), (450, "infix_right"), (600, "infix")])
        left, right = (generator.choice(["x -> y", "(x -> y) -> x", "y' -> x'", "1"]) for _ in "ab")
        text = f"""op({precedence}, {style}, "->").
        formulas(sos). {AXIOMS} x -> y = x' v y. end_of_list.
        formulas(goals). {left} = {right} | x = x'. end_of_list.
        """
        ours = by_the_file(text, small)
        for a in small:
            assert has_model(text + pinned(a), a.n) == (a in ours), text
            outcomes.add(a in ours)
    assert outcomes == {True, False}
