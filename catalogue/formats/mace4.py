"""Mace4's models in the styles standard and standard2, bare or inside a log."""

import re
from collections.abc import Callable, Iterable, Iterator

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

_STOPPED = re.compile(r"Process \d+ exit \(((?:max_sec|max_megs|mace_sig)\w*)\)")

_ELEMENTS = "% The elements are "
_END = re.compile(r"\)\s*\.")
_SIZE = re.compile(r"interpretation\s*\(\s*([^\s,]*)\s*,")
_BODY = re.compile(r"\s*(?:\[[^\[\]]*\]\s*,\s*)?\[\s*")
_ENTRY = re.compile(
    r"""(function|relation)\s*\(\s*("[^"]*"|[^\s(),\[\]]+)\s*(?:\(([\s_,]*)\)\s*)?,\s*"""
    r"\[([^\]]*)\]\s*\)\s*(?:,\s*)?"
)
_CLOSE = re.compile(r"\]\s*\)\s*\.")


def _parse(text: str, first: int) -> Model:
    if text.count("interpretation(") > 1:
        raise ReadError(first, "the model that starts here is cut off by the next one")
    head = _SIZE.match(text)
    body = head and _BODY.match(text, head.end())
    if not (head and body):
        raise ReadError(first, "expected interpretation(SIZE, [notes], [operations]).")
    size = read_size(head[1], first)
    model = Model(first, size, [])
    position, line = body.end(), first + text.count("\n", 0, body.end())
    while entry := _ENTRY.match(text, position):
        if "(" in entry[4]:
            raise ReadError(line, f"the table of {quoted(entry[2])} is cut off")
        start, function = line + text.count("\n", position, entry.start(4)), entry[1] == "function"
        values = read_entries(entry[4], entry[2], size if function else 2, start)
        found = operation(entry[2], (entry[3] or "").count("_"), values, size, line)
        (model.operations if function else model.relations).append(found)
        line += text.count("\n", position, entry.end())
        position = entry.end()
    if not _CLOSE.match(text, position):
        raise ReadError(
            line, f"expected function(...) or ']).', found {quoted(text[position:], 20)}"
        )
    return model


def _whole_model(first: int, line: str, lines: Lines, comments: Comments) -> tuple[str, int, str]:
    """The text of the model that starts here, its last line's number, and the rest of that line."""
    parts, number, length = [line], first, 0
    if size := _SIZE.match(line):
        read_size(size[1], first)
    while "." not in line or not (end := _END.search(line)):
        number, line = next(lines, (0, ""))
        if not number:
            raise ReadError(first, "the file is cut off inside the model that starts here")
        if "%" in line or comments.open:
            line = comments.strip(line)
        parts.append(line)
        if (length := length + len(line) + 16) > MODEL_CHARACTERS:
            raise ReadError(first, f"a model is past the limit of {MODEL_CHARACTERS:,} characters")
    parts[-1] = line[: end.end()]
    return "\n".join(parts), number, line[end.end() :]


def _named(model: Model, comment: str) -> Model:
    """The format has no place for names, so we write them in a comment above the model."""
    if comment.startswith(_ELEMENTS):
        names = items(comment.removeprefix(_ELEMENTS))
        if len(names) == len(set(names)) == model.size:
            numbering(names, model.line)
            model.names = None if names == list(map(str, range(model.size))) else tuple(names)
    return model


def _cut_off(line: int, what: str) -> ReadError:
    return ReadError(line, f"the {what} is cut off before its end, so models may be missing")


def read(
    lines: Lines, foreign: re.Pattern[str], warn: Callable[[str], None], comments: Comments
) -> Iterator[Model]:
    """Text between the models is skipped, unless it is `foreign`: a model in another format."""
    unclosed, last, number = "", "", 0
    tables = tabular.LoggedTables()
    for number, line in lines:
        if unclosed == "log" and not comments.open:
            taken, finished = tables.feed(number, line, lines)
            yield from finished
            if taken:
                continue
        if not comments.open and foreign.match(line):
            raise ReadError(
                number, "a model in another format starts here: give each format a file of its own"
            )
        if "%" in line or comments.open:
            line = comments.strip(line)
        if opener := OPENER.search(line):
            opened = "log" if "Mace4" in opener[0] else "list"
            if unclosed in ("list", opened):
                raise _cut_off(number, f"earlier {unclosed}")
            unclosed = unclosed or opened
        if stopped := _STOPPED.search(line):
            warn(f"line {number}: Mace4 stopped early ({stopped[1]}), so models may be missing")
        while start := START.search(line):
            comment = comments.last
            text, end, line = _whole_model(number, line[start.start() :], lines, comments)
            comments.last = ""
            yield _named(_parse(text, number), comment)
            number, last = end, ""
        if line := line.strip():
            last = line
            if line.startswith(("function(", "relation(")):
                raise ReadError(number, "this operation is outside any interpretation(...)")
            closer = _CLOSER.search(line) if unclosed else None
            if closer and (closer[0] == "end_of_list") == (unclosed == "list"):
                unclosed = ""
    if unclosed:
        raise _cut_off(number, unclosed)
    if comments.unclosed or (last and "interpretation".startswith(last)):
        raise ReadError(number, "the file is cut off")
    if comments.cut_short:
        warn(RETURNS_END_COMMENTS)


def write(algebras: Iterable[Named]) -> Iterator[str]:
    """A bare stream, as `isofilter` wants. A name from u to z would be a variable to Mace4."""
    for number, each in enumerate(algebras, 1):
        tables = each.tables
        yield f"% {shown(each.name)}\n"
        if each.names:
            yield f"{_ELEMENTS}{', '.join(map(as_item, each.labels()))}\n"
        yield f"interpretation( {len(tables.neg)}, [number = {number}], [\n"
        for symbol, table in (("v", tables.join), ("^", tables.meet)):
            rows = ",\n".join([f"        {','.join(map(str, row))}" for row in table])
            yield f"    function({symbol}(_,_), [\n{rows}]),\n"
        for symbol, row in {"'": tables.neg, **each.further}.items():
            yield f"    function({symbol}(_), [{','.join(map(str, row))}]),\n"
        for (name, arity, relation), values in each.added:
            head = f"{'relation' if relation else 'function'}({name}{('', '(_)', '(_,_)')[arity]}"
            yield f"    {head}, [{','.join(map(str, values))}]),\n"
        yield f"    function(bot, [{tables.zero}]),\n    function(top, [{tables.one}])]).\n"
