r"""Operation tables in LaTeX. A file of ours compiles by itself, and also works with \input."""

import re
from collections.abc import Iterable, Iterator, Sequence

from catalogue.formats.model import Named
from catalogue.formats.quoting import as_text
from catalogue.limits import LATEX_SIZE, check_size
from catalogue.text.tex import MACROS, document, escape

# Tables up to this size fit the text width of an article.
_NATURAL_SIZE = 14
_NATURAL_WIDTH = 64
_ESCAPED = {escape(c): c for c in [*MACROS.values(), *"<>|½#$%&_{}\\^~"]}
_CHARACTER = re.compile(
    "|".join([*map(re.escape, _ESCAPED), r"\[U\+((?:10|[0-9A-F])?[0-9A-F]{4})\]"])
)


def unescape(text: str) -> str | None:
    """The name that we write in this way, if there is one."""
    name = _CHARACTER.sub(lambda m: chr(int(m[1], 16)) if m[1] else _ESCAPED[m[0]], text)
    return name if escape(name) == text else None


def _array(
    symbol: str,
    rows: Sequence[Sequence[int]],
    names: list[str],
    labelled: bool,
    entries: Sequence[str] = (),
) -> str:
    lines = [rf"{symbol} & {' & '.join(names)} \\ \hline"]
    lines += [
        rf"{name if labelled else ''} & {' & '.join([(entries or names)[x] for x in row])} \\"
        for name, row in zip(names, rows, strict=False)
    ]
    array = "\n".join(
        [rf"$\begin{{array}}[t]{{r|*{{{len(names)}}}{{r}}}}", *lines, r"\end{array}$"]
    )
    longest = max(len(name.removeprefix(r"\mbox{").removesuffix("}")) for name in names)
    if len(names) > _NATURAL_SIZE or (len(names) + 1) * (longest + 2) > _NATURAL_WIDTH:
        array = rf"\resizebox{{0.98\linewidth}}{{!}}{{{array}}}"
    return array + "\n\\quad\n"


def _body(algebras: Iterable[Named]) -> Iterator[str]:
    yield "\\leavevmode\n"
    for each in algebras:
        tables = each.tables
        check_size(len(tables.neg), LATEX_SIZE, "LaTeX output")
        names = [
            x if x.isascii() and x.isdigit() else rf"\mbox{{{escape(as_text(x))}}}"
            for x in each.labels()
        ]
        yield "\\begin{flushleft}\\setlength{\\arraycolsep}{4pt}\\setlength{\\lineskip}{2ex}\n"
        yield rf"\textbf{{{escape(each.name)}}}: the constant $0$ is element {names[tables.zero]}, "
        yield f"and $1$ is element {names[tables.one]}.\\\\*[1ex]\n"
        yield _array(r"\vee", tables.join, names, True)
        yield _array(r"\wedge", tables.meet, names, True)
        for symbol, row in {r"\neg": tables.neg, **each.further}.items():
            yield _array(symbol.replace("J", "J_"), [row], names, False)
        for table in each.added:
            symbol = rf"\mbox{{\itshape {escape(table.symbol.name)}}}"
            entries = [r"\cdot", r"\bullet"] if table.symbol.relation else names
            if table.symbol.arity:
                yield _array(symbol, each.rows(table), names, table.symbol.arity == 2, entries)
            else:
                yield f"${symbol} = {entries[table.values[0]]}$\n\\quad\n"
        yield "\\end{flushleft}\n"


def write(algebras: Iterable[Named]) -> Iterator[str]:
    return document(_body(algebras), "graphicx")
