"""LaTeX source, translated into plain signs and names. `pasted.py` decides which texts come here.

We read what the reader of the paper would see. So spacing, sizes of brackets, braces and dollar
signs count for nothing. Each piece is put in the column of its source, so that an error can point
into the text as it was typed. A command that we do not know is refused, and never skipped.

The commands for characters are listed in `catalogue.tex.symbols`.
"""

import re
from typing import NamedTuple, NoReturn

from catalogue.errors import quoted
from catalogue.syntax.spellings import INFIX_SIGNS, struck
from catalogue.syntax.tokens import FormulaError
from catalogue.tex.symbols import characters_of_commands

_ENVIRONMENTS = r"(?:equation|displaymath|math|align|aligned|eqnarray|gather|multline|split)\*?"
_INVISIBLE = re.compile(
    rf"\\(?:begin|end)\{{{_ENVIRONMENTS}\}}|\\(?:label|tag|hspace)\*?\{{[^{{}}]*\}}"
    r"|\\(?:left|right)\s*\.|\\[,;:!>\s()\[\]]|[$\s]"
    r"|\\(?:left|right|[bB]igg?[lrm]?|q?quad|enspace|thinspace|nonumber|notag|displaystyle"
    r"|textstyle|ensuremath|math(?:bin|rel|op|ord))(?![A-Za-z])"
)
_PLAIN_FONTS = ("mathrm", "mathit", "operatorname", "text", "textrm", "textit", "textup", "mbox")
_OTHER_FONTS = ("mathbf", "boldsymbol", "mathsf", "mathtt", "mathcal", "mathbb", "mathfrak")
_FONTS = "|".join(_PLAIN_FONTS + _OTHER_FONTS)
_NAME = r"(?:\w|\\[_$]|\\[A-Za-z]+(?![A-Za-z])\ ?)+"
_NAME_IN_FONT = re.compile(rf"\\({_FONTS})(?![A-Za-z])\s*(?:\{{\s*({_NAME})\s*\}}|([^\W_]))")
_SUBSCRIPT = re.compile(rf"_\s*(?:\{{\s*({_NAME})\s*\}}|([0-9]+|[^\W_]|\\[A-Za-z]+))")
_RAISED_SIGN = r"(?:[c']|\\(?:prime|complement)(?![A-Za-z])|\\math(?:sf|rm)\s*(?:\{c\}|c))"
_COMPLEMENTS = re.compile(rf"\^(?:\s*\{{((?:\s*{_RAISED_SIGN})+)\s*\}}|({_RAISED_SIGN}))")
_LEXEME = re.compile(r"\\[A-Za-z]+|\\.|/\\(?![A-Za-z])|[^\W_]+|.", re.DOTALL)
_ESCAPED = {r"\&": "&", r"\{": "(", r"\}": ")", r"\#": "#", r"\/": r"\/", r"\dots": "…"}


class _PastedPiece(NamedTuple):
    position: int
    text: str


class Translation:
    """One pass through LaTeX source, from left to right."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.position = 0
        self.pieces: list[_PastedPiece] = []
        self.closers: list[str] = []
        """For each open brace, what its partner becomes."""
        self.fonts: dict[str, str] = {}
        """The font of each name so far, which is empty for an ordinary one."""
        self.doubtful: _PastedPiece | None = None
        """A ~ or a line break, with the reason to refuse it unless an infix sign comes next."""

    def result(self) -> str:
        while self.position < len(self.source):
            self._step()
        if self.closers:
            self._fail(len(self.source), "a brace is never closed")
        text = ""
        for position, piece in self.pieces:
            would_merge = re.fullmatch(r"\w\w", text[-1:] + piece[:1])
            text = text.ljust(max(position, len(text) + 1) if would_merge else position) + piece
        return text

    def _fail(self, position: int, cause: str) -> NoReturn:
        raise FormulaError(self.source, position, cause)

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if found := pattern.match(self.source, self.position):
            self.position = found.end()
        return found

    def _step(self) -> None:
        start = self.position
        if self._take(_INVISIBLE):
            return
        if found := self._take(_NAME_IN_FONT):
            self._emit(start, self._spelled(found[2] or found[3], start), font=found[1])
        elif found := self._take(_SUBSCRIPT):
            self._add_index(start, self._spelled(found[1] or found[2], start))
        elif found := self._take(_COMPLEMENTS):
            self._emit(start, "'" * len(re.findall(_RAISED_SIGN, found[1] or found[2])))
        elif found := self._take(_LEXEME):
            self._lexeme(start, found[0])

    def _lexeme(self, start: int, lexeme: str) -> None:
        """A command, a word or one character."""
        rest = self.source[self.position :]
        if lexeme == "{":
            self.closers.append("")
        elif lexeme == "}":
            self._close_brace(start)
        elif lexeme == r"\overline" and rest.lstrip().startswith("{"):
            self.position = self.source.index("{", self.position) + 1
            self.closers.append(")")
            self._emit(start, "¬(")
        elif lexeme == "^" and not rest[:1].isspace():
            self._fail(start, "we read no superscript but c and a prime, which mean the negation")
        elif lexeme == "~":
            self.doubtful = _PastedPiece(
                start, r"in LaTeX ~ is a space: write \neg, or leave it out"
            )
        elif lexeme == "\\\\":
            self._break_line(start)
        elif lexeme == "&" and self._aligns(rest):
            return
        elif lexeme.removeprefix("\\") in _PLAIN_FONTS and lexeme[0] == "\\":
            return  # Its argument is no single name, and is read as it stands.
        else:
            self._emit(start, self._character(lexeme, start))

    def _close_brace(self, start: int) -> None:
        if not self.closers:
            self._fail(start, "this brace closes nothing")
        if closer := self.closers.pop():
            self._emit(start, closer)

    def _break_line(self, start: int) -> None:
        """A formula may go on over a line break, but two formulas must not run together."""
        if self._last not in (*INFIX_SIGNS, ","):
            self.doubtful = _PastedPiece(
                start, "a new formula starts after this line break: give it apart"
            )

    @property
    def _last(self) -> str:
        return self.pieces[-1].text if self.pieces else ""

    def _aligns(self, rest: str) -> bool:
        """An & is a mark of alignment wherever it does not stand between two operands."""
        following = _LEXEME.match(rest.lstrip())
        sign = characters_of_commands().get(following[0], following[0]) if following else ""
        return sign in INFIX_SIGNS or self._last in ("", ",", *INFIX_SIGNS)

    def _character(self, lexeme: str, start: int) -> str:
        if lexeme[0] != "\\" or lexeme == r"\not":
            return lexeme
        if character := _ESCAPED.get(lexeme) or characters_of_commands().get(lexeme):
            return character
        if lexeme in (r"\bar", r"\tilde", r"\overline"):
            cause = r"a mark on a letter could be a negation or part of a name: write \neg"
            self._fail(start, cause)
        self._fail(start, f"we do not know the LaTeX command {lexeme}: write what it stands for")

    def _spelled(self, name: str, start: int) -> str:
        """A name without the commands in it."""
        name = name.replace(r"\_", "_").replace(r"\$", "$")
        return re.sub(r"(\\[A-Za-z]+) ?", lambda found: self._character(found[1], start), name)

    def _add_index(self, start: int, index: str) -> None:
        if not self._last[-1:].isalpha() or not re.fullmatch(r"\w+", index):
            self._fail(start, "a subscript must be letters or digits, and stand on a name")
        self.pieces[-1] = self.pieces[-1]._replace(text=f"{self._last}_{index}")

    def _emit(self, start: int, text: str, font: str = "") -> None:
        if self.doubtful and text not in (*INFIX_SIGNS, ".", ","):
            self._fail(*self.doubtful)
        self.doubtful = None
        if text[0].isalpha():
            font = font if font in _OTHER_FONTS else ""
            if self.fonts.setdefault(text, font) != font:
                self._fail(start, f"{quoted(text)} occurs in two fonts: use two different letters")
        if self._last == r"\not":
            start, text = self.pieces.pop().position, struck(text)
        self.pieces.append(_PastedPiece(start, text))
