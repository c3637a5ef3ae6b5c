r"""Operation tables for LaTeX. A file compiles by itself, and also works with \input."""

from collections.abc import Iterable, Iterator, Sequence

from catalogue.formats.model import Named
from catalogue.limits import LATEX_SIZE, check_size
from catalogue.tex import document, escape

# Tables up to this size fit the text width of an article.
_NATURAL_SIZE = 14


def _array(symbol: str, rows: Sequence[Sequence[int]], labelled: bool) -> str:
    size = len(rows[0])
    lines = [rf"{symbol} & {' & '.join(map(str, range(size)))} \\ \hline"]
    lines += [
        rf"{x if labelled else ''} & {' & '.join(map(str, row))} \\" for x, row in enumerate(rows)
    ]
    array = "\n".join([rf"$\begin{{array}}[t]{{r|*{{{size}}}{{r}}}}", *lines, r"\end{array}$"])
    if size > _NATURAL_SIZE:
        array = rf"\resizebox{{0.98\linewidth}}{{!}}{{{array}}}"
    return array + "\n\\quad\n"


def _body(algebras: Iterable[Named]) -> Iterator[str]:
    yield "\\leavevmode\n"
    for name, tables in algebras:
        check_size(len(tables.neg), LATEX_SIZE, "LaTeX output")
        yield "\\begin{flushleft}\\setlength{\\arraycolsep}{4pt}\\setlength{\\lineskip}{2ex}\n"
        yield rf"\textbf{{{escape(name)}}}: the constant $0$ is element {tables.zero}, "
        yield f"and $1$ is element {tables.one}.\\\\*[1ex]\n"
        yield _array(r"\vee", tables.join, True)
        yield _array(r"\wedge", tables.meet, True)
        yield _array(r"\neg", [tables.neg], False)
        yield "\\end{flushleft}\n"


def write(algebras: Iterable[Named]) -> Iterator[str]:
    return document(_body(algebras), "graphicx")
