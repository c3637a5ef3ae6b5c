import csv
import io
import json
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import pytest

import catalogue
from tests import oracles
from tests.formats import ladr_styles
from tests.ladr import fingerprint, kept
from tests.support import needs

IDS = ("1.1", "2.2", "3.1", "14.11", "20.3")


def run(*command, text=""):
    done = subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def latex(name):
    return run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", name)


def test_csv_holds_the_tables(cli):
    rows = list(csv.DictReader(io.StringIO(cli("show", *IDS, "--format", "csv").out)))
    assert tuple(row["id"] for row in rows) == IDS
    for row in rows:
        assert oracles.is_ibsl(
            {k: json.loads(row[k]) for k in ("join", "meet", "neg", "zero", "one")}
        )


def test_uacalc_has_one_root_and_no_space_before_a_comma(cli):
    one, several = (cli("show", *ids, "--format", "uacalc").out for ids in (IDS[:1], IDS))
    assert ElementTree.fromstring(one).tag == "algebra"
    assert len(ElementTree.fromstring(several).findall("algebra/basicAlgebra")) == len(IDS)
    assert " ," not in several


@needs("gap")
def test_gap_reads_the_export(cli):
    cli("show", *IDS, "--format", "gap", "-o", "a.g")
    script = """Read("a.g");
        for a in IBSLs do
          Print(a.id, " ", a.one = a.neg[a.zero] and a.join[a.zero] = [1..a.size]
            and IsAssociative(MagmaByMultiplicationTable(a.meet)), "\\n");
        od;"""
    assert run("gap", "-q", "-b", "-A", text=script).split("\n")[-6:-1] == [
        f"{i} true" for i in IDS
    ]


@kept("isofilter", "interpformat")
def distinct_models(text, styles):
    """The models that isofilter keeps, and a digest of them as printed in each style."""
    distinct = run("isofilter", text=text)
    printed = {style: run("interpformat", style, text=distinct) for style in styles}
    digests = {style: fingerprint(printed[style]) for style in styles}
    return ladr_styles.models_in(printed["standard"]), digests


@pytest.mark.ladr
def test_mace4s_tools_read_the_export(cli):
    exported = cli("show", *IDS, *IDS, "--format", "mace4").out
    styles = ("standard", "standard2", "portable", "tabular")
    models, digests = distinct_models(exported, styles)
    for style in styles:
        text = getattr(ladr_styles, style)(models)
        assert fingerprint(text) == digests[style], style
        assert tuple(found.id for found in catalogue.identify_text(text)) == IDS


@needs("pdflatex")
def test_latex_and_tikz_compile_alone_and_inside_a_paper(cli):
    cli("show", *IDS, "--format", "latex", "-o", "tables.tex")
    cli("draw", *IDS, "--labels", "-o", "figure.tex")
    cli("draw", *IDS, "--dual", "-o", "forest.tex")
    Path("paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\begin{document}"
        r"\input{tables}\input{forest}\typeout{still here}\end{document}"
    )
    assert "Output written" in latex("tables.tex")
    assert "(1 page" in latex("figure.tex")
    assert "still here" in latex("paper.tex")


@needs("dot")
@pytest.mark.parametrize("options", [(), ("--dual",), ("--labels",)])
def test_graphviz_reads_the_picture(cli, options):
    assert ">14.11<" in run("dot", "-Tsvg", text=cli("draw", *IDS, "--format", "dot", *options).out)


@pytest.mark.slow
@needs("dot")
@needs("pdflatex")
def test_a_large_sheet_fits_graphviz_and_tex(cli, refused):
    assert ">14.100<" in run("dot", "-Tsvg", text=cli("draw", 14, "--format", "dot").out)
    assert cli("draw", 18, "-o", "sheet.tex").status == 0
    assert " pages, " in latex("sheet.tex")
    chains = ["ibsl_" + "-".join("2" * 256) + "_m" + "-".join("0" * 255)] * 20
    options = ("--dual", "--labels", "--no-captions")
    assert "TeX's memory" in refused("draw", *chains, *options, "-o", "sheet.tex")
