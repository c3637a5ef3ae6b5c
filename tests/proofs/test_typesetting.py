"""The three formats show the same proof, and the user's names stay text in each."""

import re
import subprocess
from io import BytesIO
from unicodedata import normalize
from xml.etree import ElementTree

import pytest

import catalogue
from catalogue.proofs.typesetting.html import STYLES, style_sheet
from catalogue.questions.saved_proofs import save_proofs
from tests.proofs.test_prose import PRESERVES_MEETS, WORDINGS, named_theorems
from tests.support import needs, process

ODD_NAMES = b"""
formulas(sos). my_f(x v x1) = my_f(x) v my_f(x1) # label("<b>50_$&"). a$b @ x = x. end_of_list.
formulas(goals). my_f(a$b @ (x v y)) = my_f(y) v my_f(x). end_of_list."""


@pytest.fixture(scope="module")
def proofs():
    found = [catalogue.prove(row["goal"], row["assume"]).proof for row in named_theorems()]
    found += [catalogue.prove(goal, old, **options).proof for goal, old, options, _ in WORDINGS]
    wide = " v ".join(f"f(x{i}' ^ y)" for i in range(9))
    found.append(catalogue.prove(f"f(f({wide})'') = f({wide})", axiom="f(f(x)) = f(x)").proof)
    return [*found, catalogue.prove_file(BytesIO(ODD_NAMES))[0].proof]


def test_the_latex_is_what_an_author_would_type():
    proof = catalogue.prove("x ^ y = x -> f(x) ^ f(y) = f(x)", axiom=PRESERVES_MEETS).proof
    assert proof.as_latex().endswith(
        "\\end{theorem}\n\n"
        "\\begin{proof}\n"
        "Suppose that $x \\wedge y = x$. Then\n"
        "\\begin{align*}\n"
        "  f(x) \\wedge f(y) &= f(x \\wedge y) && \\text{by (A1)} \\\\\n"
        "  &= f(x) && \\text{by the hypothesis.} \\qedhere\n"
        "\\end{align*}\n"
        "\\end{proof}\n"
    )


@needs("pdflatex")
@pytest.mark.parametrize(
    "preamble",
    [None, "", r"\usepackage{amsmath,amssymb,amsthm}\newtheorem{theorem}{Theorem}[section]"],
    ids=["alone", "in a bare paper", "in a paper with its own theorems"],
)
def test_the_latex_compiles(proofs, tmp_path, preamble):
    save_proofs(proofs, tmp_path / "proofs.tex")
    paper = (
        rf"\documentclass{{article}}{preamble}\begin{{document}}\input{{proofs}}\end{{document}}"
    )
    (tmp_path / "paper.tex").write_text(paper)
    command = ["pdflatex", "-halt-on-error", "proofs" if preamble is None else "paper"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-900:]
    if preamble is None:
        assert "Overfull" not in done.stdout


def letters(text):
    return re.sub(r"[^a-zA-Z0-9∨∧¬=≠≤∎]", "", normalize("NFKC", text))


def test_the_html_has_the_words_and_symbols_of_the_text(proofs):
    for proof in proofs:
        page = ElementTree.fromstring(proof.as_html())
        assert letters("".join(page.itertext())) == letters(proof.text)
        assert not any({"src", "href"} & set(element.attrib) for element in page.iter())
        assert "style=" not in proof.as_html(inline_styles=False)
    assert "<b>50" in proofs[-1].text
    assert "<b>50" not in proofs[-1].as_html()
    assert all(f".{name} " in style_sheet() for name in STYLES)


def test_a_stream_without_the_symbols_gets_ascii(proofs, monkeypatch):
    assert all(proof.as_text(ascii_only=True).isascii() for proof in proofs)
    monkeypatch.setenv("PYTHONIOENCODING", "ascii")
    assert (
        "In every IBSL, x v x' = x' v x."
        in process("prove", "x v x' = x' v x", "--proof", "-").stdout
    )
