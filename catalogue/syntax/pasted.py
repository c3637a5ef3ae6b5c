r"""Formulas that are pasted from LaTeX source or from a PDF, turned into plain signs and names.

    $J_{2}(x \vee y) \approx \neg\alpha$      is scanned as
     J_2  (x ∨    y) ≈       ¬   α

This module recognises LaTeX, and `latex_source.py` translates it.

A backslash is also an operator of Prover9, and ^ and ~ are its meet and negation. So a text is
taken for LaTeX only if it has something that makes no sense otherwise: see `is_latex`.
"""

import re

from catalogue.syntax.spellings import STROKE, struck
from catalogue.tex.symbols import characters_of_commands

# A PDF may give the stroke of ≠ before the = or after it.
_LOOSE_STROKE = re.compile(rf"{STROKE}\s?([=≈≤≥<>])|([=≈≤≥<>]){STROKE}")

# In `x /\ y` the backslash is half of the meet.
_COMMAND = re.compile(r"(?<!/)\\[A-Za-z]{2,}")
_SURELY_LATEX = re.compile(r"^\s*(\$.*\$[\s.,]*$|\\[(\[])|[_^]\{|\\[,;:&]|&=|\\\\\s*$", re.DOTALL)
_ENDS_AN_OPERAND = re.compile(r"(?<!J_[012])(?<!J[012])(?<=[\w)\]'⊤⊥])\s*$")
_STARTS_AN_ARGUMENT = re.compile(r"\s+[\w(]|\s*[{\\]")


def as_scanned(text: str) -> str:
    """The text that the tokeniser is given. Its columns are those of the text as it was typed."""
    if STROKE in text:
        text = _LOOSE_STROKE.sub(lambda sign: struck(sign[1] or sign[2]).ljust(len(sign[0])), text)
    if not is_latex(text):
        return text
    from catalogue.syntax.latex_source import Translation  # Its patterns are slow to compile.

    return Translation(text).result()


def is_latex(text: str) -> bool:
    r"""Whether a text is LaTeX. In `x\top = x\y` the backslashes are an operation, so it is not."""
    if _SURELY_LATEX.search(text):
        return True
    for command in _COMMAND.finditer(text):
        character = characters_of_commands().get(command[0], "")
        is_operator = character and not character.isalpha() and character not in "⊤⊥"
        if is_operator or not _ENDS_AN_OPERAND.search(text, 0, command.start()):
            return True
        if _STARTS_AN_ARGUMENT.match(text, command.end()):
            return True
    return False
