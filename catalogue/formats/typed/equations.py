"""A unary operation that is given value by value: `¬0 = 1`, `0' = 1`, `f(0) = 1` or `0 ↦ 1`."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache
from unicodedata import normalize

from catalogue.formats.roles import ARITIES, role_of
from catalogue.formats.typed.captions import FoundTable, operation_name
from catalogue.formats.typed.rows import Prose

_SIGN = re.compile(r"[=→↦:]|->|\\(?:to|rightarrow)")


@lru_cache(maxsize=4)
def _pattern(elements: tuple[str, ...]) -> re.Pattern[str]:
    name = "|".join(map(re.escape, sorted(elements, key=len, reverse=True)))
    return re.compile(
        rf"(?<![^\s,;:{{(])(?:(?P<call>[^\s,;:(){{\[]{{1,20}})[(\[]"
        r"|(?P<pre>[¬~∼!-](?:_\w)?|(?:not|neg)\b) ?)?"
        rf"(?P<q>['\"]?)(?P<x>{name})(?P=q)(?(call)[)\]])(?P<post>'|\^?[*⊥]|\^c|\u0304)?"
        r" *(?P<sign>=>|:?=|\|?-+>|[→↦]|\\(?:to|rightarrow)|:) *"
        rf"(?P<r>['\"]?)(?P<y>{name})(?P=r)(?=\s*(?:$|[,;}})]|\.(?!\d)|and\b)|\s+\S*\s*[-=→↦])"
    )


def within(text: str, elements: tuple[str, ...]) -> list[tuple[str, str, str]]:
    """The operation, the argument and the value of each."""
    found = []
    text = re.sub("[āēḡīōūȳ]", lambda m: m[0] if m[0] in elements else normalize("NFD", m[0]), text)
    for each in _pattern(elements).finditer(text) if _SIGN.search(text) else ():
        marks = [mark for mark in each.group("call", "pre", "post") if mark]
        name = operation_name(marks[0]) if marks else ""
        name = "^*" if each["post"] == "*" else name
        binary = ARITIES.get(role_of(name) or "") == 2
        if len(marks) < 2 and not binary and (marks or not each["sign"].endswith("=")):
            found.append((name, each["x"], each["y"]))
    return found


def tables_in(
    prose: Sequence[Prose], numbers: Mapping[str, int]
) -> list[tuple[FoundTable, list[Prose]]]:
    """The operations that get exactly one value at every element, each with its lines."""
    values: dict[str, set[tuple[str, str]]] = {}
    places: dict[str, list[int]] = {}
    for i, (_, text, is_comment) in enumerate(prose):
        for name, x, y in () if is_comment else within(text, tuple(numbers)):
            values.setdefault(name, set()).add((x, y))
            places.setdefault(name, []).append(i)
    found = []
    for name, pairs in values.items():
        if len(pairs) == len(value := dict(pairs)) == len(numbers):
            *above, first = prose[: places[name][0] + 1][-2:]
            if lead := re.match(r"[^=:]*[^\W\d] *(?::|=(?= *\{))", first.text):
                above.append(first._replace(text=lead[0]))
            table = FoundTable(first.line, name, 1, [numbers[value[x]] for x in numbers], above)
            found.append((table, [prose[i] for i in places[name]]))
    return found
