"""An algebra as a record of named values: a JSON object, a GAP record, or a row of our CSV."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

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


def unrepeated(line: int, pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise ReadError(line, f"the key {quoted(key)} is there twice")
        found[key] = value
    return found


def _whole(value: Any) -> Any:
    """Data frames and arrays often save 2 as 2.0."""
    if isinstance(value, list):
        return list(map(_whole, value))
    whole = value.is_integer() if type(value) is float else isinstance(value, int)
    return int(value) if whole and not isinstance(value, bool) else value


def _entries(name: str, arity: int, table: Any, names: list[str], line: int) -> list[Any]:
    values = [table]
    for _ in range(arity):
        for i, row in enumerate(values):
            if isinstance(row, Mapping) and {*map(str, row)} == {*names}:
                values[i] = list(map({str(k): v for k, v in row.items()}.__getitem__, names))
            elif not isinstance(row, list | tuple):
                raise ReadError(line, f"{quoted(name)} is not a table with {arity} dimensions")
            check_row(values[i], name, len(names), line)
        values = [value for row in values for value in row]
    return list(map(_whole, values)) if set(map(type, values)) - {int, str} else values


def _numeric(name: str, values: list[Any], size: int, line: int) -> list[int]:
    if set(map(type, values)) != {int} or min(values) < 0 or max(values) >= size:
        wrong = next(v for v in values if type(v) is not int or not 0 <= v < size)
        cause = bad_entry(repr(wrong) if isinstance(wrong, str) else wrong, name, size)
        cure = ': list the names under "elements"' * isinstance(wrong, str)
        raise ReadError(line, cause + cure)
    return values


def nested_operation(
    name: str, arity: int, table: Any, size: int, line: int, relation: bool = False
) -> Operation:
    values = _entries(name, arity, table, list(map(str, range(size))), line)
    values = [int(x) if relation and isinstance(x, bool) else x for x in values]
    return Operation(name, arity, _numeric(name, values, 2 if relation else size, line))


def _corner(table: Any) -> tuple[int, Any]:
    """The depth of a table, and its first entry."""
    depth = 0
    while isinstance(table, list | tuple | Mapping) and table and depth < 32:
        table, depth = (
            next(iter(table.values() if isinstance(table, Mapping) else table)),
            depth + 1,
        )
    return depth, table


def _arity(name: str, table: Any) -> int | None:
    """By its name or else by its depth. None for what is no operation."""
    for arity, names in enumerate((ZEROS | ONES, NEGATIONS, JOINS | MEETS)):
        if name.lower() in names and len(name) > 1:
            return arity
    depth, _ = _corner(table)
    return depth if depth or name in ZEROS | ONES else None


def _checked(line: int, read: Callable[..., System], *given: Any) -> System:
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
        sizes = [read_size(each, line) for each in str(sizes).split("-")]
    system = _checked(line, checked_system, *map(_whole, (sizes, item.get("covers"), item["maps"])))
    return Model(line, system.size, [], system=system)


def _by_name(tables: dict[str, list[Any]], listed: list[Any], line: int) -> bool:
    """Whether the entries are the elements' names, and not their places in the list."""
    values = [value for entries in tables.values() for value in entries]
    if any(issubclass(each, str) for each in set(map(type, values))) or not all(
        isinstance(each, str) for each in listed
    ):
        return True
    used, places = set(map(str, values)), list(map(str, range(len(listed))))
    if listed != places and used <= set(listed) and used <= set(places):
        raise ReadError(
            line,
            "the entries can be read in two ways, as the elements or as their places in the list: "
            "put them in quotes to mean the elements",
        )
    return not used <= set(places)


def _tables(
    item: Mapping[str, Any],
    found: dict[str, tuple[int, Any]],
    relations: Mapping[str, Any],
    line: int,
) -> Model:
    known = (
        table
        for name, (arity, table) in found.items()
        if arity and name.lower() in JOINS | MEETS | NEGATIONS
    )
    first = next(known, next(table for arity, table in found.values() if arity))
    if not isinstance(first, list | tuple | Mapping):
        raise ReadError(line, f"{quoted(first)} is not a table")
    declared = next((item[key] for key in ("n", "size", "cardinality") if key in item), len(first))
    if (size := read_size(_whole(declared), line)) != len(first):
        raise ReadError(line, f"the declared size is {size}, but a table has {len(first)} rows")
    listed = next((item[key] for key in _ELEMENTS if item.get(key) is not None), None)
    listed = list(first) if listed is None and isinstance(first, Mapping) else listed
    if listed is not None and not (isinstance(listed, list | tuple) and len(listed) == size):
        raise ReadError(line, f"elements must list the names of all {size} elements")
    listed = [_whole(each) for each in listed or ()]
    names = list(map(str, listed or range(size)))
    numbers, own = numbering(names, line)
    model, tables = Model(line, size, [], names=own), {}
    for name, (arity, table) in found.items():
        try:
            tables[name] = _entries(name, arity, table, names, line)
            if not listed:
                _numeric(name, tables[name], size, line)
        except ReadError:
            if not arity or name.lower() in JOINS | MEETS | NEGATIONS:
                raise
            tables.pop(name, None)
            model.notes.append(f"ignored, as no table on these elements: {quoted(name)}")
    by_name = bool(listed) and _by_name(tables, listed, line)
    order = sorted(range(size), key=lambda x: numbers[names[x]])

    def in_order(name: str, arity: int, values: list[int]) -> Operation:
        places = [0]
        for _ in range(arity * (order != sorted(order))):
            places = [size * place + x for place in places for x in order]
        return Operation(name, arity, [values[place] for place in places] if places[1:] else values)

    for name, values in tables.items():
        if listed:
            cells = (
                map(str, values)
                if by_name
                else (names[x] for x in _numeric(name, values, size, line))
            )
            values = read_names(cells, numbers, name, line)
        model.operations.append(in_order(name, found[name][0], values))
    for name, table in relations.items():
        try:
            relation = nested_operation(str(name), _corner(table)[0], table, size, line, True)
            model.relations.append(in_order(*relation))
        except ReadError:
            model.notes.append(f"ignored, as no table on these elements: {quoted(name)}")
    return model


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
    inner, relations = (x if isinstance(x := item.get(key), Mapping) else {} for key in _NESTED)
    item = {
        key: item[key] for key in item if key not in _NESTED or not isinstance(item[key], Mapping)
    }
    relations = {**relations, **{k: v for k, v in inner.items() if isinstance(_corner(v)[1], bool)}}
    found = {
        str(name): (arity, table)
        for name, table in item.items()
        if name not in _DESCRIPTIVE and name not in _ELEMENTS and table is not None
        if (arity := _arity(str(name), table)) is not None
    }
    if (inner or relations) and not found and isinstance(item.get("form"), str):
        system = _checked(line, system_of_form, item["form"])
        found = {"join": (2, system.join()), "neg": (1, system.neg)}
    found |= {str(k): (_arity(str(k), v) or 0, v) for k, v in inner.items() if k not in relations}
    has_tables = any(arity for arity, _ in found.values())
    model = _tables(item, found, relations, line) if has_tables else _system(item, line)
    model.name = str(item.get("name") or item.get("id") or "")
    return model
