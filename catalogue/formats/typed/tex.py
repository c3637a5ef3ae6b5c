r"""Cutting a LaTeX file into the rows of its tables, and the prose around them.

1. Comments are removed, and the file's own short commands are expanded.
2. The text is divided at each \begin and \end of a table. The body of an innermost table gives
   rows. All else is prose, also in an outer table that only arranges others.
3. `tex_cells` turns each cell into plain text.

Every step keeps the line breaks, so that messages give the lines of the file.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial

from catalogue.errors import ReadError
from catalogue.formats.latex import unescape
from catalogue.formats.quoting import LATEX_TRUTH_MARKS, as_cell, unquoted
from catalogue.formats.typed.marks import TEX_ENVIRONMENT
from catalogue.formats.typed.rows import CellRow, Covered, RowCollector
from catalogue.formats.typed.tex_cells import GROUP, OPTION, plain_cell
from catalogue.limits import NAME_CHARACTERS, TYPED_CHARACTERS

_CellReader = Callable[[str], str]

_BOUNDARY = re.compile(
    rf"\\begin\{{(?P<begin>{TEX_ENVIRONMENT})\}}|(?P<end>\\end\{{{TEX_ENVIRONMENT}\}})"
    # The title that `formats/latex.py` writes above each algebra.
    rf"|\\textbf(?P<id>{GROUP}): the constant \$0\$ is element (?P<zero>.*), "
    r"and \$1\$ is element (?P<one>.*)\.\\\\(?:\*\[1ex\])?"
    # A further constant, as it writes that.
    r"|(?m:^\$(?P<constant>\\mbox\{\\itshape .*?\}) = (?P<value>.*)\$[ \t]*$)"
)
_ENVIRONMENT_ARGUMENT = re.compile(rf"\s*{OPTION}\s*{GROUP}")
_END_OF_ROW = re.compile(r"\\\\\*?(?:\[[-\d.][^\]\n]{0,40}\])?|\\(?:cr|tabularnewline)\b")
_END_OF_CELL = re.compile(r"(?<!\\)&")
_MULTICOLUMN = re.compile(r"\\multicolumn\s*\{?\s*([0-9]{1,3})")
_MULTIROW = re.compile(rf"\\multirow{OPTION}\s*\{{\s*(-?[0-9]{{1,3}})\s*\}}")
_CAPTION = re.compile(r"\\(?:sub)?(?:caption(?:box|of\{table\})?|float)\*?")
_SHORT_COMMENT = re.compile(r"\s*%+(?: *\w+:?){1,3} *")

_DEFINITION = re.compile(
    r"\\(?:(?:re|provide|new|renew)command|DeclareMathOperator|def)\*?\s*"
    rf"\{{?\\(?P<name>[a-zA-Z]+)\}}?\s*(?P<parameter>\[1\]|#1)?\s*(?P<body>{GROUP})"
)
_USE = re.compile(r"\\(?P<name>[a-zA-Z]+)(?P<argument>\{[^{}\n]{0,40}\})?")
# A command may be defined by another, to this depth.
_EXPANSION_ROUNDS = 3


def _without_comment(line: str) -> str:
    """A comment of a few words, in a line of its own, stays: it may name the table under it."""
    if _SHORT_COMMENT.fullmatch(line):
        return line.lstrip()
    return re.sub(r"(?<!\\)%.*", "", line)


def _expanded(text: str) -> str:
    """With the file's own commands replaced, if they are short and have at most one argument."""
    definitions = {
        definition["name"]: definition
        for definition in _DEFINITION.finditer(text)
        if len(definition["body"]) <= NAME_CHARACTERS
    }
    text = _DEFINITION.sub(lambda definition: "\n" * definition[0].count("\n"), text)
    if not definitions:
        return text
    # Commands that use each other can grow without bound. Past this, they stay as they are.
    room = min(TYPED_CHARACTERS, 2**16 + 16 * len(text))

    def expansion(use: re.Match[str]) -> str:
        nonlocal room
        definition = definitions.get(use["name"])
        if definition is None:
            return use[0]
        room -= 2 * len(definition["body"])
        if room < 0:
            return use[0]
        body, argument = definition["body"].replace("\n", " "), use["argument"] or ""
        return body.replace("#1", argument, 2) if definition["parameter"] else body + argument

    for _ in range(_EXPANSION_ROUNDS):
        text = _USE.sub(expansion, text)
    return text


def _our_cell(text: str) -> str:
    """In a file of ours, a box holds a name, letter for letter."""
    text = text.strip().removeprefix(r"\hline").strip()
    if text in LATEX_TRUTH_MARKS:
        return text
    boxed = re.fullmatch(r"\\mbox\{(?P<is_symbol>\\itshape )?(?P<name>.*)\}", text)
    name = unescape(boxed["name"]) if boxed else None
    if not boxed or not name:
        return plain_cell(text)
    return name if boxed["is_symbol"] else as_cell(unquoted(name))


def _columns(text: str, read_cell: _CellReader) -> tuple[list[str], dict[int, int]]:
    r"""The cells of a row in their columns, and the height of each `\multirow` by its column."""
    sources = _END_OF_CELL.split(text)
    if "\\multi" not in text:
        return list(map(read_cell, sources)), {}
    columns: list[str] = []
    heights = {}
    for source in sources:
        if multirow := _MULTIROW.search(source):
            heights[len(columns)] = int(multirow[1])
        columns.append(read_cell(source))
        if multicolumn := _MULTICOLUMN.search(source):
            columns += [Covered(columns[-1])] * (int(multicolumn[1]) - 1)
    return columns, heights


def _cover_rows(grid: list[list[str]], index: int, column: int, height: int) -> None:
    r"""Mark the blank cells that a `\multirow` covers. A negative height reaches upwards."""
    covered = grid[index : index + height] if height > 0 else grid[: index + 1][height:]
    for columns in covered:
        if column < len(columns) and not columns[column]:
            columns[column] = Covered(grid[index][column])


def _add_table(rows: RowCollector, body: str, line: int, read_cell: _CellReader) -> None:
    texts = _END_OF_ROW.split(re.sub(r"(?m)^%.*", "", body))
    parsed = [_columns(text, read_cell) for text in texts]
    grid = [columns for columns, _ in parsed]
    for index, (_, heights) in enumerate(parsed):
        for column, height in heights.items():
            _cover_rows(grid, index, column, height)
    rows.add_gap()
    for text, columns in zip(texts, grid, strict=True):
        if any(cell and not isinstance(cell, Covered) for cell in columns):
            # The line of a row is that of its first &, since a rule may come before it.
            lines_before = text.count("\n", 0, max(text.find("&"), 0))
            rows.add_in_columns(line + lines_before, columns)
        line += text.count("\n")


def _add_prose(rows: RowCollector, text: str, first_line: int) -> None:
    for number, line in enumerate(text.split("\n"), first_line):
        line = _CAPTION.sub("Table: ", line)
        # Equations in an `align` become a list with commas.
        line = re.sub(r"\\\\|\\q?quad", ", ", _END_OF_CELL.sub(" ", line))
        rows.add_prose(number, plain_cell(line).strip(", "), is_comment=line.startswith("%"))


def _after_arguments(text: str, position: int, environment: str) -> int:
    """Where the body starts, after the description of the columns and perhaps a width."""
    if "matrix" in environment:
        return position
    has_width = environment in ("tabularx", "tabulary", "tabular*")
    for _ in range(2 if has_width else 1):
        if argument := _ENVIRONMENT_ARGUMENT.match(text, position):
            position = argument.end()
    return position


def _rows(text: str, line: int, read_cell: _CellReader) -> list[CellRow]:
    rows = RowCollector(bridge_gaps=False)
    read_our_cell = cache(_our_cell)
    position = open_tables = 0
    after_begin = False
    for boundary in _BOUNDARY.finditer(text):
        between = text[position : boundary.start()]
        if boundary["end"] and after_begin:
            _add_table(rows, between, line, read_cell)
        else:
            _add_prose(rows, between, line)
        line += between.count("\n")
        position, after_begin = boundary.end(), bool(boundary["begin"])
        if boundary["begin"]:
            open_tables += 1
            position = _after_arguments(text, position, boundary["begin"])
        elif boundary["end"]:
            open_tables -= 1
        elif boundary["constant"]:
            rows.add_gap()
            rows.add(line, [_our_cell(boundary["constant"]), "=", read_cell(boundary["value"])])
        else:
            # The file is one of ours. Its title becomes the three lines that `show` would print.
            read_cell = read_our_cell
            for key in ("id", "zero", "one"):
                rows.add_gap()
                rows.add(line, [key, read_cell(boundary[key])])
        line += text.count("\n", boundary.start(), position)
    if open_tables:
        raise ReadError(line, "the file is cut off, or a table has no \\begin or no \\end")
    _add_prose(rows, text[position:], line)
    return rows.finish()


def cuts(lines: Sequence[tuple[int, str]]) -> Iterator[list[CellRow]]:
    """The rows without fonts, and then with them, in case only fonts tell two elements apart."""
    text = _expanded("\n".join(_without_comment(line) for _, line in lines))
    first_number, _ = lines[0]
    for keep_fonts in (False, True):
        yield _rows(text, first_number, cache(partial(plain_cell, keep_fonts=keep_fonts)))
