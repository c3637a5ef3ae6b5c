"""A file for GAP's `Read`, which defines the list of records `IBSLs`.

GAP counts from 1, so its element x + 1 is our x. The file is parsed by `literals`, and never run.
"""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from catalogue.errors import ReadError
from catalogue.formats.literals import Literals
from catalogue.formats.model import Model, Named
from catalogue.formats.quoting import as_text, unquoted
from catalogue.formats.records import from_object
from catalogue.formats.text import Lines

START = re.compile(r"\s*(?:\w+\s*:=\s*(?:\[\s*\]\s*;|rec\()|Add\(\s*\w+\s*,\s*rec\(|rec\()")
# The fields whose numbers are not elements, and so are not shifted.
_UNSHIFTED = ("id", "size", "elements")


def _from_zero(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_from_zero, value))
    if isinstance(value, dict):
        return {name: _from_zero(table) for name, table in value.items()}
    return value - 1 if type(value) is int else value


def _model(source: Literals) -> Model:
    line = source.line
    if source.next != "rec":
        source.fail("rec(")
    record = {
        key: value if key in _UNSHIFTED else _from_zero(value)
        for key, value in source.value().items()
    }
    # The entries are always numbers, so the names must not be used to read them.
    names = record.pop("elements", None)
    model = from_object(record, line)
    if names is not None:
        if not isinstance(names, list) or len({*map(str, names)}) != model.size:
            raise ReadError(line, f"elements must list the names of all {model.size} elements")
        model.names = tuple([unquoted(str(name)) for name in names])
    return model


def _statement(source: Literals) -> Iterator[Model]:
    """One of `Add(NAME, rec(...))`, `NAME := rec(...)`, `NAME := []` and `rec(...)`."""
    if source.next == "Add":
        source.take()
        source.expect("(")
        source.take()  # The name of the list.
        source.expect(",")
        yield _model(source)
        source.expect(")")
        return
    if source.next != "rec":
        source.take()  # The name that is assigned to.
        source.expect(":=")
    if "".join(source.next.split()) == "[]":
        source.take()
    else:
        yield _model(source)


def read(lines: Lines) -> Iterator[Model]:
    """The records in the statements of a file. Each statement ends in one or more semicolons."""
    source = Literals(lines)
    while source.next:
        yield from _statement(source)
        source.expect(";")
        while source.next == ";":
            source.take()


def _list(row: Iterable[int]) -> str:
    return f"[{','.join([str(x + 1) for x in row])}]"


def _text(text: str) -> str:
    """As a string of GAP's. A control character becomes a space."""
    return '"' + re.sub(r"[\x00-\x1f]", " ", re.sub(r'["\\]', r"\\\g<0>", text)) + '"'


def write(algebras: Iterable[Named]) -> Iterator[str]:
    yield "# GAP counts from 1: element x of the catalogue is x + 1 here.\nIBSLs := [];\n"
    for algebra in algebras:
        tables = algebra.tables
        yield f"Add(IBSLs, rec(\n  id := {_text(algebra.name)},\n  size := {len(tables.neg)},\n"
        if algebra.names:
            names = ", ".join(_text(as_text(name)) for name in algebra.labels())
            yield f"  elements := [{names}],\n"
        for key, table in (("join", tables.join), ("meet", tables.meet)):
            rows = ",\n    ".join(map(_list, table))
            yield f"  {key} := [\n    {rows}],\n"
        for key, row in {"neg": tables.neg, **algebra.further}.items():
            yield f"  {key} := {_list(row)},\n"
        if algebra.added:
            numbers = range(1, len(tables.neg) + 1)
            fields = [
                f"({_text(added.symbol.name)}) := {json.dumps(added.nested(numbers))}"
                for added in algebra.added
            ]
            yield "  operations := rec(\n    " + ",\n    ".join(fields) + "),\n"
        yield f"  zero := {tables.zero + 1},\n  one := {tables.one + 1}));\n"
