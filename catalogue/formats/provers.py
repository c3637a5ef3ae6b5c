"""Algebras as Jipsen's Python package `provers` prints them.

A model is `Model(cardinality = 2, operations = {"v": [[0, 1], [1, 1]], ...})`. `literals` parses it
as a record, and `records` reads that.
"""

import re
from collections.abc import Iterator

from catalogue.formats.literals import Literals
from catalogue.formats.model import Model
from catalogue.formats.records import from_object
from catalogue.formats.text import Lines

START = re.compile(r"[\s\[]*Model\(\s*(?:cardinality|$)")


def read(lines: Lines) -> Iterator[Model]:
    """The models may stand in lists, and in lists of lists."""
    source = Literals(lines)
    open_lists = 0
    while source.next or open_lists:
        if source.next == "Model":
            line = source.line
            yield from_object(source.value(), line)
            continue
        allowed = ["Model", "[", "[]", ","]
        if open_lists:
            allowed.append("]")
        token = source.expect(*allowed)
        if token == "[":
            open_lists += 1
        elif token == "]":
            open_lists -= 1
