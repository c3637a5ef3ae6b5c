"""Mace4's models in the styles standard and standard2, bare or inside a log.

A model is one term, which may run over many lines:

    interpretation(2, [number = 1], [
        function(v(_,_), [0,1,1,1]),
        relation(r(_), [0,1])]).

The text between models is skipped, as a log has much of it. Three checks keep that from losing a
model: a log or a list must be closed, no operation may stand outside a model, and no other format
may start.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Literal, NamedTuple

from catalogue.arguments.spelling import RETURNS_END_COMMENTS
from catalogue.errors import ReadError, quoted
from catalogue.formats import tabular
from catalogue.formats.model import Model, Named, numbering, operation, read_entries, read_size
from catalogue.formats.quoting import as_item, items
from catalogue.formats.text import Comments, Lines
from catalogue.limits import MODEL_CHARACTERS
from catalogue.results.rows import shown

START = re.compile(r"\binterpretation(?:\(|\s+\(\s*\d+\s*,)")
# What opens a log or a list, and the words that must then close it.
OPENER = re.compile(r"=+ Mace4 =+|list\(interpretations\)")
_CLOSER = re.compile(r"Exiting with|Process \d+ exit|end_of_list")

ENTRY_STARTS = ("function(", "relation(")
STRAY_ENTRY = "this operation is outside any interpretation(...)"
MIXED_FORMATS = "a model in another format starts here: give each format a file of its own"

# How a log says that Mace4 met a limit or was interrupted.
_STOPPED = re.compile(r"Process \d+ exit \(((?:max_sec|max_megs|mace_sig)\w*)\)")

_ELEMENTS = "% The elements are "
_END = re.compile(r"\)\s*\.")
_SIZE = re.compile(r"interpretation\s*\(\s*([^\s,]*)\s*,")
_NOTES = re.compile(r"\s*(?:\[[^\[\]]*\]\s*,\s*)?\[\s*")
_ENTRY = re.compile(
    r"""(?P<kind>function|relation)\s*\(\s*(?P<name>"[^"]*"|[^\s(),\[\]]+)\s*"""
    r"(?:\((?P<places>[\s_,]*)\)\s*)?,\s*\[(?P<values>[^\]]*)\]\s*\)\s*(?:,\s*)?"
)
_CLOSE = re.compile(r"\]\s*\)\s*\.")
# Towards the limit a line counts this much more than its characters, for the memory that it takes.
_LINE_OVERHEAD = 16


class _ModelText(NamedTuple):
    """One model without its comments, and where it ends."""

    text: str
    last_line: int
    rest_of_line: str


def _parse(text: str, first_line: int) -> Model:
    if text.count("interpretation(") > 1:
        raise ReadError(first_line, "the model that starts here is cut off by the next one")
    head = _SIZE.match(text)
    notes = head and _NOTES.match(text, head.end())
    if not (head and notes):
        raise ReadError(first_line, "expected interpretation(SIZE, [notes], [operations]).")
    size = read_size(head[1], first_line)
    model = Model(first_line, size, [])
    position = notes.end()
    line = first_line + text.count("\n", 0, position)
    while entry := _ENTRY.match(text, position):
        kind, name, places, listed = entry.groups("")
        if "(" in listed:
            raise ReadError(line, f"the table of {quoted(name)} is cut off")
        line_of_values = line + text.count("\n", position, entry.start("values"))
        # The values of a relation are 0 and 1.
        bound, tables = (size, model.operations) if kind == "function" else (2, model.relations)
        values = read_entries(listed, name, bound, line_of_values)
        tables.append(operation(name, places.count("_"), values, size, line))
        line += text.count("\n", position, entry.end())
        position = entry.end()
    if not _CLOSE.match(text, position):
        raise ReadError(
            line, f"expected function(...) or ']).', found {quoted(text[position:], 20)}"
        )
    return model


def _model_text(first_line: int, line: str, lines: Lines, comments: Comments) -> _ModelText:
    """The model that starts with `line`. Its further lines are taken from `lines`."""
    if size := _SIZE.match(line):
        read_size(size[1], first_line)  # A size past the limit is refused before its tables.
    parts, number, length = [line], first_line, 0
    while "." not in line or not (end := _END.search(line)):
        number, line = next(lines, (0, ""))
        if not number:
            raise ReadError(first_line, "the file is cut off inside the model that starts here")
        if "%" in line or comments.open:
            line = comments.strip(line)
        parts.append(line)
        length += len(line) + _LINE_OVERHEAD
        if length > MODEL_CHARACTERS:
            raise ReadError(
                first_line, f"a model is past the limit of {MODEL_CHARACTERS:,} characters"
            )
    parts[-1] = line[: end.end()]
    return _ModelText("\n".join(parts), number, line[end.end() :])


def _add_names(model: Model, comment: str) -> None:
    """The format has no place for names, so we write them in a comment above the model."""
    if not comment.startswith(_ELEMENTS):
        return
    names = items(comment.removeprefix(_ELEMENTS))
    if len(names) == len(set(names)) == model.size:
        numbering(names, model.line)  # This refuses a name that is too long.
        model.names = None if names == list(map(str, range(model.size))) else tuple(names)


class _Enclosure:
    """The log or the list that the file has opened and must close. Only the outer one counts."""

    def __init__(self) -> None:
        self.kind: Literal["log", "list"] | None = None

    def open_at(self, number: int, line: str) -> None:
        if opener := OPENER.search(line):
            kind: Literal["log", "list"] = "log" if "Mace4" in opener[0] else "list"
            # A log may quote a list, but nothing else nests.
            if self.kind in ("list", kind):
                raise _cut_off(number, f"earlier {self.kind}")
            self.kind = self.kind or kind

    def close_at(self, line: str) -> None:
        if self.kind and (closer := _CLOSER.search(line)):
            closed = "list" if closer[0] == "end_of_list" else "log"
            if closed == self.kind:
                self.kind = None


def _cut_off(line: int, what: str) -> ReadError:
    return ReadError(line, f"the {what} is cut off before its end, so models may be missing")


def read(
    lines: Lines, foreign: re.Pattern[str], warn: Callable[[str], None], comments: Comments
) -> Iterator[Model]:
    """The models, as they come.

    `foreign` matches a line that starts another format. `comments` has seen the lines before these.
    """
    enclosure, logged_tables = _Enclosure(), tabular.LoggedTables()
    trailing_text, number = "", 0
    for number, line in lines:
        if enclosure.kind == "log" and not comments.open:
            is_taken, finished = logged_tables.feed(number, line, lines)
            if finished:
                yield finished
            if is_taken:
                continue
        if not comments.open and foreign.match(line):
            raise ReadError(number, MIXED_FORMATS)
        if "%" in line or comments.open:
            line = comments.strip(line)
        enclosure.open_at(number, line)
        if stopped := _STOPPED.search(line):
            warn(f"line {number}: Mace4 stopped early ({stopped[1]}), so models may be missing")
        while start := START.search(line):
            comment_above = comments.last
            found = _model_text(number, line[start.start() :], lines, comments)
            comments.forget_last()
            model = _parse(found.text, number)
            _add_names(model, comment_above)
            yield model
            number, line, trailing_text = found.last_line, found.rest_of_line, ""
        if line := line.strip():
            trailing_text = line
            if line.startswith(ENTRY_STARTS):
                raise ReadError(number, STRAY_ENTRY)
            enclosure.close_at(line)
    if enclosure.kind:
        raise _cut_off(number, enclosure.kind)
    ends_in_first_word = trailing_text and "interpretation".startswith(trailing_text)
    if comments.unclosed or ends_in_first_word:
        raise ReadError(number, "the file is cut off")
    if comments.cut_short:
        warn(RETURNS_END_COMMENTS)


def write(algebras: Iterable[Named]) -> Iterator[str]:
    """A bare stream of models, as `isofilter` wants.

    The constants are `bot` and `top`, because Mace4 would take `zero` for a variable.
    """
    for number, algebra in enumerate(algebras, 1):
        tables = algebra.tables
        yield f"% {shown(algebra.name)}\n"
        if algebra.names:
            yield f"{_ELEMENTS}{', '.join(map(as_item, algebra.labels()))}\n"
        yield f"interpretation( {len(tables.neg)}, [number = {number}], [\n"
        for symbol, table in (("v", tables.join), ("^", tables.meet)):
            rows = ",\n".join([f"        {','.join(map(str, row))}" for row in table])
            yield f"    function({symbol}(_,_), [\n{rows}]),\n"
        for symbol, row in {"'": tables.neg, **algebra.further}.items():
            yield f"    function({symbol}(_), [{','.join(map(str, row))}]),\n"
        for (name, arity, relation), values in algebra.added:
            kind = "relation" if relation else "function"
            places = ("", "(_)", "(_,_)")[arity]
            yield f"    {kind}({name}{places}, [{','.join(map(str, values))}]),\n"
        yield f"    function(bot, [{tables.zero}]),\n    function(top, [{tables.one}])]).\n"
