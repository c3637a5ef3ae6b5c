"""Algebras as Jipsen's Python package `provers` prints them."""

import re
from collections.abc import Iterator

from catalogue.formats.literals import Literals
from catalogue.formats.model import Model
from catalogue.formats.records import from_object
from catalogue.formats.text import Lines

START = re.compile(r"[\s\[]*Model\(\s*(?:cardinality|$)")


def read(lines: Lines) -> Iterator[Model]:
    """The models may stand in lists, and in lists of lists."""
    source, depth = Literals(lines), 0
    while source.next or depth:
        if source.next == "Model":
            line = source.line
            yield from_object(source.value(), line)
        else:
            token = source.expect("Model", "[", "[]", ",", *["]"] * bool(depth))
            depth += (token == "[") - (token == "]")
