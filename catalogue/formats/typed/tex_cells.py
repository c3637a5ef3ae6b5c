r"""A cell of LaTeX as plain text: `$\mathbf{\frac12}$` becomes `1/2`.

TeX is not run. `plain_cell` removes the commands that only place or style their argument, and
spells out fractions, accents and symbols. Any other command stays as text, so two cells that differ
in it remain two elements. A further command goes into `_LAYOUT`, `_FONT` or `_SPELLINGS`.
"""

import re
from unicodedata import lookup, normalize

from catalogue.tex.documents import MACROS

GROUP = r"\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{[^{}]*+\})*+\})*+\})*+\}"
"""A pattern for an argument in braces, with at most three more levels of braces inside."""
OPTION = r"(?:\[[^\]\n]{0,80}\])?"
"""A pattern for an optional argument in brackets, which may be absent."""

_LAYOUT = re.compile(
    # Rules, and the marks of longtable.
    rf"\\(?:(?:(?:top|mid|bottom)rule|addlinespace|hdashline){OPTION}"
    r"|(?:first|last)?hline|end(?:first)?head|end(?:last)?foot"
    # Commands that go together with their first argument.
    rf"|(?:c(?:dash)?line|cmidrule{OPTION}(?:\(\w*\))?|hhline|Xhline|noalign|[hv]space\*?|label"
    rf"|[hv]?phantom|(?:cell|row|text|arrayrule)?color{OPTION}|begin|end|usepackage{OPTION}"
    rf"|documentclass{OPTION}|rotatebox{OPTION}|(?:eq|c)?ref|cite{OPTION})\s*{GROUP}"
    # Commands that go together with their first two or three arguments.
    rf"|(?:multi(?:column|row){OPTION}|rule{OPTION}|setlength)\s*{GROUP}\s*(?:{GROUP}|\*)"
    rf"|specialrule{GROUP}{GROUP}{GROUP}"
    # Commands whose arguments stay, or that have none.
    rf"|(?:diagbox|backslashbox){OPTION}(?={GROUP}{GROUP})"
    r"|math(?:bin|op|ord|rel)|[mh]box|makecell|thead|ensuremath|operatorname|text(?:normal)?|strut"
    r"|(?:display|text|script)style|q?quad|centering|hfill|left|right|xspace|small|[lL]arge"
    r"|footnotesize|scriptsize)"
    # The name is not the start of a longer one.
    r"(?:(?<![a-zA-Z])|(?![a-zA-Z]))"
    # Small spaces, and the delimiters of mathematics.
    r"|\\[,;:! ()\[\]]|\\?\$"
)
_FONT = re.compile(
    r"\\(?:math|text|sym)?(bf|rm|sf|it|tt|sc|sl|up|cal|scr|frak|bbm?|ds|normal|bm|pmb|emph|pzc"
    r"|boldsymbol|boldmath|Bbb)(?:series|shape|family)?(?![a-zA-Z])\s*"
)
_ARGUMENT = rf"\s*({GROUP}|\\[a-zA-Z]+|[^\s{{}}])"
_FRACTION = re.compile(rf"\\(?:[cdts]|nice)?frac{_ARGUMENT}{_ARGUMENT}")
_COMBINING_MARKS = {
    "bar": "\u0304",
    "overline": "\u0304",
    "hat": "\u0302",
    "tilde": "\u0303",
    "widehat": "\u0302",
    "widetilde": "\u0303",
    "dot": "\u0307",
    "underline": "\u0332",
}
_ACCENT = re.compile(rf"\\({'|'.join(_COMBINING_MARKS)})(?![a-zA-Z]){_ARGUMENT}")
_SPELLINGS = (
    MACROS
    | {f"var{name}": MACROS[name] for name in ("phi", "epsilon", "theta", "rho", "pi", "kappa")}
    | {name.title(): letter.upper() for name, letter in MACROS.items() if letter.isalpha()}
    | {"lor": "∨", "land": "∧", "lnot": "¬", "sim": "~", "prime": "'", "ast": "*", "over": "/"}
    | {"dagger": "†", "textonehalf": "½", "perp": "⊥", "varnothing": "∅", "mapsto": "↦"}
    | {"backslash": "\\", "ell": lookup("SCRIPT SMALL L")}
)
# The signs \/ and /\ of plain text, which are not commands.
_ASCII_CONNECTIVE = re.compile(r"(?:\\/|/\\)(?:_\w+)?")
_ESCAPED_CHARACTER = re.compile(r"\\(?P<sign>[#$%&_{}])|\\symbol\{(?P<code>[0-9]{2,3})\}")
# While markup is removed, an escaped character waits this far up, in a private plane of Unicode.
_SHELTER = 0xF0000
_SHELTERED_CHARACTER = re.compile(f"[{chr(_SHELTER)}-{chr(_SHELTER + 999)}]")


def _shelter(escaped: re.Match[str]) -> str:
    code = ord(escaped["sign"]) if escaped["sign"] else int(escaped["code"])
    return chr(_SHELTER + code)


def _without_styling(text: str, keep_fonts: bool) -> str:
    # A corner that is split by a diagonal keeps both halves, as in `p,q`.
    text = re.sub(rf"(\\(?:diag|backslash)box{OPTION}{GROUP})", r"\1,", text)
    # Empty braces keep a command on the left from running into letters on the right.
    text = _LAYOUT.sub("{}", text)
    return _FONT.sub(r"\1." if keep_fonts else "", text)


def _spelled_out(text: str) -> str:
    text = _ACCENT.sub(lambda accent: accent[2] + "{}" + _COMBINING_MARKS[accent[1]], text)
    text = re.sub(r" (?=\\over\b)|\\(?:diag|backslash)box", "", text)
    text = _FRACTION.sub(r"\1/\2", text)
    text = re.sub(r"\\([a-zA-Z]+)\s*", lambda command: _SPELLINGS.get(command[1], command[0]), text)
    text = re.sub(r"[{}]|\^(?=\{*')", "", text)  # Braces, and the ^ before a prime.
    return re.sub(r"^\s*\^(\w+)/_", r"\1/", text)  # A fraction written as ^1/_2.


def plain_cell(text: str, keep_fonts: bool = False) -> str:
    r"""A cell without its markup. With `keep_fonts`, `\mathbf{a}` becomes `bf.a` and not `a`."""
    if _ASCII_CONNECTIVE.fullmatch(text.strip()):
        return text.strip()
    text = _ESCAPED_CHARACTER.sub(_shelter, " ".join(text.split()))
    text = _spelled_out(_without_styling(text, keep_fonts))
    text = _SHELTERED_CHARACTER.sub(lambda sheltered: chr(ord(sheltered[0]) - _SHELTER), text)
    return normalize("NFC", " ".join(text.split()))


def plain_cell_of(cell: str) -> str:
    """A cell of a file that is not in LaTeX, but may have some in it."""
    return plain_cell(cell) if "\\" in cell or cell.count("$") > 1 else cell
