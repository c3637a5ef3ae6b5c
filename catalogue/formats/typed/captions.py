"""What each table is, by its corner and by the text around it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from catalogue.errors import quoted
from catalogue.formats.roles import ARITIES, KNOWN, VARIABLE, WEAK, mentions, role_of
from catalogue.formats.typed.rows import Prose, is_variable
from catalogue.limits import NAME_CHARACTERS

_APPLIED = re.compile(
    rf"(\W+){VARIABLE}|{VARIABLE}(\W+)(?:{VARIABLE})?"
    rf"|([^\s(]+) ?\({VARIABLE}(?:, ?{VARIABLE})?\)"
    rf"|{VARIABLE} (\S+) {VARIABLE}|(\w+) {VARIABLE}|[pxPX]([v∨∧]\S*?) ?[qyQY]"
)
_WORDS = {"negation": "neg", "complement": "neg", "disjunction": "or", "conjunction": "and"}
_PROMPT = r"(?:sage:|gap>|julia>|>>>?|[#%]+)"
_NAME = re.compile(
    rf"(?:{_PROMPT} *)?(?:(?:print|Print|Display|PrintArray)\((\w+)\)|\**([^\s,;]+?)\**) ?[:=;,]*"
)
_LABEL = re.compile(rf"\W*(?:Table|Figure|Name)\b[\w. ]{{0,8}}[:.]|{_PROMPT}")
_LABEL_WORDS = 6


@dataclass
class FoundTable:
    line: int
    heading: str
    """Its corner, or the head of its row or column. It may be empty."""
    arity: int
    values: list[int]
    above: Sequence[Prose] = ()
    """The text since the last table."""
    is_lone_line: bool = False
    """Whether it is one line of values, which has no header of its own."""


def operation_name(cell: str) -> str:
    """From `¬x`, `x v y` or `neg(x)`."""
    found = _APPLIED.fullmatch(cell := cell.rstrip(":= ") or cell)
    name = next(filter(None, found.groups())).strip() if found else cell
    return _WORDS.get(name.lower(), name or cell)


def _is_label(text: str) -> bool:
    """A caption or a prompt, as against a sentence that happens to stand there."""
    return bool(_LABEL.match(text)) or len(text.split()) <= _LABEL_WORDS


def lone_name(text: str) -> str:
    """The name in a line that holds nothing else, such as `f :=` or `gap> f;`."""
    found = _NAME.fullmatch(text.strip()) if len(text) <= NAME_CHARACTERS else None
    return operation_name(found[1] or found[2]) if found else ""


def names_in(text: str, arity: int) -> list[str]:
    """The names of operations with so many arguments, in the order of the text."""
    text = text[-5 * NAME_CHARACTERS :]
    name = lone_name(text) or operation_name(text)
    if ARITIES.get(role_of(name) or "") == arity and not re.search(r"[ ().]", name):
        return [name]
    sentence = text if _is_label(text) else re.split(r"(?<=\w\w)\. +(?=[A-Z])", text)[-1]
    found = mentions(re.sub(r"\([^()]* [^()]*\)", "", sentence)) or mentions(sentence)
    for sign in re.findall(r"(?<![^\s(])[v^+*'-](?![^\s):,])", text) if not found else ():
        if _is_label(text) and (sign not in WEAK or re.search(r"\(.\)|\s.:?$", text)):
            found[KNOWN[sign]] = sign
    return [operation_name(word) for role, word in found.items() if ARITIES[role] == arity]


def _is_firm(table: Table) -> bool:
    """Whether its heading says what it is, whatever the captions say."""
    name = table.heading
    return (bool(role_of(name)) and name.lower() not in WEAK) or bool(
        re.search(r"[→⇒⊃↔≤]|[-=]>|\\(?:to|rightarrow|supset|leq?)\b|(?i:^imp)|^J_?\d", name)
    )


def _outranks(caption: str, heading: str) -> bool:
    """Sage puts * or + in the corner of any table, so a caption that is clear counts for more."""
    return not heading or is_variable(heading) or len(mentions(caption)) == 1


def _groups(
    tables: Sequence[FoundTable], after: Sequence[Prose], below: bool
) -> Iterator[tuple[list[int], Sequence[Prose]]]:
    """Tables with no text between them, and the text on one side of them, the nearest first."""
    starts = [i for i, table in enumerate(tables) if table.above or not i]
    for start, end in zip(starts, [*starts[1:], len(tables)], strict=True):
        following = tables[end].above if end < len(tables) else after
        group = list(range(start, end))
        yield group, following if below else tables[start].above[::-1]


def _captioned(
    tables: Sequence[FoundTable], after: Sequence[Prose], below: bool, labels: bool
) -> dict[int, tuple[str, Prose]]:
    found: dict[int, tuple[str, Prose]] = {}
    for group, texts in _groups(tables, after, below):
        for arity in (1, 2):
            kin = [i for i in group if tables[i].arity == arity]
            kin = [i for i in kin if not _is_firm(tables[i])] or kin
            for text in texts[:3] if kin else ():
                if _is_label(text.text) == labels and (names := names_in(text.text, arity)):
                    if len(names) <= len(kin):
                        places = kin[-len(names) :] if below else kin
                        found |= {i: (name, text) for i, name in zip(places, names, strict=False)}
                    break
    return found


def own_name(table: Table) -> str:
    """By its heading and the line above it alone. Empty if that says nothing."""
    heading = "" if is_variable(table.heading) or table.heading in ("\\", ".") else table.heading
    text = table.above[-1].text if table.above else ""
    if _is_firm(table) or not _is_label(text):
        return heading
    names, lone = names_in(text, table.arity), lone_name(text)
    if len(names) == 1 and _outranks(text, heading):
        return names[0]
    return heading or ("" if role_of(lone) or is_variable(lone) or lone.isdigit() else lone)


def name_tables(
    tables: Sequence[FoundTable], after: Sequence[Prose]
) -> tuple[list[str], list[str]]:
    """A name for each table, no two alike, and notes. Captions are all above or all below."""

    def agreement(captions: dict[int, tuple[str, Prose]]) -> int:
        return sum(
            -1 if _is_firm(tables[i]) and role_of(tables[i].heading) != role_of(name) else 1
            for i, (name, _) in captions.items()
        )

    captions = max(
        (_captioned(tables, after, below, True) for below in (False, True)), key=agreement
    )
    sentences = _captioned(tables, after, False, False)
    taken = {role_of(each.heading) for each in tables if _is_firm(each)}
    taken |= {role_of(name) for i, (name, _) in captions.items() if not _is_firm(tables[i])}
    names, notes = list[str](), []
    for i, table in enumerate(tables):
        name, plain = table.heading, own_name(table)
        if not _is_firm(table):
            if i in captions and _outranks(captions[i][1].text, name):
                name = captions[i][0]
            elif i in sentences and not role_of(name) and role_of(sentences[i][0]) not in taken:
                name, text = sentences[i]
                notes.append(
                    f"the table at line {table.line} is {quoted(name)}, by line {text.line}"
                )
            elif not role_of(plain):
                name = plain or name
        names.append(name if name and name not in names else f"table {i + 1}")
    return names, notes
