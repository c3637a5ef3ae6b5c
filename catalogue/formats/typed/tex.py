"""The cells of LaTeX's tables, and the prose around them."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from unicodedata import lookup, normalize

from catalogue.errors import ReadError
from catalogue.formats.latex import unescape
from catalogue.formats.quoting import as_cell, unquoted
from catalogue.formats.typed.rows import CellRow, Covered, RowCollector
from catalogue.limits import NAME_CHARACTERS, TYPED_CHARACTERS
from catalogue.tex.documents import MACROS

_ENVIRONMENT = (
    r"(?:array|tabular[xy*]?|longtable|tblr|Nice(?:Tabular|Array)|(?:[pbvBV]|small)?matrix)"
)
START = re.compile(rf"\\begin\{{{_ENVIRONMENT}\}}")
_GROUP = r"\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{(?:\\.|[^{}\\]|\{[^{}]*+\})*+\})*+\})*+\}"
_OPTION = r"(?:\[[^\]\n]{0,80}\])?"
_PIECE = re.compile(
    rf"\\begin\{{(?P<kind>{_ENVIRONMENT})\}}|(?P<end>\\end\{{{_ENVIRONMENT}\}})"
    rf"|\\textbf(?P<id>{_GROUP}): the constant \$0\$ is element (?P<zero>.*), "
    r"and \$1\$ is element (?P<one>.*)\.\\\\(?:\*\[1ex\])?"
)
_MULTICOLUMN = re.compile(r"\\multicolumn\s*\{?\s*([0-9]{1,3})")
_MULTIROW = re.compile(rf"\\multirow{_OPTION}\s*\{{\s*(-?[0-9]{{1,3}})\s*\}}")
_COLUMNS = re.compile(rf"\s*{_OPTION}\s*{_GROUP}")
_DEFINITION = re.compile(
    r"\\(?:(?:re|provide|new|renew)command|DeclareMathOperator|def)\*?\s*\{?\\([a-zA-Z]+)\}?"
    rf"\s*(\[1\]|#1)?\s*({_GROUP})"
)
_LAYOUT = re.compile(
    rf"\\(?:(?:(?:top|mid|bottom)rule|addlinespace|hdashline){_OPTION}"
    r"|(?:first|last)?hline|end(?:first)?head|end(?:last)?foot"
    rf"|(?:c(?:dash)?line|cmidrule{_OPTION}(?:\(\w*\))?|hhline|Xhline|noalign|[hv]space\*?|label"
    rf"|[hv]?phantom|(?:cell|row|text|arrayrule)?color{_OPTION}|begin|end|usepackage{_OPTION}"
    rf"|documentclass{_OPTION}|rotatebox{_OPTION}|(?:eq|c)?ref|cite{_OPTION})\s*{_GROUP}"
    rf"|(?:multi(?:column|row){_OPTION}|rule{_OPTION}|setlength)\s*{_GROUP}\s*(?:{_GROUP}|\*)"
    rf"|specialrule{_GROUP}{_GROUP}{_GROUP}|(?:diagbox|backslashbox){_OPTION}(?={_GROUP}{_GROUP})"
    r"|math(?:bin|op|ord|rel)|[mh]box|makecell|thead|ensuremath|operatorname|text(?:normal)?|strut"
    r"|(?:display|text|script)style|q?quad|centering|hfill|left|right|xspace|small|[lL]arge"
    r"|footnotesize|scriptsize)(?:(?<![a-zA-Z])|(?![a-zA-Z]))|\\[,;:! ()\[\]]|\\?\$"
)
_FONT = re.compile(
    r"\\(?:math|text|sym)?(bf|rm|sf|it|tt|sc|sl|up|cal|scr|frak|bbm?|ds|normal|bm|pmb|emph|pzc"
    r"|boldsymbol|boldmath|Bbb)(?:series|shape|family)?(?![a-zA-Z])\s*"
)
_ARGUMENT = rf"\s*({_GROUP}|\\[a-zA-Z]+|[^\s{{}}])"
_FRACTION = re.compile(rf"\\(?:[cdts]|nice)?frac{_ARGUMENT}{_ARGUMENT}")
_ACCENTS = {"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "tilde": "\u0303"}
_ACCENTS |= {"widehat": "\u0302", "widetilde": "\u0303", "dot": "\u0307", "underline": "\u0332"}
_ACCENT = re.compile(rf"\\({'|'.join(_ACCENTS)})(?![a-zA-Z]){_ARGUMENT}")
_SPELLINGS = (
    MACROS
    | {f"var{name}": MACROS[name] for name in ("phi", "epsilon", "theta", "rho", "pi", "kappa")}
    | {name.title(): c.upper() for name, c in MACROS.items() if c.isalpha()}
    | {"lor": "∨", "land": "∧", "lnot": "¬", "sim": "~", "prime": "'", "ast": "*", "over": "/"}
    | {"dagger": "†", "textonehalf": "½", "perp": "⊥", "varnothing": "∅", "mapsto": "↦"}
    | {"backslash": "\\", "ell": lookup("SCRIPT SMALL L")}
)


def plain_cell(text: str, fonts: bool = False) -> str:
    r"""A cell without its markup: `$\frac12$` is 1/2. Commands that we do not know stay as text."""
    if re.fullmatch(r"(?:\\/|/\\)(?:_\w+)?", text.strip()):
        return text.strip()
    # Characters that stand for themselves are kept out of the way of those that do not.
    text = re.sub(
        r"\\([#$%&_{}])|\\symbol\{([0-9]{2,3})\}",
        lambda m: chr(0xF0000 + (ord(m[1]) if m[1] else int(m[2]))),
        " ".join(text.split()),
    )
    text = re.sub(rf"(\\(?:diag|backslash)box{_OPTION}{_GROUP})", r"\1,", text)
    text = _FONT.sub(r"\1." if fonts else "", _LAYOUT.sub("{}", text))
    text = _ACCENT.sub(lambda m: m[2] + "{}" + _ACCENTS[m[1]], text)
    text = _FRACTION.sub(r"\1/\2", re.sub(r" (?=\\over\b)|\\(?:diag|backslash)box", "", text))
    text = re.sub(r"\\([a-zA-Z]+)\s*", lambda m: _SPELLINGS.get(m[1], m[0]), text)
    text = re.sub(r"^\s*\^(\w+)/_", r"\1/", re.sub(r"[{}]|\^(?=\{*')", "", text))
    text = re.sub("[\U000f0000-\U000f03e7]", lambda m: chr(ord(m[0]) - 0xF0000), text)
    return normalize("NFC", " ".join(text.split()))


def plain_cell_of(cell: str) -> str:
    """A cell of a file that is not in LaTeX, but may have some in it."""
    return plain_cell(cell) if "\\" in cell or cell.count("$") > 1 else cell


def _our_cell(text: str) -> str:
    """In a file of ours, a box holds a name, letter for letter."""
    boxed = re.fullmatch(r"\s*(?:\\hline\s*)?\\mbox\{(.*)\}\s*", text)
    name = unescape(boxed[1]) if boxed else None
    return as_cell(unquoted(name)) if name else plain_cell(text)


def _expanded(text: str) -> str:
    """With the file's own commands replaced, as far as they are short and have one argument."""
    own = {m[1]: m for m in _DEFINITION.finditer(text) if len(m[3]) <= NAME_CHARACTERS}
    text = _DEFINITION.sub(lambda m: "\n" * m[0].count("\n"), text)
    room = min(TYPED_CHARACTERS, 2**16 + 16 * len(text))

    def replace(use: re.Match[str]) -> str:
        nonlocal room
        if (found := own.get(use[1])) is None or (room := room - 2 * len(found[3])) < 0:
            return use[0]
        body, rest = found[3].replace("\n", " "), use[2] or ""
        return body.replace("#1", rest, 2) if found[2] else body + rest

    for _ in range(3 if own else 0):
        text = re.sub(r"\\([a-zA-Z]+)(\{[^{}\n]{0,40}\})?", replace, text)
    return text


def _columns(text: str, cell: Callable[[str], str]) -> tuple[list[str], dict[int, int]]:
    r"""The cells of a row in their columns, and the height of each `\multirow` by its column."""
    sources = re.split(r"(?<!\\)&", text)
    if "\\multi" not in text:
        return list(map(cell, sources)), {}
    columns: list[str] = []
    heights = {}
    for source in sources:
        if multirow := _MULTIROW.search(source):
            heights[len(columns)] = int(multirow[1])
        columns.append(cell(source))
        if multicolumn := _MULTICOLUMN.search(source):
            columns += [Covered(columns[-1])] * (int(multicolumn[1]) - 1)
    return columns, heights


def _cover_rows(grid: list[list[str]], index: int, column: int, height: int) -> None:
    r"""Mark the blank cells that a `\multirow` covers. A negative height reaches upwards."""
    covered = grid[index : index + height] if height > 0 else grid[: index + 1][height:]
    for columns in covered:
        if column < len(columns) and not columns[column]:
            columns[column] = Covered(grid[index][column])


def _body(rows: RowCollector, body: str, line: int, cell: Callable[[str], str]) -> None:
    texts = re.split(r"\\\\\*?(?:\[[-\d.][^\]\n]{0,40}\])?|\\(?:cr|tabularnewline)\b", body)
    parsed = [_columns(text, cell) for text in texts]
    grid = [columns for columns, _ in parsed]
    for index, (_, heights) in enumerate(parsed):
        for column, height in heights.items():
            _cover_rows(grid, index, column, height)
    rows.opens = True
    for text, columns in zip(texts, grid, strict=True):
        if any(entry and not isinstance(entry, Covered) for entry in columns):
            rows.add_in_columns(line + text.count("\n", 0, max(text.find("&"), 0)), columns)
        line += text.count("\n")


def _prose(rows: RowCollector, text: str, line: int) -> None:
    for number, each in enumerate(text.split("\n"), line):
        each = re.sub(r"\\(?:sub)?(?:caption(?:box|of\{table\})?|float)\*?", "Table: ", each)
        each = re.sub(r"\\\\|\\q?quad", ", ", re.sub(r"(?<!\\)&", " ", each))
        rows.say(number, plain_cell(each).strip(", "), is_comment=each.startswith("%"))


def _rows(text: str, line: int, cell: Callable[[str], str]) -> list[CellRow]:
    """The rows of the innermost tables."""
    rows, at, depth, innermost = RowCollector(blank_lines=False), 0, 0, False
    ours = cache(_our_cell)
    for piece in _PIECE.finditer(text):
        between = text[at : piece.start()]
        if piece["end"] and innermost:
            _body(rows, re.sub(r"(?m)^%.*", "", between), line, cell)
        else:
            _prose(rows, between, line)
        end, innermost = piece.end(), bool(piece["kind"])
        line += between.count("\n")
        if piece["id"]:
            cell = ours
            for key in ("id", "zero", "one"):
                rows.opens = True
                rows.add(line, [key, cell(piece[key])])
        elif kind := piece["kind"]:
            for _ in range(0 if "matrix" in kind else 1 + (kind[:-1] == "tabular")):
                end = columns.end() if (columns := _COLUMNS.match(text, end)) else end
        depth += bool(piece["kind"]) - bool(piece["end"])
        at, line = end, line + text.count("\n", piece.start(), end)
    if depth:
        raise ReadError(line, "the file is cut off, or a table has no \\begin or no \\end")
    _prose(rows, text[at:], line)
    return rows.finish()


def cuts(lines: Sequence[tuple[int, str]]) -> Iterator[list[CellRow]]:
    """Fonts are dropped, unless only they tell two elements apart."""
    # A comment of a word or two, in a line of its own, may name the table under it.
    text = "\n".join(
        line.lstrip() if re.fullmatch(r"\s*%+(?: *\w+:?){1,3} *", line) else _code(line)
        for _, line in lines
    )
    text = _expanded(text)
    for fonts in (False, True):
        yield _rows(text, lines[0][0], cache(partial(plain_cell, fonts=fonts)))


def _code(line: str) -> str:
    return re.sub(r"(?<!\\)%.*", "", line)
