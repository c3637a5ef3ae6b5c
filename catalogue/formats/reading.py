"""Telling a file's format by its content."""

import re
from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from itertools import chain, islice
from typing import BinaryIO

from catalogue.errors import ReadError
from catalogue.formats import foreign, gap, json_models, mace4, plain, provers, tabular
from catalogue.formats.model import Model
from catalogue.formats.text import HEAD_BYTES, Comments, Lines, read_lines
from catalogue.formats.typed import cells, lists, tex, weighing, workbook
from catalogue.formats.typed.layouts import layouts
from catalogue.limits import MODEL_CHARACTERS, TITLE_LINES, TYPED_CHARACTERS

Reader = Callable[[Lines], Iterator[Model]]

_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE|!--|algebra|\w+Algebra)")
_UNREAD_STYLES = re.compile(r"\s*(?:<!DOCTYPE interps|<interps>|\\begin\{table\}.*% size \d)")
_RULE = re.compile(r"\s*+(?:-++\+-++|\|?[\s:]*+-++[\s:]*+\|[-\s:|]++)\s*$")
_STARTS: dict[re.Pattern[str], Reader] = {
    tabular.START: tabular.read,
    provers.START: provers.read,
    json_models.START: json_models.read,
    gap.START: gap.read,
    plain.OUR_CSV: plain.read_rows,
}
_NOT_STANDARD = re.compile(
    "|".join(
        [
            each.pattern
            for each in (*_STARTS, _XML, _UNREAD_STYLES, _RULE)
            if each is not plain.OUR_CSV
        ]
        + [".*" + tex.START.pattern, "id,sizes,"]
    )
)


def _without_unread_styles(lines: Lines) -> Lines:
    for number, line in lines:
        if _UNREAD_STYLES.match(line):
            raise ReadError(number, tabular.OTHER_STYLES)
        yield number, line


def _reader(line: str, comments: Comments, warn: Callable[[str], None]) -> Reader | None:
    if not comments.open:
        for start, read in _STARTS.items():
            if start.match(line):
                return read
        if _XML.match(line):
            from catalogue.formats import uacalc

            return lambda lines: uacalc.read(_without_unread_styles(lines))
    before, line = copy(comments), comments.strip(line)
    if mace4.START.search(line) or mace4.OPENER.search(line):
        return partial(mace4.read, foreign=_NOT_STANDARD, warn=warn, comments=before)
    return None


def _typed(lines: list[tuple[int, str]], line: int | None) -> list[Model]:
    if models := list(weighing.read(cells.cuts(lines))):
        return models
    raise ReadError(
        line,
        "there is no model in this file: expected a table with the same elements along its top "
        "and its side, Mace4's output, UACalc's XML, or JSON",
    )


def _has_table(lines: list[tuple[int, str]]) -> bool:
    if not any(line.strip() for _, line in lines):
        return False
    return any(_RULE.match(line) for _, line in lines) or any(
        layouts(rows, 0) for rows in cells.cuts(lines)
    )


def read_models(stream: BinaryIO, warn: Callable[[str], None]) -> Iterator[Model]:
    """The models in a stream, as they come. Titles and comments may stand above them."""
    head = stream.read(HEAD_BYTES)
    if head.startswith(b"PK\x03\x04"):
        yield from workbook.read(head + stream.read(TYPED_CHARACTERS))
        return
    try:
        models = _read_text(read_lines(stream, MODEL_CHARACTERS, head), warn)
        first = next(models)
    except ReadError:
        if foreign_format := foreign.format_of(head):
            raise foreign_format.refusal() from None
        raise
    # Markup can pass for cells, and a verdict on such tables would be a verdict on the markup.
    if first.unread or not any(operation.arity == 1 for operation in first.operations):
        foreign_format = None if first.system else foreign.format_of(head)
        if foreign_format and not weighing.is_ibsl(first):
            raise foreign_format.refusal()
    yield first
    yield from models


def _read_text(lines: Lines, warn: Callable[[str], None]) -> Iterator[Model]:
    """Yields at least one model, or raises a `ReadError`."""
    comments = Comments()
    above: list[tuple[int, str]] = []
    ahead: list[tuple[int, str]] = []
    length, in_lists = 0, False
    while entry := ahead.pop(0) if ahead else next(lines, None):
        number, line = entry
        if _UNREAD_STYLES.match(line):
            raise ReadError(number, tabular.OTHER_STYLES)
        if line.lstrip().startswith(("function(", "relation(")) and not comments.open:
            raise ReadError(number, "this operation is outside any interpretation(...)")
        if (listed := line.lstrip().startswith("[")) and not in_lists:
            # It may take a few lines to tell a printed matrix from JSON.
            ahead += islice(lines, 4 - len(ahead) if len(line) < 20 else 0)
            in_lists = bool(lists.START.match(" ".join(text for _, text in [entry, *ahead])))
        if not (listed and in_lists) and (read := _reader(line, comments, warn)):
            if _has_table(above):
                raise ReadError(
                    number,
                    "a model in another format starts here: give each format a file of its own",
                )
            models = read(chain([entry], ahead, lines))
            if (first := next(models, None)) is None:
                raise ReadError(None, "there is no model in this file")
            yield first
            yield from models
            return
        # Typed tables have no mark at their start, so they are what is left at the end.
        above.append((number, "" if comments.unclosed else line))
        if number > TITLE_LINES or (length := length + len(line)) > TYPED_CHARACTERS:
            raise ReadError(
                None,
                f"typed tables, and the text above other formats, stop at the limit of "
                f"{TITLE_LINES:,} lines and {TYPED_CHARACTERS:,} characters",
            )
    if not any(line.strip() for _, line in above):
        raise ReadError(None, "the file is empty")
    ruled = (n for n, line in above if _RULE.match(line) or tex.START.search(line))
    yield from _typed(above, next(ruled, None))
