"""Decorated names of operations."""

import pytest

from tests.formats.typed.documents import (
    samples,
    tex_neg,
)
from tests.formats.typed.styles import (
    STYLES,
)

MEETS = r"""
\wedge_w \land^{wk} \wedge_{\mathrm{WK}} \dot\wedge \tilde{\land} \mathbin{\wedge} \sqcap
\cap \& \curlywedge f_\wedge \textsc{and} x\wedge_{w}y \toprule[1pt]\land
\specialrule{1pt}{0pt}{0pt}\land
\rowcolor[gray]{.9}\land \Xhline{1pt}\land \addlinespace[2pt]\land \wand \op{\wedge} weak\_meet
\multicolumn{1}{c|}{\wedge} \text{Conjunction} \wedge^{\mathbf{A}} \bigwedge
\wedge' \wedge_{\sup} \barwedge \boldsymbol{\wedge}"""


@pytest.mark.parametrize("corner", MEETS.split())
def test_a_decorated_meet_is_a_meet(corner):
    preamble = "\\newcommand{\\wand}{\\mathbin{\\wedge_w}}\\def\\op#1{\\mathbin{#1}}\n"
    for s in samples("abcdef"):
        s.check(preamble + STYLES["array"](s.grid(corner, s.meet)) + tex_neg(s))
