import re
import subprocess
from pathlib import Path

import pytest

import catalogue
from tests.support import needs


def pages(name):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
    log = subprocess.run(command, capture_output=True, check=True, timeout=120).stdout.decode()
    assert not re.findall("Overfull.*|Float too large.*", log)
    return int(re.search(r"Output written on \S+ \((\d+) page", log)[1])


@pytest.fixture
def figures():
    catalogue.draw("64.1", "wide.tex", plonka=True)
    catalogue.draw(catalogue.algebra("ibsl_" + "-".join("1" * 60)), "tall.tex")
    catalogue.draw(catalogue.algebras(6), "small.tex")
    catalogue.draw("14.11", "keyed.tex", congruences=True, labels=True)
    catalogue.draw(["14.11"] * 20, "long.tex")


@needs("pdflatex")
def test_tikz_fits_its_own_pages(figures):
    assert [pages(name) for name in ("wide", "tall", "small", "long")] == [1, 1, 1, 2]


@pytest.mark.slow
@needs("pdflatex")
@pytest.mark.parametrize(("options", "least"), [("a4paper", 3), ("a5paper,twocolumn,12pt", 4)])
def test_tikz_fits_the_text_of_a_paper(figures, options, least):
    Path("paper.tex").write_text(
        rf"\documentclass[{options}]{{article}}\usepackage{{tikz}}\begin{{document}}"
        r"\input{long}\clearpage"
        rf"\ifnum\value{{page}}>{least} \else\errmessage{{the sheet did not break}}\fi"
        r"\input{wide}\par\input{keyed}"
        r"\begin{figure}\centering\input{tall}\caption{Tall}\end{figure}"
        r"\begin{itemize}\item\input{wide}\end{itemize}"
        r"\begin{minipage}{2cm}\input{tall}\end{minipage}\par"
        r"\noindent\resizebox{2.5cm}{!}{\input{small}}\end{document}"
    )
    assert pages("paper") > least
