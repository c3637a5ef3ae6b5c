"""Rows and proofs on a real A4 page."""

import subprocess
from pathlib import Path

import pytest

from tests.support import needs

WRITTEN = [
    ["count", "1..30"],
    ["count", "1..400"],
    ["list", 8, "--all", "--trivial", "0..1", "--format", "tabular"],
    ["congruences", "WK^2", "--format", "tabular"],
    ["congruences", "WK^2", "--count"],
    ["check", "WK", "x v x' = 1 & x != 0 -> x <= y | -(y < x) # label(a_b)"],
    ["growth", "--digits", 5],
    ["filters", "B4"],
    ["show", "WK^2", "--names", ",".join(f"value_{i}" for i in range(9))],
    ["prove", "x' = x -> y <= x", "--trivial", "0..1", "--proof", "proof.tex"],
]


@pytest.mark.slow
@needs("pdflatex")
def test_every_table_fits_an_a4_page(cli):
    for i, command in enumerate(WRITTEN):
        assert cli(*command, "-o", f"t{i}.tex").status == (command[0] == "check")
        assert "\\begin{" in Path(f"t{i}.tex").read_text().split("begin{document}")[1]
    inputs = "\n\n".join(
        f"\\input{{{name}}}" for name in [*map("t{}".format, range(len(WRITTEN))), "proof"]
    )
    head = r"\documentclass[a4paper]{article}\usepackage{graphicx,longtable}\begin{document}"
    Path("paper.tex").write_text(f"{head}\n{inputs}\n\\end{{document}}")
    for name in ("t0", "paper"):
        done = subprocess.run(
            ["pdflatex", "-halt-on-error", name],
            capture_output=True,
            text=True,
            errors="replace",
            timeout=100,
        )
        assert done.returncode == 0, done.stdout[-900:]
        assert "Overfull" not in done.stdout


@pytest.mark.parametrize(
    ("command", "note"),
    [
        ("count 4 -o a.ua", "this command has no format for .ua"),
        ("count 4 -o a.xlsx", "no format for .xlsx"),
        ("show WK -o a.svg", "no format for .svg"),
        ("count 4 --format csv -o a.json", "although it ends in .json"),
        ("prove x=x --proof a.pdf", "proofs have no format .pdf"),
    ],
)
def test_a_suffix_is_never_ignored_in_silence(cli, command, note):
    assert note in cli(*command.split()).err
    assert "format" not in cli("count", 4, "-o", "a.txt").err
