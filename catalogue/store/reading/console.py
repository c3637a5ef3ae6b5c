"""Users' own SQL, which can read the catalogue and do nothing else."""

import re
import sqlite3
from collections.abc import Generator, Mapping, Sequence
from pathlib import Path
from typing import Any

from catalogue.errors import InputError, LimitError
from catalogue.results.results import Stream, tuples_with
from catalogue.store.reading import hints
from catalogue.store.reading.relations import VIEWS, columns_by_relation
from catalogue.store.reading.snapshots import reading
from catalogue.store.stages import positions

Parameters = Sequence[object] | Mapping[str, object]

_READS = {sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_RECURSIVE}
_DESCRIBING_PRAGMAS = {
    "foreign_key_check",
    "foreign_key_list",
    "index_info",
    "index_list",
    "integrity_check",
    "quick_check",
    "table_info",
    "table_list",
    "table_xinfo",
}
_SETTING_PRAGMAS = {"application_id", "journal_mode", "page_count", "page_size", "user_version"}
_LONGEST_VALUE = 2**24
_NOT_CODE = re.compile(r"""'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--.*|/\*(?s:.*?)(?:\*/|$)""")
_COMPARED = r"\bid\s*(?:[=!<>]+|(?:not\s+)?(?:between|in\s*\([^()]*?)|is(?:\s+not)?)[\s(]*"
_NUMBER = r"(?<![\w.])([0-9]+\.[0-9]+)"
_BARE_ID = re.compile(rf"{_COMPARED}{_NUMBER}|{_NUMBER}\s*[=!<>]+\s*(?:\w+\.)?id\b", re.IGNORECASE)
_BOUND_ID = re.compile(rf"{_COMPARED}(?:\?([0-9]*)|[:@$](\w+))", re.IGNORECASE)


def _allowed(action: int, first: str, second: str | None) -> bool:
    if action == sqlite3.SQLITE_PRAGMA:
        name = first.lower()
        return name in _DESCRIBING_PRAGMAS or (name in _SETTING_PRAGMAS and second is None)
    if action == sqlite3.SQLITE_FUNCTION:
        return second != "load_extension"
    # SQLite asks for this when it sets up json_each. The file is open read-only regardless.
    return action in _READS or (action == sqlite3.SQLITE_UPDATE and first == "sqlite_master")


def confine(connection: sqlite3.Connection) -> None:
    """Keep a connection from other files, and from values that would fill the memory."""
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
    connection.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, _LONGEST_VALUE)


def _plain(parameters: Parameters) -> Parameters:
    """SQLite would bind NumPy's numbers as blobs, which equal no number."""

    def plain(value: Any) -> object:
        value = value.item() if getattr(value, "shape", None) == () else value
        if isinstance(value, int) and not -(2**63) <= value < 2**63:
            raise LimitError(
                "a parameter is past the limit of SQLite's integers, which is 2^63 - 1"
            )
        return value

    if isinstance(parameters, Mapping):
        return {name: plain(value) for name, value in parameters.items()}
    return list(map(plain, parameters))


def check_ids(query: str, parameters: Parameters = ()) -> None:
    """Refuse an ID written as a number: 8.10 would be 8.1, and find nothing or the wrong row."""
    code = _NOT_CODE.sub(lambda found: " id " if found[0].lower()[1:-1] == "id" else " '' ", query)
    if found := _BARE_ID.search(code):
        number = found[1] or found[2]
        raise InputError(
            f"an ID is text, because 8.10 is not 8.1: write '{number}', with the quotes"
        )
    pairs = parameters.items() if isinstance(parameters, Mapping) else enumerate(parameters)
    values: dict[object, object] = dict(pairs)
    for found in _BOUND_ID.finditer(code):
        position, name = found[1], found[2]
        key: str | int
        if name:
            key = name
        elif position:
            key = int(position) - 1
        else:  # A bare question mark takes the next parameter.
            key = code.count("?", 0, found.end()) - 1
        if isinstance(values.get(key), float):
            raise InputError("an ID is text, because 8.10 is not 8.1: give the parameter in quotes")


class _Authoriser:
    """SQLite asks this about each thing that a query would do, while it prepares the query."""

    def __init__(self) -> None:
        self.has_refused = False
        self.named: set[str] = set()
        """The tables and views whose columns the query itself reads."""
        self.views: set[str] = set()
        self.beneath_views: set[str] = set()
        self.without_columns: set[str] = set()
        """Tables of which only the rows are counted. SQLite does not say if a view does that."""

    def __call__(
        self, action: int, first: str | None, second: str | None, _: str | None, view: str | None
    ) -> int:
        if action == sqlite3.SQLITE_READ and first:
            if view and view.lower() in VIEWS:
                self.views.add(view.lower())
                self.beneath_views.add(first.lower())
            elif second:
                self.named.add(first.lower())
            else:
                self.without_columns.add(first.lower())
        if not _allowed(action, first or "", second):
            self.has_refused = True
        return sqlite3.SQLITE_DENY if self.has_refused else sqlite3.SQLITE_OK

    @property
    def read(self) -> set[str]:
        """The tables and views that the query reads, other than by way of a view."""
        return self.named | self.views | (self.without_columns - self.beneath_views)


def _run(
    path: Path, query: str, parameters: Parameters, notes: list[str]
) -> Generator[tuple[Any, ...], None, None]:
    """The names of the columns, and then the rows. Remarks on the result are added to `notes`."""
    check_ids(query, parameters)
    authoriser = _Authoriser()
    with reading(path, upgrade_in_place=False) as connection:
        try:
            known = positions(connection)
        except sqlite3.OperationalError:  # A query may be just the way to look into the damage.
            known = {}
        confine(connection)
        connection.set_authorizer(authoriser)
        # Python sees Ctrl-C only while it runs code of its own.
        connection.set_progress_handler(lambda: 0, 100_000)
        try:
            cursor = connection.execute(query, _plain(parameters))
            if cursor.description is None:
                raise InputError("that is no query: give one SELECT statement")
            notes += hints.notes_on_spelling(_NOT_CODE.sub(" '' ", query))
            notes += hints.notes_on_any_result(path, known, authoriser.read)
            yield (columns := tuple(column[0] for column in cursor.description))
            rows = map(tuples_with(columns), cursor)
            if (first_row := next(rows, None)) is None:
                notes += hints.notes_on_no_rows(path, known, authoriser.read)
                return
            yield first_row
            yield from rows
        except (sqlite3.Error, UnicodeError, MemoryError, OverflowError) as error:
            name = getattr(error, "sqlite_errorname", "")
            if name == "SQLITE_INTERRUPT":
                raise KeyboardInterrupt from None
            if authoriser.has_refused or "VACUUM" in str(error):
                raise InputError("sql only reads the catalogue: give a SELECT statement") from None
            if name.startswith(("SQLITE_CORRUPT", "SQLITE_IOERR", "SQLITE_BUSY")):
                raise
            cause = str(error) or "it needs too much memory"
            if hint := hints.hint_for_error(cause, query, columns_by_relation(connection)):
                cause = f"{cause}. {hint}"
            raise InputError(f"bad SQL: {cause}") from None


class Rows(Stream[tuple[Any, ...]]):
    """The result of `Catalogue.sql`: an iterator of tuples, which reads each row on demand.

    >>> (stored := Catalogue("mine.db")).build(2)
    [1, 2]
    >>> stored.sql("SELECT n, algebras FROM spectrum").columns
    ('n', 'algebras')

    `columns` has the names of the columns. Once all rows have been read, `notes` warns of any table
    that is empty or partly built, and names the build that is missing.
    """

    def __init__(self, path: Path, query: str, parameters: Parameters = ()) -> None:
        self.notes: list[str] = []
        super().__init__(_run(path, query, parameters, self.notes))
        self.columns: tuple[str, ...] = next(self)

    def close(self) -> None:
        """Close the catalogue file without reading the remaining rows.

        >>> (stored := Catalogue("mine.db")).build(2)
        [1, 2]
        >>> (rows := stored.sql("SELECT n FROM spectrum")).close()
        >>> list(rows)
        []
        """
        super().close()
