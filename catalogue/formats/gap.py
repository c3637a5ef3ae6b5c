"""A file for GAP's `Read`, which defines the list of records `IBSLs`."""

from collections.abc import Iterable, Iterator

from catalogue.formats.model import Named


def _list(row: Iterable[int]) -> str:
    return f"[{','.join([str(x + 1) for x in row])}]"


def write(algebras: Iterable[Named]) -> Iterator[str]:
    yield "# GAP counts from 1: element x of the catalogue is x + 1 here.\nIBSLs := [];\n"
    for name, tables in algebras:
        yield f'Add(IBSLs, rec(\n  id := "{name}",\n  size := {len(tables.neg)},\n'
        for key, table in (("join", tables.join), ("meet", tables.meet)):
            rows = ",\n    ".join(map(_list, table))
            yield f"  {key} := [\n    {rows}],\n"
        yield f"  neg := {_list(tables.neg)},\n"
        yield f"  zero := {tables.zero + 1},\n  one := {tables.one + 1}));\n"
