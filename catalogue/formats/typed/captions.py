"""The name of each table, from its heading and from the text around it.

`name_tables` takes the first of these that there is:

1. A *firm* heading, such as `∨` or `→`, which no caption can change.
2. A *label*: a caption, a prompt or a line of a few words. A file has its labels either all above
   or all below its tables, and the side that agrees better with the firm headings is taken.
3. A sentence above the table that mentions a role which no other table has. This gets a note.
4. A name that stands alone in the line above, such as `f :=`, or any other heading.
5. Its place, as in "table 2".

What a name then means is decided in `formats/signature.py`.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from catalogue.errors import quoted
from catalogue.formats.roles import ARITIES, KNOWN, VARIABLE, WEAK, mentions, role_of
from catalogue.formats.typed.rows import Prose, is_variable
from catalogue.limits import NAME_CHARACTERS

# An operation applied to variables. The one group that matches is its name.
_APPLIED = re.compile(
    rf"(\W+){VARIABLE}"  # ¬x
    rf"|{VARIABLE}(\W+)(?:{VARIABLE})?"  # x' and x∧y
    rf"|([^\s(]+) ?\({VARIABLE}(?:, ?{VARIABLE})?\)"  # f(x) and f(x, y)
    rf"|{VARIABLE} (\S+) {VARIABLE}"  # p or q
    rf"|(\w+) {VARIABLE}"  # not p
    r"|[pxPX]([v∨∧]\S*?) ?[qyQY]"  # pvq and x∧_wy
)
_SHORT_NAMES = {"negation": "neg", "complement": "neg", "disjunction": "or", "conjunction": "and"}
_PROMPT = r"(?:sage:|gap>|julia>|>>>?|[#%]+)"
_LONE_NAME = re.compile(
    rf"(?:{_PROMPT} *)?"
    r"(?:(?:print|Print|Display|PrintArray)\((\w+)\)|\**([^\s,;]+?)\**)"  # print(f), f or **f**
    r" ?[:=;,]*"
)
_LABEL_START = re.compile(rf"\W*(?:Table|Figure|Name)\b[\w. ]{{0,8}}[:.]|{_PROMPT}")
_MOST_WORDS_IN_LABEL = 6
# A caption is looked for in this many lines next to a table.
NEAREST_LINES = 3
_SENTENCE_END = re.compile(r"(?<=\w\w)\. +(?=[A-Z])")
_PHRASE_IN_BRACKETS = re.compile(r"\([^()]* [^()]*\)")
_FREE_STANDING_SIGN = re.compile(r"(?<![^\s(])[v^+*'-](?![^\s):,])")
_SIGN_IN_BRACKETS_OR_LAST = re.compile(r"\(.\)|\s.:?$")
# An implication, an order or a Bochvar operation.
_OTHER_OPERATION = re.compile(r"[→⇒⊃↔≤]|[-=]>|\\(?:to|rightarrow|supset|leq?)\b|(?i:^imp)|^J_?\d")


@dataclass
class FoundTable:
    """An operation as it was found in a file, before it has its final name."""

    line: int
    heading: str
    """Its corner, or the head of its row or column. It may be empty."""
    arity: int
    values: list[int]
    above: Sequence[Prose] = ()
    """The text since the last table."""
    is_lone_line: bool = False
    """Whether it is one line of values with no header. They are then in the order of the file."""


class _Caption(NamedTuple):
    name: str
    source: Prose


def operation_name(cell: str) -> str:
    """The name in a heading, without its variables: `¬` for `¬x`, and `v` for `x v y`."""
    cell = cell.rstrip(":= ") or cell
    applied = _APPLIED.fullmatch(cell)
    name = next(filter(None, applied.groups())).strip() if applied else cell
    return _SHORT_NAMES.get(name.lower(), name or cell)


def arity_of(heading: str) -> int | None:
    """2 if a heading names a join or a meet, 1 if it names a negation, and otherwise None."""
    return ARITIES.get(role_of(operation_name(heading)) or "")


def _is_label(text: str) -> bool:
    """A caption or a prompt, as against a sentence that happens to stand there."""
    return bool(_LABEL_START.match(text)) or len(text.split()) <= _MOST_WORDS_IN_LABEL


def lone_name(text: str) -> str:
    """The name in a line that holds nothing else, such as `f :=` or `gap> f;`. Else empty."""
    found = _LONE_NAME.fullmatch(text.strip()) if len(text) <= NAME_CHARACTERS else None
    return operation_name(found[1] or found[2]) if found else ""


def _signs_in_label(text: str) -> dict[str, str]:
    """The roles of signs such as `^` in "Operation ^". A weak sign may be a dash or a bullet."""
    if not _is_label(text):
        return {}
    return {
        KNOWN[sign]: sign
        for sign in _FREE_STANDING_SIGN.findall(text)
        if sign not in WEAK or _SIGN_IN_BRACKETS_OR_LAST.search(text)
    }


def names_in(text: str, arity: int) -> list[str]:
    """The names of operations with so many arguments, in the order of the text.

    Of a paragraph only the last sentence counts. A phrase in brackets counts only if the rest of
    that sentence mentions no operation.
    """
    text = text[-5 * NAME_CHARACTERS :]
    name = lone_name(text) or operation_name(text)
    if ARITIES.get(role_of(name) or "") == arity and not re.search(r"[ ().]", name):
        return [name]
    sentence = text if _is_label(text) else _SENTENCE_END.split(text)[-1]
    words = (
        mentions(_PHRASE_IN_BRACKETS.sub("", sentence))
        or mentions(sentence)
        or _signs_in_label(text)
    )
    return [operation_name(word) for role, word in words.items() if ARITIES[role] == arity]


def _is_firm(table: FoundTable) -> bool:
    """Whether its heading says what it is, whatever the captions say."""
    if role_of(table.heading) and table.heading.lower() not in WEAK:
        return True
    return bool(_OTHER_OPERATION.search(table.heading))


def _outranks(caption: str, heading: str) -> bool:
    """Sage puts * or + in the corner of any table, so a caption that is clear counts for more."""
    return not heading or is_variable(heading) or len(mentions(caption)) == 1


def _groups(
    tables: Sequence[FoundTable], after: Sequence[Prose], below: bool
) -> Iterator[tuple[range, Sequence[Prose]]]:
    """Runs of tables with no text between them, each with the text on one side, nearest first."""
    starts = [index for index, table in enumerate(tables) if table.above or index == 0]
    for start, end in zip(starts, [*starts[1:], len(tables)], strict=True):
        if below:
            yield range(start, end), tables[end].above if end < len(tables) else after
        else:
            yield range(start, end), tables[start].above[::-1]


def _nearest_names(texts: Sequence[Prose], arity: int, from_labels: bool) -> list[_Caption]:
    """The names in the nearest label that has any, or else in the nearest such sentence."""
    for prose in texts[:NEAREST_LINES]:
        if _is_label(prose.text) == from_labels and (names := names_in(prose.text, arity)):
            return [_Caption(name, prose) for name in names]
    return []


def _captions(
    tables: Sequence[FoundTable], after: Sequence[Prose], *, below: bool, from_labels: bool
) -> dict[int, _Caption]:
    """The captions on one side of the tables, by the index of the table.

    A text that has several names gives them, in order, to the nearest tables of their arity.
    """
    captions: dict[int, _Caption] = {}
    for group, texts in _groups(tables, after, below):
        for arity in (1, 2):
            of_arity = [index for index in group if tables[index].arity == arity]
            if not of_arity:
                continue
            wanting = [index for index in of_arity if not _is_firm(tables[index])] or of_arity
            names = _nearest_names(texts, arity, from_labels)
            if 0 < len(names) <= len(wanting):
                nearest = wanting[-len(names) :] if below else wanting[: len(names)]
                captions.update(zip(nearest, names, strict=True))
    return captions


def _labels(tables: Sequence[FoundTable], after: Sequence[Prose]) -> dict[int, _Caption]:
    """The labels above the tables, unless those below them fit better."""

    def agreement(captions: dict[int, _Caption]) -> int:
        contradictions = sum(
            _is_firm(tables[index]) and role_of(tables[index].heading) != role_of(caption.name)
            for index, caption in captions.items()
        )
        return (len(captions) - contradictions) - contradictions

    above = _captions(tables, after, below=False, from_labels=True)
    below = _captions(tables, after, below=True, from_labels=True)
    return max(above, below, key=agreement)


def own_name(table: FoundTable) -> str:
    """A table's name by its heading and the line above it alone. Empty if they say nothing.

    This is known as soon as the table is found, and shows when an operation comes a second time.
    """
    is_placeholder = is_variable(table.heading) or table.heading in ("\\", ".")
    heading = "" if is_placeholder else table.heading
    text = table.above[-1].text if table.above else ""
    if _is_firm(table) or not _is_label(text):
        return heading
    names = names_in(text, table.arity)
    if len(names) == 1 and _outranks(text, heading):
        return names[0]
    if heading:
        return heading
    # A lone name that has a role was not found above, so its arity is not that of this table.
    name = lone_name(text)
    return "" if role_of(name) or is_variable(name) or name.isdigit() else name


def name_tables(
    tables: Sequence[FoundTable], after: Sequence[Prose]
) -> tuple[list[str], list[str]]:
    """A name for each table, no two alike, and notes. `after` is the text after the last table."""
    labels = _labels(tables, after)
    sentences = _captions(tables, after, below=False, from_labels=False)
    taken_roles = {role_of(table.heading) for table in tables if _is_firm(table)}
    taken_roles |= {
        role_of(label.name) for index, label in labels.items() if not _is_firm(tables[index])
    }
    names: list[str] = []
    notes = []
    for index, table in enumerate(tables):
        label, sentence = labels.get(index), sentences.get(index)
        if _is_firm(table):
            name = table.heading
        elif label and _outranks(label.source.text, table.heading):
            name = label.name
        elif sentence and not role_of(table.heading) and role_of(sentence.name) not in taken_roles:
            name = sentence.name
            notes.append(
                f"the table at line {table.line} is {quoted(name)}, by line {sentence.source.line}"
            )
        else:
            # The line above gives no role here: it may be the label of the table before it.
            own = own_name(table)
            name = own if own and not role_of(own) else table.heading
        names.append(name if name and name not in names else f"table {index + 1}")
    return names, notes
