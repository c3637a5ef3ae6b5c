"""Tables that are not an IBSL are used as they are: no law of IBSLs is applied to them."""

import pickle
import warnings
from itertools import product
from pathlib import Path

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import catalogue

JOIN = "v 0 n 1\n0 0 n 1\nn n n 1\n1 1 1 1\n\n"
MEET = "^ 0 n 1\n0 0 0 0\nn 0 n n\n1 0 n 1\n\n"
NEG = "x ¬x\n0 1\nn n\n1 0\n\n"
LUKASIEWICZ = "→ 0 n 1\n0 1 1 1\nn n 1 1\n1 0 n 1\n\n"
SIGNS = {"join": "v", "meet": "^"}
CONNECTIVES = {"join": "|", "meet": "&", "implies": "->", "iff": "<->"}


@st.composite
def random_tables(draw):
    n = draw(st.integers(2, 4))
    element = st.integers(0, n - 1)
    row = st.lists(element, min_size=n, max_size=n)
    table = st.lists(row, min_size=n, max_size=n)
    kinds = {"join": table, "meet": table, "neg": row, "zero": element, "one": element, "f": row}
    return draw(st.fixed_dictionaries(kinds))


def terms(binary):
    def compound(parts):
        unary = st.tuples(st.sampled_from(["neg", "f"]), parts)
        return st.tuples(st.sampled_from(list(binary)), parts, parts) | unary

    return st.recursive(
        st.sampled_from(["x", "y", "z", "x", "y", "0", "1"]), compound, max_leaves=6
    )


def text(term, signs):
    if isinstance(term, str):
        return term
    kind, *parts = term
    if kind in signs:
        return "(" + f" {signs[kind]} ".join(text(part, signs) for part in parts) + ")"
    return f"{'-' if kind == 'neg' else 'f'}({text(parts[0], signs)})"


def naive(term, tables, at):
    """The value of a term by its definition, with no code of the package."""
    if isinstance(term, str):
        return (at | {"0": tables["zero"], "1": tables["one"]})[term]
    kind, *parts = term
    if kind == "implies":
        return naive(("join", ("neg", parts[0]), parts[1]), tables, at)
    if kind == "iff":
        return naive(("meet", ("implies", *parts), ("implies", *parts[::-1])), tables, at)
    value = tables[kind]
    for part in parts:
        value = value[naive(part, tables, at)]
    return value


def assignments(tables):
    values = product(range(len(tables["neg"])), repeat=3)
    return [dict(zip("xyz", triple, strict=True)) for triple in values]


def not_an_ibsl(tables):
    with warnings.catch_warnings(action="ignore"):
        found = catalogue.any_algebra(tables)
    assume(isinstance(found, catalogue.TableAlgebra))
    return found


@given(random_tables(), terms(CONNECTIVES))
def test_values_against_a_naive_evaluator(tables, term):
    rows = not_an_ibsl(tables).evaluate(text(term, CONNECTIVES))
    assert len(list(rows)) == len(tables["neg"]) ** len(rows.variables)
    for *values, value in rows:
        assert value == naive(term, tables, dict(zip(rows.variables, values, strict=True)))


@given(random_tables(), st.lists(terms(SIGNS), min_size=4, max_size=4))
def test_sentences_against_a_naive_evaluator(tables, sides):
    algebra, (a, b, c, d) = not_an_ibsl(tables), (text(side, SIGNS) for side in sides)

    def equal(first, at):
        return naive(sides[first], tables, at) == naive(sides[first + 1], tables, at)

    identity = algebra.check(f"{a} = {b}")
    assert identity.holds == all(equal(0, at) for at in assignments(tables))
    assert identity.holds or not equal(0, identity.witness)
    implication = all(equal(2, at) for at in assignments(tables) if equal(0, at))
    assert algebra.check(f"{a} = {b} -> {c} = {d}").holds == implication
    elements = range(len(tables["neg"]))
    mixed = all(
        any(equal(0, at | {"y": y}) and not equal(2, at | {"y": y}) for y in elements)
        for at in assignments(tables)
    )
    assert algebra.check(f"exists y ({a} = {b} & {c} != {d})").holds == mixed


@given(random_tables(), st.lists(terms(CONNECTIVES), min_size=1, max_size=3), st.data())
def test_consequence_against_a_naive_evaluator(tables, formulas, data):
    designated = data.draw(st.sets(st.integers(0, len(tables["neg"]) - 1)))

    def refutes(at):
        *premises, conclusion = (naive(term, tables, at) in designated for term in formulas)
        return all(premises) and not conclusion

    *premises, conclusion = (text(term, CONNECTIVES) for term in formulas)
    found = not_an_ibsl(tables).entails(premises, conclusion, designated=designated)
    assert found.valid == (not any(map(refutes, assignments(tables))))
    assert found or refutes({name: int(value) for name, value in found.countermodel.items()})


@pytest.mark.parametrize(
    "law",
    [
        "x v x = x",
        "x v y = y v x",
        "x ^ y = y ^ x",
        "x v (y v z) = (x v y) v z",
        "x'' = x",
        "x ^ y = (x' v y')'",
        "0 v x = x",
        "1 = 0'",
    ],
)
def test_no_law_of_ibsls_is_taken_for_granted(law):
    minus = [[(x - y) % 3 for y in range(3)] for x in range(3)]
    tables = {"join": minus, "meet": minus, "neg": [1, 2, 0], "zero": 0, "one": 2}
    assert not catalogue.any_algebra(tables).check(law)


@pytest.mark.parametrize(
    ("sentence", "message"),
    [
        ("x ^ y = x", "no meet"),
        ("x v 0 = x", "no constant 0"),
        ("x v 1 = x", "no constant 1"),
        ("x v y v z = x", "needs brackets"),
        ("x <= x", "not an order"),
        ("x ≰ y", "not an order"),
        ("J2(x) = x", "no Bochvar algebra"),
    ],
)
def test_what_the_tables_do_not_give_is_refused(sentence, message):
    minus = catalogue.any_algebra({"join": [[0, 2, 1], [1, 0, 2], [2, 1, 0]], "neg": [0, 2, 1]})
    with pytest.raises(catalogue.InputError, match=message):
        minus.check(sentence)
    assert minus.check("x <= x", define="x <= y <-> x v y = x v x")


def test_the_logics_of_strong_kleenes_tables(cli, refused):
    Path("sk").write_text(JOIN + MEET + NEG, "utf-8")
    excluded_middle, explosion = ["p | -p"], ["--premise", "p", "--premise", "-p", "q"]
    for designated, statuses in (("1", [1, 0]), ("1,n", [0, 1])):  # K3, and LP.
        matrix = "entails", "--in", "sk", "--designated", designated
        assert [cli(*matrix, *asked).status for asked in (excluded_middle, explosion)] == statuses
    assert "--designated" in refused("entails", "--in", "sk", "p")
    assert "no element 'b'" in refused("entails", "--in", "sk", "--designated", "b", "p")
    assert "not an IBSL" in refused("check", "sk", "--quasivariety", "WK")


def test_check_and_evaluate_say_that_the_tables_are_not_an_ibsl(cli):
    Path("sk").write_text(JOIN + MEET + NEG, "utf-8")
    laws = "x v (x ^ y) = x", "x ^ x' <= y v y'", "x v y v 0 = y v x", "x v x' = 1"
    checked = cli("check", "sk", *laws, "--format", "json")
    assert [row["holds"] for row in checked.rows] == [True, True, True, False]
    assert (checked.status, checked.rows[-1]["witness"]) == (1, {"x": "n"})
    value = cli("evaluate", "sk", "x v 1", "--at", "x=n", "--format", "json")
    assert value.rows == [{"x": "n", "value": "1"}]
    assert checked.err.count("not an IBSL: I6") == value.err.count("not an IBSL: I6") == 1
    assert cli("check", "sk", "x v x' = 1", "--format", "text").out.startswith("False.")


@pytest.mark.parametrize("arrow", ["->", "→", r"\to"])
def test_an_arrow_means_its_own_table(cli, refused, arrow):
    in_latex = (
        r"\begin{array}{c|ccc} \to&0&n&1\\ 0&1&1&1\\ n&n&1&1\\ 1&0&n&1 \end{array} "
        r"\begin{array}{c|c} &\neg\\ 0&1\\ n&n\\ 1&0 \end{array}"
    )
    for tables in (JOIN + MEET + NEG + LUKASIEWICZ, in_latex, LUKASIEWICZ + NEG):
        Path("l3").write_text(tables, "utf-8")
        assert cli("entails", "--in", "l3", "--designated", "1", f"p {arrow} p").status == 0
    assert "no join" in refused("evaluate", "l3", "p | q")
    assert "no join" in refused("evaluate", "l3", "p <-> q")


def test_a_material_arrow_beside_a_table_of_another_name_is_noted(cli):
    Path("l3").write_text(JOIN + MEET + NEG + LUKASIEWICZ.replace("→", "imp"), "utf-8")
    matrix = "entails", "--in", "l3", "--designated", "1"
    material = cli(*matrix, "p -> p")
    assert (material.status, "write its name: imp" in material.err) == (1, True)
    assert cli(*matrix, "imp(p, p)").status == 0


def test_a_numbered_element_is_not_taken_for_the_top():
    chain = range(3)
    tables = {
        "join": [[max(x, y) for y in chain] for x in chain],
        "meet": [[min(x, y) for y in chain] for x in chain],
    }
    lattice = pickle.loads(pickle.dumps(catalogue.any_algebra(tables)))
    assert lattice.check("x ^ 0 = 0")
    with pytest.raises(catalogue.InputError, match="no constant 1"):
        lattice.check("x v 1 = 1")
    assert lattice.evaluate("x ^ y", {"x": "e1", "y": 2}).value == 1


def test_an_ibsl_is_still_an_algebra():
    Path("wk").write_text(catalogue.export("WK", "table"))
    assert [catalogue.any_algebra(name).id for name in ("wk", "WK", "wk x B2")] == [
        "3.1",
        "3.1",
        "6.1",
    ]
