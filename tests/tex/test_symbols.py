"""Every symbol that we read is typeset, reads back, and is never enlarged."""

import re
import subprocess
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import catalogue
from catalogue.formats.latex import unescape
from catalogue.tex.documents import document, escape
from catalogue.tex.symbols import ACCENTS, spellings
from tests.support import ROOT, needs

# The code that reads formulas and names. A symbol that is added to it has to be typeset too.
READERS = ["syntax", "semantics", "ibsl/names.py", "arguments/spelling.py", "formats/typed/tex.py"]
ACCENTED = [f"{base}{mark}" for base in "0bα" for mark in ACCENTS]


def symbols_of_the_readers():
    paths = [ROOT / "catalogue" / name for name in READERS]
    files = [file for path in paths for file in (path.rglob("*.py") if path.is_dir() else [path])]
    return {c for file in files for c in file.read_text(encoding="utf-8") if not c.isascii()}


def compiled(name):
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
    done = subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=100)
    assert done.returncode == 0, done.stdout[-900:]
    return Path(name).with_suffix(".log").read_text(errors="replace")


def test_no_symbol_that_we_read_is_shown_by_its_number():
    symbols = symbols_of_the_readers()
    assert set("≈≉⩽⟷½∀") <= symbols
    symbols |= {*"⊔⊓∼ᶜ□◇⟹⟺⊢⊨∎₀₉ᵢ⁰ⁿΓΩϕāᾱł¾𝔹", *"\u02b9\u02bc\u02ca\u0374", *ACCENTED}
    assert [symbol for symbol in symbols if "[U+" in escape(symbol)] == []
    assert escape("中") == "[U+4E2D]"


@needs("pdflatex")
def test_every_spelling_compiles_with_no_package_of_symbols():
    glyphs = [*spellings(), *ACCENTED, *map(chr, range(33, 127))]
    lines = [f"{escape(glyph)}\n" for glyph in glyphs]
    Path("all.tex").write_text("".join(document(lines, "graphicx")), encoding="utf-8")
    log = compiled("all.tex")
    assert "Missing character" not in log
    assert "invalid in math mode" not in log


def test_every_spelling_reads_back():
    assert [c for c in [*spellings(), *ACCENTED] if unescape(escape(c)) != c] == []


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.text(st.sampled_from([*'a1 \\{}"_^≤⩽□₁āé中', *ACCENTS]), max_size=6))
def test_any_text_reads_back(text):
    assert unescape(escape(text)) == text


@pytest.mark.parametrize(
    ("written", "name"),
    [("[U+2248]", "≈"), (r'"a\symbol{92}"', '"a\\"'), ("0[U+0304]", "0\u0304"), (r"\foo{a}", None)],
)
def test_what_earlier_releases_wrote_reads_back(written, name):
    assert unescape(written) == name


def test_a_formula_in_a_row(cli):
    written = cli("check", "WK", "x ∨ y ≈ y ∨ x", "--format", "latex").out
    assert r"\approx" in written


@needs("pdflatex")
@pytest.mark.parametrize(
    ("name", "shrinks"), [("½", False), ("i" * 18, False), ("W" * 40, True), ("⟹" * 12, True)]
)
def test_a_table_is_shrunk_to_fit_and_never_enlarged(cli, name, shrinks):
    assert cli("show", "WK", "--names", f"0,1,{name}", "-o", "wk.tex").status == 0
    (found,) = catalogue.identify_text(Path("wk.tex").read_text(encoding="utf-8"))
    assert name in found.original.names
    # The log then has every box of the page, and the matrix of each that is scaled.
    head = r"\documentclass{article}\usepackage{graphicx}\showoutput\begin{document}"
    Path("paper.tex").write_text(head + r"\input{wk}\end{document}")
    log = compiled("paper.tex")
    scales = [float(scale) for scale in re.findall(r"\\pdfsetmatrix\{([\d.]+)", log)]
    assert all(scale <= 1 for scale in scales)
    assert any(scale < 1 for scale in scales) == shrinks
