"""Mace4's style tabular, alone and in a log."""

import re
from pathlib import Path

import pytest

import catalogue
from tests.formats import ladr_styles
from tests.formats.model_files import TEXTS, ids
from tests.ladr import fingerprint, kept, run
from tests.support import CASES


@pytest.mark.parametrize("width", [2, 4])
def test_tabular_entries_that_run_together(width):
    def tabular(algebra):
        def row(values):
            return "".join(f"{value:{width}}" for value in values) + "\n"

        text = f"% Interpretation of size {algebra.n}\n\n v : \n   |{row(range(algebra.n))}"
        text += "".join(f"{x:2} |{row(values)}" for x, values in enumerate(algebra.join))
        return f"{text}\n ' : \n    {row(range(algebra.n))}    {row(algebra.neg)}"

    for id in ("11.3", "14.11", "100.12345"):
        assert ids(tabular(catalogue.algebra(id))) == [id]
    with pytest.raises(catalogue.InputError, match="use the style standard"):
        ids(tabular(catalogue.algebra("101.1")))


def joins(text):
    return [list(map(list, found.original.join)) for found in catalogue.identify_text(text)]


@kept("mace4")
def first_models(problem, n):
    """Mace4's first models, and a digest of the part of its tabular log that holds them."""
    command = ["mace4", f"-n{n}", f"-N{n}", "-m8"]
    standard = run(*command, text=problem).stdout
    tabular = run(*command, "-P0", "-p1", text=problem).stdout
    assert joins(tabular) == joins(standard)
    printed = re.search(r"(?s)(=+ DOMAIN SIZE.*?)\n=+ STATISTICS", tabular)[1]
    return ladr_styles.models_in(standard), fingerprint(printed)


@pytest.mark.ladr
@pytest.mark.parametrize("n", [2, 5, 11, 12])
def test_mace4s_tabular_log_holds_the_models_of_its_standard_one(n):
    problem = (CASES / "search" / "function-order.in").read_text().partition("formulas(goals)")[0]
    problem += "formulas(sos). g(x,y,z) = x v (y ^ z). r(x,y) <-> x v y = y. a = 0. end_of_list."

    models, digest = first_models(problem, n)
    printed = ladr_styles.tabular_log(models)
    assert fingerprint(printed) == digest
    log = ladr_styles.banner("Mace4") + printed + ladr_styles.banner("STATISTICS")
    log += "Process 1 exit (max_models)\n"
    theirs = [entries for model in models for name, _, entries in model if name == "v"]
    assert joins(log) == [ladr_styles.rows_of(entries, n) for entries in theirs] != []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (TEXTS["tabular"].replace("1 | 1 1 2", "1 | 1 1"), "line 10: ragged table"),
    ],
    ids=lambda value: value[-30:],
)
def test_bad_files(refused, text, message):
    Path("f").write_text(text)
    assert message in refused("identify", "f")
