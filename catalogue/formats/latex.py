r"""Operation tables in LaTeX. A file of ours compiles by itself, and also works with \input."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache

from catalogue.formats.model import Named
from catalogue.formats.quoting import LATEX_TRUTH_MARKS, as_text
from catalogue.limits import LATEX_SIZE, check_size
from catalogue.tex.documents import ASCII_SPELLINGS, document, escape
from catalogue.tex.symbols import ACCENTS, spellings

# Tables up to this size surely fit the text width of an article, and so need no package.
_NATURAL_SIZE = 14
_NATURAL_WIDTH = 64
# This places box 0. It is shrunk if it is wider than the text, and is otherwise left as it is.
_FITTED = r"\ifdim\wd0>0.98\linewidth\resizebox{0.98\linewidth}{!}{\box0}\else\box0\fi"
# Releases up to 1.2.0 wrote these.
_EARLIER_SPELLINGS = {r"\symbol{92}": "\\"}
_MARK_OF = {command: mark for mark, command in ACCENTS.items()}


@cache
def _characters() -> dict[str, str]:
    """The character that each of our spellings stands for."""
    return {text: c for c, text in (ASCII_SPELLINGS | spellings()).items()} | _EARLIER_SPELLINGS


@cache
def _written_glyph() -> re.Pattern[str]:
    """A pattern for what `escape` makes of one glyph."""
    group = r"\{[^{}]*\}"
    for _ in range(3):
        group = rf"\{{(?:[^{{}}]|{group})*\}}"
    character = rf"\\[a-z]+{group}|\\[#$%&_{{}}]|\[U\+(?:10|[0-9A-F])?[0-9A-F]{{4}}\]|[^\\]"
    accent = "|".join(_MARK_OF)
    return re.compile(
        rf"\\ensuremath\{{\\(?P<accent>{accent})\{{\\hbox\{{(?P<base>{character})\}}\}}\}}"
        rf"|{character}|\\"
    )


def _character_of(written: str) -> str | None:
    if len(written) == 1:
        return None if written in "\\#$%&_{}^~" else written
    if written.startswith("[U+"):
        return chr(int(written[3:-1], 16))
    return _characters().get(written)


def unescape(text: str) -> str | None:
    """The text that we write in this way, or that an earlier release did, if there is one."""
    glyphs = []
    for found in _written_glyph().finditer(text):
        character = _character_of(found["base"] or found[0])
        if character is None:
            return None
        glyphs.append(character + _MARK_OF.get(found["accent"], ""))
    return "".join(glyphs)


def _width(cell: str) -> int:
    """About how many digits wide a cell is. Commands take no room, and a symbol that of two."""
    symbols = cell.count(r"\ensuremath")
    return len(re.sub(r"\\[a-zA-Z]+|[{}]", "", cell)) + 2 * symbols


def _array(
    symbol: str,
    rows: Sequence[Sequence[int]],
    names: list[str],
    labelled: bool,
    entries: Sequence[str] = (),
) -> str:
    """One table. `labelled` gives it a side, and `entries` replaces the names in its body."""
    lines = [rf"{symbol} & {' & '.join(names)} \\ \hline"]
    lines += [
        rf"{name if labelled else ''} & {' & '.join([(entries or names)[x] for x in row])} \\"
        for name, row in zip(names, rows, strict=False)
    ]
    array = "\n".join(
        [rf"$\begin{{array}}[t]{{r|*{{{len(names)}}}{{r}}}}", *lines, r"\end{array}$"]
    )
    width = (len(names) + 1) * (max(map(_width, names)) + 2) + _width(symbol)
    if len(names) > _NATURAL_SIZE or width > _NATURAL_WIDTH:
        array = rf"\mbox{{\setbox0=\hbox{{{array}}}{_FITTED}}}"
    return array + "\n\\quad\n"


def _body(algebras: Iterable[Named]) -> Iterator[str]:
    yield "\\leavevmode\n"
    for algebra in algebras:
        tables = algebra.tables
        check_size(len(tables.neg), LATEX_SIZE, "LaTeX output")
        names = [
            name if name.isascii() and name.isdigit() else rf"\mbox{{{escape(as_text(name))}}}"
            for name in algebra.labels()
        ]
        yield "\\begin{flushleft}\\setlength{\\arraycolsep}{4pt}\\setlength{\\lineskip}{2ex}\n"
        yield rf"\textbf{{{escape(algebra.name)}}}: "
        yield f"the constant $0$ is element {names[tables.zero]}, "
        yield f"and $1$ is element {names[tables.one]}.\\\\*[1ex]\n"
        yield _array(r"\vee", tables.join, names, labelled=True)
        yield _array(r"\wedge", tables.meet, names, labelled=True)
        for symbol, row in {r"\neg": tables.neg, **algebra.further}.items():
            yield _array(symbol.replace("J", "J_"), [row], names, labelled=False)
        for table in algebra.added:
            symbol = rf"\mbox{{\itshape {escape(table.symbol.name)}}}"
            entries = LATEX_TRUTH_MARKS if table.symbol.relation else names
            if table.symbol.arity:
                yield _array(symbol, algebra.rows(table), names, table.symbol.arity == 2, entries)
            else:
                yield f"${symbol} = {entries[table.values[0]]}$\n\\quad\n"
        yield "\\end{flushleft}\n"


def write(algebras: Iterable[Named]) -> Iterator[str]:
    return document(_body(algebras), "graphicx")
