r"""TeX files that compile by themselves, and that another document can also \input."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import normalize

from catalogue.tex.symbols import ACCENTS, COMMANDS, spellings

MACROS = {COMMANDS[c].removeprefix("\\"): c for c in "αβγδεζηθικλμνξπρςστυφχψω∨∧¬⊤⊥×·∞∅"}
"""The commands that the reader of typed tables takes for characters."""

# TeX either takes these for instructions, or has another character at their place in its fonts.
ASCII_SPELLINGS = (
    {c: f"\\{c}" for c in "#$%&_{}"}
    | {c: rf"\symbol{{{ord(c)}}}" for c in "^~"}
    | {c: rf"\ensuremath{{{c}}}" for c in "<>|"}
    | {"\\": r"\ensuremath{\backslash}", '"': r"\texttt{\symbol{34}}"}
)
_MARKS = "".join(ACCENTS)
GLYPH = f"(?:[^{_MARKS}][{_MARKS}]?|.)"
"""A pattern for one character, with the accent that combines with it if there is one."""


def escape(text: str) -> str:
    """Any text, as text for pdfLaTeX. A character that its fonts lack shows its number."""
    return "".join(map(_glyph, re.findall(GLYPH, text, re.DOTALL)))


def _glyph(glyph: str) -> str:
    if len(glyph) == 1:
        return _character(glyph)
    character, mark = glyph[0], glyph[1]
    return rf"\ensuremath{{\{ACCENTS[mark]}{{\hbox{{{_character(character)}}}}}}}"


def _character(c: str) -> str:
    if c.isascii():
        return ASCII_SPELLINGS.get(c, c) if c.isprintable() else " "
    # LaTeX makes these from a letter and an accent, in any font.
    simple = re.fullmatch("[a-zA-Z][\u0300-\u0303\u0308\u030c\u0327]", normalize("NFD", c))
    if simple and ord(c) < 0x180:
        return c
    return spellings().get(c, f"[U+{ord(c):04X}]")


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
