r"""TeX files that compile by themselves, and that another document can also \input."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import normalize

_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma "
    "sigma tau upsilon phi chi psi omega"
)
MACROS = {name: chr(code) for code, name in enumerate(_GREEK.split(), ord("α")) if name != "o"} | {
    "vee": "∨",
    "wedge": "∧",
    "neg": "¬",
    "top": "⊤",
    "bot": "⊥",
    "times": "×",
    "cdot": "·",
    "infty": "∞",
    "emptyset": "∅",
}
"""The characters that commands of TeX's mathematical mode stand for."""
_MATHEMATICAL = {c: f"\\{name}" for name, c in MACROS.items()} | {c: c for c in "<>|"}
_MATHEMATICAL["½"] = r"\frac12"
_SPECIAL = str.maketrans(
    {c: f"\\{c}" for c in "#$%&_{}"} | {c: f"\\symbol{{{ord(c)}}}" for c in "\\^~"}
)


def escape(text: str) -> str:
    """Any text, as text for pdfLaTeX. A character that its fonts lack shows its number."""
    return "".join(map(_character, text))


def _character(c: str) -> str:
    if c in _MATHEMATICAL:
        return rf"\ensuremath{{{_MATHEMATICAL[c]}}}"
    if c.isascii():
        return c.translate(_SPECIAL) if c.isprintable() else " "
    # LaTeX makes these from a letter and an accent, in any font.
    simple = re.fullmatch("[a-zA-Z][\u0300-\u0303\u0308\u030c\u0327]", normalize("NFD", c))
    return c if simple and ord(c) < 0x180 else f"[U+{ord(c):04X}]"


def document(body: Iterable[str], package: str, preamble: str = "") -> Iterator[str]:
    # LaTeX sets \@nodocument to \relax at \begin{document}.
    yield (
        f"% Compile this file, or \\input it in a document that loads the package {package}.\n"
        "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\n"
        "  \\let\\catalogueend\\relax\\csname @gobble\\expandafter\\endcsname\n"
        "\\else\n"
        "  \\def\\catalogueend{\\end{document}}\\csname @firstofone\\expandafter\\endcsname\n"
        f"\\fi{{\\documentclass{{article}}\\usepackage{{{package}}}{preamble}\\begin{{document}}}}%\n"
    )
    yield from body
    yield "\\catalogueend\n"
