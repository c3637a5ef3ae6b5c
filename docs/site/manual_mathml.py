"""Turn LaTeX into MathML while the site is built.

Browsers typeset MathML themselves, so the site needs no script and no font from another host.
"""

import re

from docutils import nodes
from latex2mathml.converter import convert
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

logger = logging.getLogger(__name__)


def mathml(formula: nodes.Element, display: str) -> str:
    markup: str = convert(formula.astext(), display=display)
    # The converter does not refuse a command that it does not know, but copies it.
    for command in re.findall(r"\\[A-Za-z]+", markup):
        logger.warning("unknown LaTeX command %s", command, location=formula)
    return markup


def write_inline(writer: HTML5Translator, formula: nodes.math) -> None:
    writer.body.append(mathml(formula, "inline"))
    raise nodes.SkipNode


def write_displayed(writer: HTML5Translator, formula: nodes.math_block) -> None:
    writer.body.append(f'<div class="formula">{mathml(formula, "block")}</div>\n')
    raise nodes.SkipNode


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_html_math_renderer("mathml", (write_inline, None), (write_displayed, None))
    return {"parallel_read_safe": True}
