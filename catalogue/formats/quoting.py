"""Names of elements that a format cannot hold as they are. They are written as JSON's strings."""

import json
import re
from contextlib import suppress

from catalogue.arguments.spelling import plain

QUOTED = r'"(?:[^"\\]|\\.)*+"'
# The lines that `show` prints above its tables, beside the ID and the constants.
SHOWN = frozenset(
    {"sizes", "maps", "covers", "automorphisms", "linear", "injective"}
    | {"boolean", "semilattice", "positive", "form", "bochvar"}
)
_RESERVED = SHOWN | {"id", "zero", "one", "join", "meet", "neg", "J0", "J1", "J2", "∨", "∧", "¬"}
# What tells a file's format, wherever it stands in a line.
_MARK = r"interpretation|\\begin|%BEGIN|= Mace4|```"
_IRREGULAR = rf"^ | $|  |^{QUOTED}$|^'[-=+@]|\[U\+|{_MARK}"
_NO_CELL = (
    r"""[\s|\\\u2500-\u257f—]|\$.*\$|[,;]$|^(?:[:=_]$|[-=_+:]{2,}$|"|\{"|\[[\[\]{]|<[?!\w])"""
    r"|:=|^\[*(?:function|relation|rec|Add|Model)\(|sizes.*maps|maps.*sizes"
)


def _quoted(name: str) -> str:
    risky = "(\\%=`" if re.search(_MARK, name) else ""
    escaped = (
        json.dumps(c, ensure_ascii=not c.isprintable() or plain(c) != c)[1:-1]
        if c not in risky
        else f"\\u{ord(c):04x}"
        for c in name
    )
    return '"' + "".join(escaped).replace("[U+", "[U\\u002b").replace("  ", " \\u0020") + '"'


def as_text(name: str) -> str:
    """For a format that says where a name starts and ends."""
    regular = name.isprintable() and plain(name) == name and not re.search(_IRREGULAR, name)
    return name if regular else _quoted(name)


def as_item(name: str) -> str:
    """For a list with a comma and a space between its names."""
    return _quoted(name) if ", " in name or name[0] == '"' else as_text(name)


def items(text: str) -> list[str]:
    return [unquoted(each) for each in re.findall(rf"({QUOTED}|.+?)(?:, |$)", text.rstrip())]


def as_cell(name: str) -> str:
    """For a table, where a name must not look like a heading, a rule or two cells."""
    return _quoted(name) if name in _RESERVED or re.search(_NO_CELL, name) else as_text(name)


def unquoted(text: str) -> str:
    if re.fullmatch(QUOTED, text):
        with suppress(ValueError):
            return str(json.loads(text).encode(errors="replace").decode())
    return text
