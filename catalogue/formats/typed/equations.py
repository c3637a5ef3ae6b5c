"""A unary operation that is given value by value: `¬0 = 1`, `0' = 1`, `f(0) = 1` or `0 ↦ 1`.

The equations may stand anywhere in the prose. They make a table only if they give every element
exactly one value. Otherwise their lines stay prose, and so are put down as unread.
"""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from catalogue.formats.roles import ARITIES, role_of
from catalogue.formats.typed.captions import FoundTable, operation_name
from catalogue.formats.typed.rows import Prose

# Every equation has one of these, so most lines need no search with the long pattern.
_ANY_SIGN = re.compile(r"[=→↦:]|->|\\(?:to|rightarrow)")
_BARRED_LETTER = re.compile("[āēḡīōūȳ]")
# Words that lead into equations, such as "Negation:" or the start of "neg = {0: 1, 1: 0}".
_LEAD = re.compile(r"[^=:]*[^\W\d] *(?::|=(?= *\{))")


class StatedValue(NamedTuple):
    """One equation. The operation has no name in `0 ↦ 1`."""

    name: str
    argument: str
    value: str


@lru_cache(maxsize=4)
def _equation_pattern(elements: tuple[str, ...]) -> re.Pattern[str]:
    element = "|".join(map(re.escape, sorted(elements, key=len, reverse=True)))
    return re.compile(
        # It starts after a space, a separator or an opening bracket.
        r"(?<![^\s,;:{(])"
        # The operation may come first, as `f(` or as a prefix.
        r"(?:(?P<call>[^\s,;:(){\[]{1,20})[(\[]|(?P<prefix>[¬~∼!-](?:_\w)?|(?:not|neg)\b) ?)?"
        rf"(?P<quote>['\"]?)(?P<argument>{element})(?P=quote)(?(call)[)\]])"
        r"(?P<suffix>'|\^?[*⊥]|\^c|\u0304)?"
        r" *(?P<sign>=>|:?=|\|?-+>|[→↦]|\\(?:to|rightarrow)|:) *"
        rf"(?P<requote>['\"]?)(?P<value>{element})(?P=requote)"
        # The value is not the start of a term: punctuation or the next equation follows.
        r"(?=\s*(?:$|[,;})]|\.(?!\d)|and\b)|\s+\S*\s*[-=→↦])"
    )


def _name_of_operation(equation: re.Match[str]) -> str | None:
    """None if this is no equation of one unary operation, as `¬0' = 0` and `0 = 1` are not."""
    marks = [mark for mark in equation.group("call", "prefix", "suffix") if mark]
    if len(marks) > 1:
        return None
    if not marks:
        return None if equation["sign"].endswith("=") else ""
    # A star after an element is a superscript, and not the meet.
    name = "^*" if equation["suffix"] == "*" else operation_name(marks[0])
    return None if ARITIES.get(role_of(name) or "") == 2 else name


def within(text: str, elements: tuple[str, ...]) -> list[StatedValue]:
    """The equations in a line."""
    if not _ANY_SIGN.search(text):
        return []

    def as_letter_and_bar(letter: re.Match[str]) -> str:
        return letter[0] if letter[0] in elements else normalize("NFD", letter[0])

    text = _BARRED_LETTER.sub(as_letter_and_bar, text)
    return [
        StatedValue(name, equation["argument"], equation["value"])
        for equation in _equation_pattern(elements).finditer(text)
        if (name := _name_of_operation(equation)) is not None
    ]


def _captions_of(prose: Sequence[Prose], index: int) -> list[Prose]:
    """What may name the equations that start in this line: the line above, and their lead."""
    captions = [prose[index - 1]] if index else []
    if lead := _LEAD.match(prose[index].text):
        captions.append(prose[index]._replace(text=lead[0]))
    return captions


def tables_in(
    prose: Sequence[Prose], numbers: Mapping[str, int]
) -> list[tuple[FoundTable, list[Prose]]]:
    """The operations that get exactly one value at every element, each with its lines."""
    pairs_of: dict[str, set[tuple[str, str]]] = {}
    indices_of: dict[str, list[int]] = {}
    for index, line in enumerate(prose):
        if line.is_comment:
            continue
        for name, argument, value in within(line.text, tuple(numbers)):
            pairs_of.setdefault(name, set()).add((argument, value))
            indices_of.setdefault(name, []).append(index)
    tables = []
    for name, pairs in pairs_of.items():
        value_at = dict(pairs)
        if len(pairs) == len(value_at) == len(numbers):
            first = indices_of[name][0]
            values = [numbers[value_at[element]] for element in numbers]
            table = FoundTable(prose[first].line, name, 1, values, _captions_of(prose, first))
            tables.append((table, [prose[index] for index in indices_of[name]]))
    return tables
