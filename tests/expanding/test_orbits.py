"""The listing of expansions, held to brute force with Burnside's lemma, and to Mace4."""

import re
from itertools import permutations, product

import pytest

import catalogue
from catalogue import algebra, expansions
from catalogue.expanding import orbits, symmetries
from catalogue.ibsl.axioms import AXIOMS
from tests import naive
from tests.expanding.generated_theories import ARITIES, meanings, theory
from tests.formats import ladr_styles
from tests.ladr import kept, run

BOX = ["f(1) = 1", "f(x ^ y) = f(x) ^ f(y)"]


def by_burnside(a, names, axioms):
    """The mean number of solutions that an automorphism fixes."""
    cells = [(x, at) for x in names for at in product(range(a.n), repeat=ARITIES[x])]
    pairs = list(product(range(a.n), repeat=2))
    group = [
        g
        for g in permutations(range(a.n))
        if all(
            g[a.join[x][y]] == a.join[g[x]][g[y]] and g[a.neg[x]] == a.neg[g[x]] for x, y in pairs
        )
    ]
    known, fixed = naive.meanings(a), 0
    for values in product(*[range(2 if x in "dr" else a.n) for x, _ in cells]):
        table = dict(zip(cells, values, strict=True))
        known |= {x: lambda *at, x=x, table=table: table[x, at] for x in names}
        if all(naive.holds(each, known) for each in axioms):
            fixed += sum(
                all(
                    table[x, tuple(g[y] for y in at)] == (v if x in "dr" else g[v])
                    for (x, at), v in table.items()
                )
                for g in group
            )
    return fixed / len(group)


@pytest.mark.parametrize("seed", range(40))
def test_generated_axioms_against_brute_force(seed):
    names, axioms = theory(seed)
    ids = {"g": ["2.1", "2.2"], "r": ["2.1", "3.1"], "fd": ["3.1", "3.2"]}.get(
        names, ["4.1", "4.5"]
    )
    for a in map(algebra, ids):
        found = list(iter(expansions(a, list(map(naive.text, axioms)))))
        assert len(found) == len(set(found)) == by_burnside(a, names, axioms)
        assert all(naive.holds(axiom, meanings(each)) for each in found[:9] for axiom in axioms)


def test_the_order_depends_on_nothing(monkeypatch):
    def rows(axioms, **how):
        return [(each.id, each.operations["f"]) for each in expansions(axiom=axioms, size=5, **how)]

    expected = rows(BOX)
    assert expected == sorted(expected)
    assert rows(BOX[::-1], jobs=2) == expected
    monkeypatch.setattr(orbits, "_FEW_SOLUTIONS", 3)
    monkeypatch.setattr(orbits, "_PREFIXES_PER_SOLVER", 7)
    monkeypatch.setattr(symmetries, "_BROKEN_SYMMETRIES", 0)
    monkeypatch.setattr("catalogue.questions.expansions._SENT_ROWS", 5)
    assert rows(BOX) == expected


def mace4_input(texts):
    """The axioms of IBSLs and these, with names for 0 and 1, which Mace4 would keep apart."""
    formulas = " ".join(f"{text}." for text in [*AXIOMS.values(), *texts])
    formulas = re.sub(r"(?<![a-z])0", "bot", formulas).replace("1", "top")
    return f"formulas(sos). {formulas} end_of_list."


def algebras_in(text, symbols):
    """The isomorphism classes of the models in Mace4's format, with these added symbols."""
    if "interpretation" not in text:
        return set()
    return {found.algebra for found in catalogue.identify_text(text, keep=symbols)}


@kept("mace4", "get_interps", "isofilter")
def distinct_models(problem, n, names):
    """Those of the added symbols that Mace4's models have, and one model of each class."""
    log = run("mace4", f"-n{n}", f"-N{n}", "-m-1", text=problem).stdout
    symbols = [name for name in names if re.search(rf"(function|relation)\({name}\b", log)]
    compared = " ".join(["v", "'", *symbols])
    models = run("get_interps", text=log).stdout
    distinct = run("isofilter", "check", compared, "output", compared, text=models).stdout
    assert algebras_in(log, symbols) == algebras_in(distinct, symbols)
    return symbols, ladr_styles.models_in(distinct)


@pytest.mark.ladr
@pytest.mark.parametrize("seed", range(18))
def test_generated_axioms_against_mace4_and_isofilter(seed):
    names, axioms = theory(seed)
    texts = list(map(naive.text, axioms))
    n = 2 if names in ("g", "r") else 3
    symbols, theirs = distinct_models(mace4_input(texts), n, names)
    ours = list(expansions(axiom=texts, size=n))
    # Mace4 drops a symbol whose axioms say nothing, so we compare the reducts to those it kept.
    reducts = algebras_in(catalogue.export(ours, "mace4"), symbols) if ours else set()
    assert algebras_in(ladr_styles.standard(theirs, relations=("d", "r")), symbols) == reducts
    assert len(theirs) == len(reducts)
    if len(symbols) == len(names):
        assert reducts == set(ours)
        assert len(reducts) == len(ours)
