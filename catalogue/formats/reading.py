"""Telling a file's format by its content."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import BinaryIO

from catalogue.formats import json_models, mace4, tabular
from catalogue.formats.model import Model
from catalogue.formats.text import Comments, Lines, ReadError, read_lines
from catalogue.limits import MODEL_CHARACTERS, TITLE_LINES

_XML = re.compile(r"\s*<(?:\?xml|!DOCTYPE|!--|algebra|\w+Algebra)")
_UNREAD_STYLES = re.compile(r"\s*(?:<!DOCTYPE interps|<interps>|\\begin\{table\}.*% size \d)")
_NOT_STANDARD = re.compile(
    "|".join(
        [each.pattern for each in (tabular.START, json_models.START, _XML, _UNREAD_STYLES)]
        + [r"\s*--+\+-+\s*$"]  # The tables that Mace4's option -p puts in a log.
    )
)


def _without_unread_styles(lines: Lines) -> Lines:
    for number, line in lines:
        if _UNREAD_STYLES.match(line):
            raise ReadError(
                number, "Mace4's styles xml and tex are not read: use the style standard"
            )
        yield number, line


def _reader(
    line: str, comments: Comments, warn: Callable[[str], None]
) -> Callable[[Lines], Iterator[Model]] | None:
    if not comments.open:
        if tabular.START.match(line):
            return tabular.read
        if json_models.START.match(line):
            return json_models.read
        if _XML.match(line):
            from catalogue.formats import uacalc

            return lambda lines: uacalc.read(_without_unread_styles(lines))
    line = comments.strip(line)
    if mace4.START.search(line) or mace4.OPENER.search(line):
        return partial(mace4.read, foreign=_NOT_STANDARD, warn=warn)
    return None


def read_models(stream: BinaryIO, warn: Callable[[str], None]) -> Iterator[Model]:
    """The models in a stream, as they come. Titles and comments may stand above them."""
    lines = read_lines(stream, MODEL_CHARACTERS)
    comments = Comments()
    empty, table = True, 0
    for number, line in _without_unread_styles(lines):
        if number > TITLE_LINES:
            raise ReadError(None, f"no model starts in the first {TITLE_LINES:,} lines")
        empty = empty and not line.strip()
        if line.lstrip().startswith(("function(", "relation(")) and not comments.open:
            raise ReadError(number, "this operation is outside any interpretation(...)")
        table = number if tabular.RULE.match(line) else table
        if read := _reader(line, comments, warn):
            if table and read is tabular.read:
                raise ReadError(table, "this table has no line '% Interpretation of size N'")
            models = read(chain([(number, line)], lines))
            if (first := next(models, None)) is None:
                raise ReadError(None, "there is no model in this file")
            yield first
            yield from models
            return
    raise ReadError(
        None,
        "the file is empty"
        if empty
        else "there is no model in this file: expected Mace4's output, UACalc's XML, or JSON",
    )
