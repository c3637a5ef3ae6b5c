"""An algebra as a record of named values: a JSON object, a GAP record, or a row of our CSV.

A record gives its algebra by tables, or else as a system (`sizes`, `covers` and `maps`), or else by
its ID or its form. Tables stand under the names of their operations, at the top of the record or
inside `operations` and `relations`. A table is nested lists, or mappings from the elements' names.
Its entries are numbers from 0, or the names that `elements` lists.

A field that is no table on the elements is refused if its name is that of an operation of an IBSL,
and is otherwise ignored with a note. A new field that we write goes into `_DESCRIPTIVE`.
"""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from catalogue.errors import InputError, ReadError, quoted
from catalogue.formats import result_rows
from catalogue.formats.model import (
    Model,
    Operation,
    bad_entry,
    check_row,
    numbering,
    read_names,
    read_size,
)
from catalogue.ibsl.checking import checked_system
from catalogue.ibsl.forms import system_of_form
from catalogue.ibsl.names import JOINS, MEETS, NEGATIONS, ONES, ZEROS
from catalogue.ibsl.system import System

_NESTED = ("operations", "relations")
_ELEMENTS = ("elements", "universe")
_SIZES = ("n", "size", "cardinality")
_IBSL_OPERATIONS = JOINS | MEETS | NEGATIONS
_LARGEST_ARITY = 32
# What we write beside the tables. All of it follows from them.
_DESCRIPTIVE = frozenset(
    [
        "id",
        "name",
        "form",
        "n",
        "size",
        "cardinality",
        "index",
        "sizes",
        "maps",
        "covers",
        "automorphisms",
        "linear",
        "injective",
        "boolean",
        "semilattice",
        "positive",
        "bochvar",
        "witness",
        "verdict",
        "goal",
        "smallest",
        "isomorphism",
        "file",
        "line",
        "note",
        "J0",
        "J1",
        "J2",
    ]
)


class _RawTable(NamedTuple):
    """A field that should be an operation, before it is checked."""

    arity: int
    table: Any


def unrepeated(line: int, pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    """The pairs as a dictionary. A repeated key would lose a value, so it is refused."""
    record: dict[str, Any] = {}
    for key, value in pairs:
        if key in record:
            raise ReadError(line, f"the key {quoted(key)} is there twice")
        record[key] = value
    return record


def _whole(value: Any) -> Any:
    """With 2 for 2.0, as data frames and arrays often save it. Anything else stays as it is."""
    if isinstance(value, list):
        return list(map(_whole, value))
    if isinstance(value, bool):
        return value
    is_whole = value.is_integer() if type(value) is float else isinstance(value, int)
    return int(value) if is_whole else value


def _entries(name: str, arity: int, table: Any, names: list[str], line: int) -> list[Any]:
    """The entries of a table in one list, in the order of `names`. Each round unpacks one level."""
    parts = [table]
    for _ in range(arity):
        rows, parts = parts, []
        for row in rows:
            if isinstance(row, Mapping) and set(map(str, row)) == set(names):
                by_name = {str(key): part for key, part in row.items()}
                row = [by_name[element] for element in names]
            elif not isinstance(row, list | tuple):
                raise ReadError(line, f"{quoted(name)} is not a table with {arity} dimensions")
            check_row(row, name, len(names), line)
            parts += row
    return list(map(_whole, parts)) if set(map(type, parts)) - {int, str} else parts


def _numeric(name: str, values: list[Any], size: int, line: int) -> list[int]:
    """The values, if they are all numbers from 0 to `size` - 1."""
    if set(map(type, values)) == {int} and min(values) >= 0 and max(values) < size:
        return values
    wrong = next(value for value in values if type(value) is not int or not 0 <= value < size)
    if isinstance(wrong, str):
        cause = bad_entry(repr(wrong), name, size)
        raise ReadError(line, f'{cause}: list the names under "elements"')
    raise ReadError(line, bad_entry(wrong, name, size))


def nested_operation(
    name: str, arity: int, table: Any, size: int, line: int, relation: bool = False
) -> Operation:
    """A table on the elements 0 to `size` - 1. A relation has truth values, or 0 and 1."""
    values = _entries(name, arity, table, list(map(str, range(size))), line)
    if relation:
        values = [int(value) if isinstance(value, bool) else value for value in values]
    return Operation(name, arity, _numeric(name, values, 2 if relation else size, line))


def _corner(table: Any) -> tuple[int, Any]:
    """The depth of a table, and its first entry."""
    depth = 0
    while isinstance(table, list | tuple | Mapping) and table and depth < _LARGEST_ARITY:
        table = next(iter(table.values() if isinstance(table, Mapping) else table))
        depth += 1
    return depth, table


def _arity(name: str, table: Any) -> int | None:
    """By a known name of more than one character, or else by depth. None if it is no operation."""
    for arity, names in enumerate((ZEROS | ONES, NEGATIONS, JOINS | MEETS)):
        if name.lower() in names and len(name) > 1:
            return arity
    depth, _ = _corner(table)
    return depth if depth or name in ZEROS | ONES else None


def _checked(line: int, read: Callable[..., System], *given: Any) -> System:
    """Call `read`, and give the line to an error of its."""
    try:
        return read(*given)
    except InputError as error:
        raise ReadError(line, str(error)) from None


def _system(item: Mapping[str, Any], line: int) -> Model:
    if item.get("sizes") is None or item.get("maps") is None:
        raise ReadError(
            line,
            "this object has neither the tables join and neg, nor the sizes and maps of a system: "
            "give one pair or the other",
        )
    if item.get("linear") in (False, 0) and not item.get("covers"):
        raise ReadError(line, "this system is not linear, so it needs its covers")
    if isinstance(sizes := item["sizes"], str | int):
        sizes = [read_size(size, line) for size in str(sizes).split("-")]
    system = _checked(line, checked_system, *map(_whole, (sizes, item.get("covers"), item["maps"])))
    return Model(line, system.size, [], system=system)


def _size_and_elements(
    item: Mapping[str, Any], fields: dict[str, _RawTable], line: int
) -> tuple[int, list[Any]]:
    """The size, and the elements if the record lists them or keys its tables by them.

    The table that is consulted is the first with a known name, or else the first of all.
    """
    tables = {name: field.table for name, field in fields.items() if field.arity}
    known = [name for name in tables if name.lower() in _IBSL_OPERATIONS]
    first = tables[known[0] if known else next(iter(tables))]
    if not isinstance(first, list | tuple | Mapping):
        raise ReadError(line, f"{quoted(first)} is not a table")
    declared = next((item[key] for key in _SIZES if key in item), len(first))
    size = read_size(_whole(declared), line)
    if size != len(first):
        raise ReadError(line, f"the declared size is {size}, but a table has {len(first)} rows")
    listed = next((item[key] for key in _ELEMENTS if item.get(key) is not None), None)
    if listed is None:
        listed = list(first) if isinstance(first, Mapping) else []
    elif not isinstance(listed, list | tuple) or len(listed) != size:
        raise ReadError(line, f"elements must list the names of all {size} elements")
    return size, list(map(_whole, listed))


def _entries_are_names(tables: dict[str, list[Any]], listed: list[Any], line: int) -> bool:
    """Whether the entries are the elements themselves, and not their places in the list."""
    entries = [entry for table in tables.values() for entry in table]
    if any(issubclass(kind, str) for kind in set(map(type, entries))):
        return True
    if not all(isinstance(element, str) for element in listed):
        return True
    # The entries are numbers, and the names are texts, which may be numerals.
    used, places = set(map(str, entries)), list(map(str, range(len(listed))))
    if listed != places and used <= set(listed) and used <= set(places):
        raise ReadError(
            line,
            "the entries can be read in two ways, as the elements or as their places in the list: "
            "put them in quotes to mean the elements",
        )
    return not used <= set(places)


def _reordered(operation: Operation, order: list[int]) -> Operation:
    """With its arguments in the order of their numbers. Element x is at `order[x]` in the file."""
    if order == sorted(order):
        return operation
    places = [0]
    for _ in range(operation.arity):
        places = [len(order) * place + position for place in places for position in order]
    return operation._replace(values=[operation.values[place] for place in places])


def _ignore(model: Model, name: str) -> None:
    model.notes.append(f"{quoted(name)} is ignored, because it is not a table on these elements")


def _tables(
    item: Mapping[str, Any], fields: dict[str, _RawTable], relations: Mapping[str, Any], line: int
) -> Model:
    size, listed = _size_and_elements(item, fields, line)
    names = list(map(str, listed or range(size)))
    numbers, own_names = numbering(names, line)
    model = Model(line, size, [], names=own_names)

    tables = {}
    for name, (arity, table) in fields.items():
        try:
            entries = _entries(name, arity, table, names, line)
            tables[name] = entries if listed else _numeric(name, entries, size, line)
        except ReadError:
            if not arity or name.lower() in _IBSL_OPERATIONS:
                raise
            _ignore(model, name)

    are_names = bool(listed) and _entries_are_names(tables, listed, line)
    # The numerals 0 to n - 1 keep their own numbers, in whatever order they are listed.
    order = sorted(range(size), key=lambda position: numbers[names[position]])
    for name, entries in tables.items():
        if are_names:
            entries = read_names(map(str, entries), numbers, name, line)
        elif listed:
            entries = [numbers[names[place]] for place in _numeric(name, entries, size, line)]
        model.operations.append(_reordered(Operation(name, fields[name].arity, entries), order))

    for name, table in relations.items():
        arity, _ = _corner(table)
        try:
            relation = nested_operation(str(name), arity, table, size, line, relation=True)
            model.relations.append(_reordered(relation, order))
        except ReadError:
            _ignore(model, name)
    return model


def _nested(item: Mapping[str, Any], key: str) -> Mapping[str, Any]:
    nested = item.get(key)
    return nested if isinstance(nested, Mapping) else {}


def _top_level_tables(item: Mapping[str, Any]) -> dict[str, _RawTable]:
    fields = {}
    for name, table in item.items():
        is_nested = name in _NESTED and isinstance(table, Mapping)
        if is_nested or name in _DESCRIPTIVE or name in _ELEMENTS or table is None:
            continue
        if (arity := _arity(str(name), table)) is not None:
            fields[str(name)] = _RawTable(arity, table)
    return fields


def _from_our_row(row: Mapping[str, Any], line: int) -> Model:
    """The algebra with the row's ID or form, and the further tables in its column `operations`."""
    model = result_rows.named_model(row, line)
    for name, table in (row.get("operations") or {}).items():
        arity, entry = _corner(table)
        is_relation = isinstance(entry, bool)
        operation = nested_operation(str(name), arity, table, model.size, line, is_relation)
        (model.relations if is_relation else model.operations).append(operation)
    return model


def _needs_its_name(item: Mapping[str, Any]) -> bool:
    """Whether this is a row of ours that has neither the tables of an IBSL nor its system."""
    further = item.get("operations") or {}
    if not result_rows.is_ours(item) or not isinstance(further, Mapping):
        return False
    has_system = item.get("sizes") is not None and item.get("maps") is not None
    # With a form, `from_object` makes the tables on which the further operations lie.
    has_tables = "join" in further or bool(further and item.get("form"))
    return not has_tables and not (has_system and not further)


def from_object(item: Mapping[str, Any], line: int = 0) -> Model:
    """Tables under the names of their operations or, failing those, a system or an ID."""
    if _needs_its_name(item):
        return _from_our_row(item, line)
    operations, relations = _nested(item, "operations"), dict(_nested(item, "relations"))
    # We write relations among the operations, with truth values for their entries.
    for name, table in operations.items():
        _, first_entry = _corner(table)
        if isinstance(first_entry, bool):
            relations[name] = table
    fields = _top_level_tables(item)
    # Further tables may lie on an IBSL that is given only by its form.
    if (operations or relations) and not fields and isinstance(item.get("form"), str):
        system = _checked(line, system_of_form, item["form"])
        fields = {"join": _RawTable(2, system.join()), "neg": _RawTable(1, system.neg)}
    for name, table in operations.items():
        if name not in relations:
            fields[str(name)] = _RawTable(_arity(str(name), table) or 0, table)
    has_tables = any(field.arity for field in fields.values())
    model = _tables(item, fields, relations, line) if has_tables else _system(item, line)
    model.name = str(item.get("name") or item.get("id") or "")
    return model
