r"""The four notations in which formulas are printed: ASCII, Unicode, LaTeX and MathML.

A notation knows how to write one sign or one name. It knows nothing of the structure of a formula,
which is the job of `printing.py`. Names and signs come from users, so LaTeX and MathML escape them.
"""

import re
import unicodedata

from catalogue.syntax.naming import IndexedName
from catalogue.syntax.spellings import OPERATION_SIGNS, Spelling
from catalogue.tex.documents import escape as escape_tex
from catalogue.tex.symbols import authors_command


class Notation:
    """Prover9's notation, in ASCII. The other notations override what they write differently."""

    has_symbols = False
    """Whether it has signs such as ¬ and ≰."""

    def built_in(self, spelling: Spelling) -> str:
        """One of our own symbols."""
        return spelling.ascii

    def own_sign(self, sign: str) -> str:
        """A user's symbol that is a sign, such as `*` or `->`."""
        return sign

    def sign(self, sign: str) -> str:
        """Exactly this sign."""
        return sign

    def name(self, name: IndexedName, as_typed: str, applied: bool) -> str:
        """A variable or a constant, or a symbol that is `applied` to arguments."""
        return as_typed

    def infix(self, sign: str, operands: list[str]) -> str:
        return f" {sign} ".join(operands)

    def prefix(self, sign: str, operand: str) -> str:
        return sign + operand

    def postfix(self, operand: str, sign: str) -> str:
        return operand + sign

    def bracketed(self, text: str) -> str:
        return f"({text})"

    def listed(self, arguments: list[str]) -> str:
        return ", ".join(arguments)

    def quantified(self, quantifier: str, variable: str, body: str) -> str:
        return f"{quantifier} {variable} {body}"

    def finished(self, text: str) -> str:
        """A whole term or formula."""
        return text


class _Unicode(Notation):
    has_symbols = True

    def built_in(self, spelling: Spelling) -> str:
        return self.sign(spelling.unicode)

    def own_sign(self, sign: str) -> str:
        return self.sign(OPERATION_SIGNS.get(sign, sign))

    def name(self, name: IndexedName, as_typed: str, applied: bool) -> str:
        if applied and as_typed in ("J0", "J1", "J2"):
            return "J" + "₀₁₂"[int(name.subscript)]
        return as_typed

    def quantified(self, quantifier: str, variable: str, body: str) -> str:
        return f"{self.prefix(quantifier, variable)} {body}"


class _Latex(_Unicode):
    """For mathematical mode, with the packages amsmath and amssymb."""

    def sign(self, sign: str) -> str:
        if sign.isalpha():
            return rf"\text{{ {sign} }}"
        if sign == "&":
            return r"\mathbin{\&}"
        return self._characters(sign)

    def _characters(self, text: str) -> str:
        written = ""
        for character in text:
            written = self.prefix(written, self._character(character))
        return written

    def _character(self, character: str) -> str:
        if character.isascii() and (character.isalnum() or character in "+-*/<>=|!?@;:'"):
            return character
        if character in "#$%&_{}":
            return "\\" + character
        return authors_command(character) or rf"\text{{{escape_tex(character)}}}"

    def name(self, name: IndexedName, as_typed: str, applied: bool) -> str:
        stem = self._characters(name.stem)
        if len(name.stem) > 1:
            stem = rf"\operatorname{{{stem}}}" if applied else rf"\mathit{{{stem}}}"
        if not name.subscript:
            return stem
        index = self._characters(name.subscript)
        return f"{stem}_{index}" if len(index) == 1 else f"{stem}_{{{index}}}"

    def prefix(self, sign: str, operand: str) -> str:
        """A command that is a word must not run into a letter."""
        if sign == r"\sim":  # Without braces it is spaced as a relation.
            return f"{{{sign}}}{operand}"
        if re.search(r"\\[A-Za-z]+$", sign) and operand[:1].isalnum():
            return f"{sign} {operand}"
        return sign + operand

    def postfix(self, operand: str, sign: str) -> str:
        return f"{operand}{{{sign}}}"

    def quantified(self, quantifier: str, variable: str, body: str) -> str:
        return rf"{self.prefix(quantifier, variable)}\, {body}"


def _escape_html(text: str) -> str:
    from html import escape  # It loads the table of all entities, which no other notation needs.

    return escape(text)


class _MathML(_Unicode):
    """Presentation MathML, which browsers and Jupyter show without any script."""

    def sign(self, sign: str) -> str:
        if sign.isdigit():
            return f"<mn>{sign}</mn>"
        if sign.isalpha() or sign == "&":
            return f"<mtext>&#160;{_escape_html(sign)}&#160;</mtext>"
        return f"<mo>{_escape_html(sign)}</mo>"

    def name(self, name: IndexedName, as_typed: str, applied: bool) -> str:
        stem = f"<mi>{_escape_html(name.stem)}</mi>"
        if not name.subscript:
            return stem
        tag = "mn" if unicodedata.category(name.subscript[0]) == "Nd" else "mi"
        return f"<msub>{stem}<{tag}>{_escape_html(name.subscript)}</{tag}></msub>"

    def infix(self, sign: str, operands: list[str]) -> str:
        return f"<mrow>{sign.join(operands)}</mrow>"

    def prefix(self, sign: str, operand: str) -> str:
        tight = sign.replace("<mo>", '<mo lspace="0" rspace="0">')
        return f"<mrow>{tight}{operand}</mrow>"

    def postfix(self, operand: str, sign: str) -> str:
        return f"<mrow>{operand}{sign}</mrow>"

    def bracketed(self, text: str) -> str:
        return f'<mrow><mo stretchy="false">(</mo>{text}<mo stretchy="false">)</mo></mrow>'

    def listed(self, arguments: list[str]) -> str:
        return "<mo>,</mo>".join(arguments)

    def quantified(self, quantifier: str, variable: str, body: str) -> str:
        return f'<mrow>{self.prefix(quantifier, variable)}<mspace width="0.2em"/>{body}</mrow>'

    def finished(self, text: str) -> str:
        return f'<math xmlns="http://www.w3.org/1998/Math/MathML">{text}</math>'


ASCII = Notation()
UNICODE = _Unicode()
LATEX = _Latex()
MATHML = _MathML()
