"""Names of elements that a format cannot hold as they are.

Such a name is written as a JSON string, and `unquoted` reads it back. Each `as_...` function quotes
exactly the names that its kind of format would misread, so ordinary names stay as they are. When a
reader gives some text a new meaning, that text must be added to a pattern here.
"""

import json
import re
from collections.abc import Collection
from contextlib import suppress

from catalogue.arguments.spelling import plain

QUOTED = r'"(?:[^"\\]|\\.)*+"'
LATEX_TRUTH_MARKS = (r"\cdot", r"\bullet")
"""Where a relation fails, and where it holds. `as_cell` makes no name look like these."""
# The lines that `show` prints above its tables, beside the ID and the constants.
SHOWN = frozenset(
    {"sizes", "maps", "covers", "automorphisms", "linear", "injective"}
    | {"boolean", "semilattice", "positive", "form", "bochvar"}
)
_RESERVED = SHOWN | {"id", "zero", "one", "join", "meet", "neg", "J0", "J1", "J2", "∨", "∧", "¬"}
# What tells a file's format, wherever it stands in a line.
_FORMAT_MARK = r"interpretation|\\begin|%BEGIN|= Mace4|```"
# What no format keeps.
_IRREGULAR = (
    r"^ | $|  "  # Spaces that would be stripped or merged.
    rf"|^{QUOTED}$"  # A name that looks as if we had quoted it.
    r"|^'[-=+@]|\[U\+"  # What looks like our escapes for spreadsheets and for LaTeX.
    rf"|{_FORMAT_MARK}"
)
# What a typed table does not keep.
_NO_CELL = (
    r"[\s|\\\u2500-\u257f—]|\$.*\$|[,;]$"  # Separators, rules and TeX.
    r"""|^(?:[:=_]$|[-=_+:]{2,}$|"|\{"|\[[\[\]{]|<[?!\w])"""  # A rule, or a start of JSON or XML.
    r"|:=|^\[*(?:function|relation|rec|Add|Model)\("  # GAP, Mace4 and `provers`.
    r"|sizes.*maps|maps.*sizes"  # The header of our CSV.
)


def _quoted(name: str) -> str:
    """As a JSON string that decoding, and the search for a format's mark, leave as it is."""
    breaks_mark = "(\\%=`" if re.search(_FORMAT_MARK, name) else ""

    def escaped(character: str) -> str:
        if character in breaks_mark:
            return f"\\u{ord(character):04x}"
        would_change = not character.isprintable() or plain(character) != character
        return json.dumps(character, ensure_ascii=would_change)[1:-1]

    text = "".join(map(escaped, name))
    return '"' + text.replace("[U+", "[U\\u002b").replace("  ", " \\u0020") + '"'


def as_text(name: str) -> str:
    """For a format that says where a name starts and ends."""
    regular = name.isprintable() and plain(name) == name and not re.search(_IRREGULAR, name)
    return name if regular else _quoted(name)


def as_item(name: str) -> str:
    """For a list with a comma and a space between its names."""
    return _quoted(name) if ", " in name or name[0] == '"' else as_text(name)


def items(text: str) -> list[str]:
    """The names in a list that `as_item` wrote."""
    return [unquoted(item) for item in re.findall(rf"({QUOTED}|.+?)(?:, |$)", text.rstrip())]


def as_cell(name: str) -> str:
    """For a table, where a name must not look like a heading, a rule or two cells."""
    return _quoted(name) if name in _RESERVED or re.search(_NO_CELL, name) else as_text(name)


def truth_marks(elements: Collection[str]) -> tuple[str, str]:
    """The entries of a relation in plain text: no and yes, with primes if those name elements."""
    false, true = "no", "yes"
    while false in elements or true in elements:
        false, true = f"{false}'", f"{true}'"
    return false, true


def unquoted(text: str) -> str:
    """The name that a text stands for. A text that is no JSON string stands for itself."""
    if re.fullmatch(QUOTED, text):
        with suppress(ValueError):
            # JSON can escape half of a surrogate pair, which no file can hold.
            return str(json.loads(text).encode(errors="replace").decode())
    return text
