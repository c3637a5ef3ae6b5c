"""Lists as NumPy, Python, GAP, Sage, R and MATLAB print them, turned into lines of words.

The lists are not parsed. What a program prints around them is removed, each innermost list becomes
a line, and the end of a list of lists becomes a blank line. The result reads as plain text does.
Every step keeps the line breaks, so that messages give the lines of the file.
"""

import re
from collections.abc import Iterator

from catalogue.formats.quoting import as_cell

_WRAPPING = re.compile(
    r"(?:\b(?:np|numpy)\.)?\b(?:array|matrix)\((?=\[)|,\s*dtype=[^)\n]{1,20}\)"  # NumPy's
    r"|\[,\d+\]|\[\d+,\]|^ *\[1\](?= +[^\s\[])",  # R's numbers of columns and rows
    re.MULTILINE,
)
_NUMPY_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")
_INNERMOST_LIST = re.compile(r"\[([^\[\]]*)\]")
# An entry in single quotes, in double quotes or bare, or the semicolon that ends a row in MATLAB.
_ENTRY = re.compile(r"""'([^'\n]*)'(?![^\s,;])|"([^"\n]*)"|(\([^()]*\)|[^\s,;]+)|;""")
_JUPYTER_PROMPT = re.compile(r"^(?:(?P<input>In )|Out)\[\d+\]:", re.MULTILINE)
_TYPED_AT_PROMPT = re.compile(r"^[ \t]*(?:sage:|gap>|julia>|>>>?)(?P<command>.*)", re.MULTILINE)
_ASSIGNS_A_LIST = re.compile(r"=\s*[\w.(]*\[")


def _as_caption(typed: re.Match[str]) -> str:
    """What is typed at a prompt loses its brackets, unless it holds the table itself."""
    if _ASSIGNS_A_LIST.search(typed["command"]):
        return typed[0]
    return re.sub(r"[\[\]]", " ", typed[0])


def _without_wrapping(text: str) -> str:
    text = _JUPYTER_PROMPT.sub(lambda prompt: ">>>" if prompt["input"] else "", text)
    text = _TYPED_AT_PROMPT.sub(_as_caption, text)
    text = _NUMPY_SCALAR.sub(r"\1", text)
    return _WRAPPING.sub(lambda wrapping: "\n" * wrapping[0].count("\n"), text)


def _rows_in_list(content: str) -> list[str]:
    """The rows in one pair of brackets, as lines of words. Only MATLAB has more than one."""
    if not re.search(r"""['";(]""", content):
        if "." in content:
            content = re.sub(r"(?<=\d)\.(?!\d)", "", content)  # NumPy prints 2.0 as `2.`.
        return [" ".join(content.replace(",", " ").split())]
    cells = (
        "\n" if entry[0] == ";" else as_cell(entry[1] or entry[2] or entry[3] or "")
        for entry in _ENTRY.finditer(content)
    )
    return " ".join(cells).split("\n")


def _lines_between_lists(text: str, line: int) -> Iterator[tuple[int, str]]:
    """The words between two lists, and a blank line for each gap or end of an outer list."""
    pieces = text.split("\n")
    for index, piece in enumerate(pieces):
        words = re.sub(r"^[\s,;)\]]+|[\[\]]", "", piece)
        if words.strip():
            yield line + index, words
        is_whole_line = 0 < index < len(pieces) - 1
        if "]" in piece or (is_whole_line and not piece.strip()):
            yield line + index, ""


def unbracketed(text: str, line: int) -> Iterator[tuple[int, str]]:
    """The text, which starts at this line, as numbered lines without brackets."""
    # The parts are in turn the text between two lists and the content of a list.
    parts = _INNERMOST_LIST.split(_without_wrapping(text))
    for index, part in enumerate(parts):
        if index % 2 == 0:
            yield from _lines_between_lists(part, line)
        else:
            rows = _rows_in_list(part)
            before, after = parts[index - 1].rstrip(), parts[index + 1].lstrip()
            if before.endswith("[") and after.startswith("]") and len(rows[0].split()) == 1:
                # The table [[x]] is recognised as binary only with a top and a side.
                rows = [rows[0], f"{rows[0]} {rows[0]}"]
            yield from ((line, row) for row in rows)
        line += part.count("\n")
