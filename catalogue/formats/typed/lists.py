"""Lists as NumPy, Python, GAP, Sage, R and MATLAB print them, turned into lines of words."""

import re
from collections.abc import Iterator

from catalogue.formats.quoting import as_cell

START = re.compile(r"""\s*\[\s*\[\s*(?![\s\[\]{]|[^\s,\]]*+\s*,\s*(?:\[|$))""")
"""A list of lists of entries, which no file of JSON's or Mace4's is."""

_NOISE = re.compile(
    r"""(?:\b(?:np|numpy)\.)?\b(?:array|matrix)\((?=\[)|,\s*dtype=[^)\n]{1,20}\)"""
    r"|\[,\d+\]|\[\d+,\]|^ *\[1\](?= +[^\s\[])",
    re.MULTILINE,
)
_SCALAR = re.compile(r"\bnp\.\w+\(([^()]*)\)")
_LIST = re.compile(r"\[([^\[\]]*)\]")
_ENTRY = re.compile(r"""'([^'\n]*)'(?![^\s,;])|"([^"\n]*)"|(\([^()]*\)|[^\s,;]+)|;""")
_PROMPT = re.compile(r"^[ \t]*(?:sage:|gap>|julia>|>>>?)(.*)", re.MULTILINE)


def _entries(text: str) -> list[str]:
    """The rows in one pair of brackets."""
    if not re.search(r"""['";(]""", text):
        text = re.sub(r"(?<=\d)\.(?!\d)", "", text) if "." in text else text
        return [" ".join(text.replace(",", " ").split())]
    cells = (
        "\n" if found[0] == ";" else as_cell(found[1] or found[2] or found[3] or "")
        for found in _ENTRY.finditer(text)
    )
    return " ".join(cells).split("\n")


def unbracketed(text: str, line: int) -> Iterator[tuple[int, str]]:
    """A line for each innermost list, and a blank one around each list of lists."""
    text = re.sub(r"(?m)^(?:(In )|Out)\[\d+\]:", lambda m: ">>>" if m[1] else "", text)
    # What is typed at a prompt is a caption, unless it holds the table itself.
    text = _PROMPT.sub(
        lambda m: m[0] if re.search(r"=\s*[\w.(]*\[", m[1]) else re.sub(r"[\[\]]", " ", m[0]), text
    )
    text = _NOISE.sub(lambda m: "\n" * m[0].count("\n"), _SCALAR.sub(r"\1", text))
    for i, part in enumerate(parts := _LIST.split(text)):
        if i % 2:
            rows = _entries(part)
            nested = parts[i - 1].rstrip().endswith("[") and parts[i + 1].lstrip().startswith("]")
            if nested and len(rows[0].split()) == 1:
                rows = [rows[0], f"{rows[0]} {rows[0]}"]  # One element, which needs its header.
            yield from ((line, row) for row in rows)
        else:
            pieces = part.split("\n")
            for j, piece in enumerate(pieces):
                words = re.sub(r"^[\s,;)\]]+|[\[\]]", "", piece)
                if words.strip():
                    yield line + j, words
                if "]" in piece or (0 < j < len(pieces) - 1 and not piece.strip()):
                    yield line + j, ""
        line += part.count("\n")
