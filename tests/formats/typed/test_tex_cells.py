"""The markup in the cells of LaTeX."""

import pytest

from tests.formats.typed.documents import (
    one,
)
from tests.formats.typed.styles import (
    STYLES,
)


@pytest.mark.parametrize(
    ("cells", "names"),
    [
        (r"\mathfrak{f} \mathscr{U} \mathbb{T}", "f U T"),
        (r"\mathds{0} \sfrac{\mathbf{1}}{\mathbf{2}} \mathbbm{1}", "0 1/2 1"),
        (r"\pmb{0} {1\over2} {\bfseries1}", "0 1/2 1"),
        (r"\emph{a} \nicefrac{a}{b_{1}} \textsl{b}", "a a/b_1 b"),
        (r"\Gamma \vartheta \bar{a}", "Γ θ ā"),
        (r"\mathbf{a} a \mathfrak{a}", "bf.a a frak.a"),
        (r"\zero \half \textcolor{red}{1}", "0 1/2 1"),
    ],
)
def test_alphabets_and_fractions(cells, names):
    f, u, t = cells.split()
    rows = [["v", f, u, t], [f, f, u, t], [u] * 4, [t, t, u, t], ["neg", t, u, f]]
    preamble = "\\newcommand\\zero{\\mathsf{0}}\\newcommand{\\half}{\\tfrac{1}{2}}"
    assert one(preamble + STYLES["tabular"](rows)).names == tuple(names.split())
