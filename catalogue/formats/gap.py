"""A file for GAP's `Read`, which defines the list of records `IBSLs`."""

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
_PLAIN = ("id", "size", "elements")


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
    record = {k: v if k in _PLAIN else _from_zero(v) for k, v in source.value().items()}
    names = record.pop("elements", None)
    model = from_object(record, line)
    if names is not None:
        if not isinstance(names, list) or len({*map(str, names)}) != model.size:
            raise ReadError(line, f"elements must list the names of all {model.size} elements")
        model.names = tuple([unquoted(str(name)) for name in names])
    return model


def read(lines: Lines) -> Iterator[Model]:
    """Records that stand alone, are assigned, or are added to a list. GAP's x + 1 is our x."""
    source = Literals(lines)
    while source.next:
        if source.next == "Add":
            source.take()
            source.expect("(")
            source.take()
            source.expect(",")
            yield _model(source)
            source.expect(")")
        else:
            if source.next != "rec":
                source.take()
                source.expect(":=")
            if "".join(source.next.split()) == "[]":
                source.take()
            else:
                yield _model(source)
        source.expect(";")
        while source.next == ";":
            source.take()


def _list(row: Iterable[int]) -> str:
    return f"[{','.join([str(x + 1) for x in row])}]"


def _text(text: str) -> str:
    return '"' + re.sub(r"[\x00-\x1f]", " ", re.sub(r'["\\]', r"\\\g<0>", text)) + '"'


def write(algebras: Iterable[Named]) -> Iterator[str]:
    yield "# GAP counts from 1: element x of the catalogue is x + 1 here.\nIBSLs := [];\n"
    for each in algebras:
        tables = each.tables
        yield f"Add(IBSLs, rec(\n  id := {_text(each.name)},\n  size := {len(tables.neg)},\n"
        if each.names:
            yield f"  elements := [{', '.join(_text(as_text(x)) for x in each.labels())}],\n"
        for key, table in (("join", tables.join), ("meet", tables.meet)):
            rows = ",\n    ".join(map(_list, table))
            yield f"  {key} := [\n    {rows}],\n"
        for key, row in {"neg": tables.neg, **each.further}.items():
            yield f"  {key} := {_list(row)},\n"
        if each.added:
            numbers = range(1, len(tables.neg) + 1)
            fields = [
                f"({_text(x.symbol.name)}) := {json.dumps(x.nested(numbers))}" for x in each.added
            ]
            yield "  operations := rec(\n    " + ",\n    ".join(fields) + "),\n"
        yield f"  zero := {tables.zero + 1},\n  one := {tables.one + 1}));\n"
