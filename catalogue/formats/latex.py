r"""Operation tables in LaTeX. A file of ours compiles by itself, and also works with \input."""

import re
from collections.abc import Iterable, Iterator, Sequence

from catalogue.errors import ReadError
from catalogue.formats.grids import Cells
from catalogue.formats.model import Named
from catalogue.limits import LATEX_SIZE, check_size
from catalogue.text.tex import MACROS, document, escape

_ENVIRONMENT = r"(?:array|tabular[x*]?|longtable|[pbv]?matrix)"
START = re.compile(rf"\\begin\{{{_ENVIRONMENT}\}}")
_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_PIECE = re.compile(
    rf"\\begin\{{(?P<kind>{_ENVIRONMENT})\}}|(?P<end>\\end\{{{_ENVIRONMENT}\}})"
    rf"|\\textbf(?P<id>{_GROUP}): the constant \$0\$ is element (?P<zero>.*), "
    r"and \$1\$ is element (?P<one>.*)\.\\\\"
)
_COLUMNS = re.compile(rf"\s*(?:\[\w\])?\s*{_GROUP}")
_LAYOUT = re.compile(
    rf"\\(?:hline|(?:top|mid|bottom)rule|(?:cline|cmidrule(?:\(\w*\))?|hhline|noalign|[hv]space\*?)\s*{_GROUP}"
    rf"|multicolumn\s*{_GROUP}\s*{_GROUP}|(?:cell|row)?color\s*{_GROUP}|rule(?:\[[^\]]*\])?{_GROUP}{_GROUP}"
    r"|math(?:bf|rm|sf|it|tt|cal|bb|bin|op|ord)|text(?:bf|rm|sf|it|tt|sc)?|mbox|ensuremath|boldsymbol|bm"
    r"|operatorname|bf|it|rm|displaystyle|q?quad)(?![a-zA-Z])|\\[,;! ()]|\\?\$"
)
_ARGUMENT = r"\s*(?:\{([^{}]*)\}|(\w))"
_SPELLINGS = MACROS | {
    "lor": "∨",
    "land": "∧",
    "lnot": "¬",
    "sim": "~",
    "prime": "'",
    "varphi": "φ",
}
_SPELLINGS |= {"varepsilon": "ε", "ast": "*", "dagger": "†", "textonehalf": "½"}
# Tables up to this size fit the text width of an article.
_NATURAL_SIZE = 14


def plain_cell(text: str) -> str:
    r"""A cell without its markup: `$\frac12$` is 1/2. Commands that we do not know stay as text."""
    if text.strip() in ("\\/", "/\\"):
        return text.strip()
    # Characters that stand for themselves are kept out of the way of those that do not.
    text = re.sub(
        r"\\([#$%&_{}])|\\symbol\{([0-9]{2,3})\}",
        lambda m: chr(0xF0000 + (ord(m[1]) if m[1] else int(m[2]))),
        text,
    )
    text = _LAYOUT.sub("", text)
    text = re.sub(
        rf"\\(?:[dts]|nice)?frac{_ARGUMENT}{_ARGUMENT}",
        lambda m: f"{m[1] or m[2]}/{m[3] or m[4]}",
        text,
    )
    text = re.sub(r"\\([a-zA-Z]+)\s*", lambda m: _SPELLINGS.get(m[1], m[0]), text)
    text = re.sub(r"[{}]|\^(?=\{?')", "", text)
    return re.sub(
        "[\U000f0000-\U000f03e7]", lambda m: chr(ord(m[0]) - 0xF0000), " ".join(text.split())
    )


def _rows(body: str, line: int) -> Iterator[Cells]:
    opens = True
    for text in re.split(r"\\\\(?:\[[^\]\n]*\])?|\\(?:cr|tabularnewline)\b", body):
        if cells := [cell for each in re.split(r"(?<!\\)&", text) if (cell := plain_cell(each))]:
            yield Cells(line + text.count("\n", 0, max(text.find("&"), 0)), cells, opens)
            opens = False
        line += text.count("\n")


def cells(lines: Sequence[tuple[int, str]]) -> list[Cells]:
    """The rows of the innermost tables. The text around those is prose."""
    text = "\n".join([re.sub(r"(?<!\\)%.*", "", line) for _, line in lines])
    rows: list[Cells] = []
    line, at, depth, start = lines[0][0], 0, 0, None
    for piece in _PIECE.finditer(text):
        line, at = line + text.count("\n", at, piece.start()), piece.start()
        if piece["id"]:
            rows += [Cells(line, [k, plain_cell(piece[k])], True) for k in ("id", "zero", "one")]
        elif piece["kind"]:
            depth, end = depth + 1, piece.end()
            for _ in range(0 if "matrix" in piece["kind"] else 1 + (piece["kind"][-1] in "x*")):
                end = columns.end() if (columns := _COLUMNS.match(text, end)) else end
            start = end, line + text.count("\n", at, end)
        else:
            rows += _rows(text[start[0] : at], start[1]) if start else ()
            depth, start = depth - 1, None
    if depth:
        raise ReadError(line, "the file is cut off, or a table has no \\begin or no \\end")
    return rows


def _array(symbol: str, rows: Sequence[Sequence[int]], names: list[str], labelled: bool) -> str:
    lines = [rf"{symbol} & {' & '.join(names)} \\ \hline"]
    lines += [
        rf"{name if labelled else ''} & {' & '.join([names[x] for x in row])} \\"
        for name, row in zip(names, rows, strict=False)
    ]
    array = "\n".join(
        [rf"$\begin{{array}}[t]{{r|*{{{len(names)}}}{{r}}}}", *lines, r"\end{array}$"]
    )
    if len(names) > _NATURAL_SIZE:
        array = rf"\resizebox{{0.98\linewidth}}{{!}}{{{array}}}"
    return array + "\n\\quad\n"


def _body(algebras: Iterable[Named]) -> Iterator[str]:
    yield "\\leavevmode\n"
    for each in algebras:
        tables = each.tables
        check_size(len(tables.neg), LATEX_SIZE, "LaTeX output")
        names = [
            x if x.isascii() and x.isdigit() else rf"\mbox{{{escape(x)}}}" for x in each.labels()
        ]
        yield "\\begin{flushleft}\\setlength{\\arraycolsep}{4pt}\\setlength{\\lineskip}{2ex}\n"
        yield rf"\textbf{{{escape(each.name)}}}: the constant $0$ is element {names[tables.zero]}, "
        yield f"and $1$ is element {names[tables.one]}.\\\\*[1ex]\n"
        yield _array(r"\vee", tables.join, names, True)
        yield _array(r"\wedge", tables.meet, names, True)
        for symbol, row in {r"\neg": tables.neg, **each.further}.items():
            yield _array(symbol.replace("J", "J_"), [row], names, False)
        yield "\\end{flushleft}\n"


def write(algebras: Iterable[Named]) -> Iterator[str]:
    return document(_body(algebras), "graphicx")
