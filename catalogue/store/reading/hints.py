"""Help with a query that names something wrongly, or that reads sizes which are not built."""

import re
from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from pathlib import Path

from catalogue.store.connection import build_command
from catalogue.store.reading.relations import RELATIONS, VIEWS
from catalogue.store.reading.summary import joined, sizes_in_words
from catalogue.store.stages import OPTIONS, Positions, complete

Columns = dict[str, tuple[str, ...]]
"""The names of the columns of each table and view."""

SEE_SCHEMA = "`catalogue sql --schema` lists the tables and their columns."
# Words of the subject for which the spelling would suggest no column, or the wrong one.
_COLUMN_FOR_WORD = {"size": "n", "cardinality": "n", "shape": "sizes", "count": "algebras"}


def _nearest(name: str, candidates: Iterable[str]) -> str | None:
    matches = get_close_matches(name, list(candidates), n=1, cutoff=0.5)
    return matches[0] if matches else None


def _column_hint(name: str, qualified: bool, named: list[str], columns: Columns) -> str:
    """`named` lists the tables and views that the query mentions."""
    at_hand = [column for relation in named for column in columns[relation]]
    holders = [relation for relation in columns if name in columns[relation]]
    if _COLUMN_FOR_WORD.get(name) in at_hand:
        return f"Did you mean `{_COLUMN_FOR_WORD[name]}`?"
    if holders and (qualified or name not in at_hand):
        return f"`{name}` is a column of {joined([f'`{holder}`' for holder in holders])}."
    if nearest := _nearest(name, set(at_hand) - {name}):
        return f"Did you mean `{nearest}`?"
    for relation, its_columns in columns.items():
        if close := get_close_matches(name, its_columns, n=1, cutoff=0.8):
            return f"Did you mean `{close[0]}`, which is a column of `{relation}`?"
    return " ".join(f"`{relation}` has {', '.join(columns[relation])}." for relation in named)


def hint_for_error(message: str, query: str, columns: Columns) -> str:
    """What to write instead, if SQLite's message is about a name. Otherwise it is empty."""
    found = re.fullmatch(r"(no such table|no such column|ambiguous column name): (.*)", message)
    if not found:
        return ""
    complaint, subject = found.groups()
    qualifier, _, name = subject.lower().strip('"').rpartition(".")
    name = name[:100]  # Comparing spellings takes quadratic time.
    words = set(re.findall(r"\w+", query.lower()))
    named = [relation for relation in columns if relation in words]
    if complaint == "no such table":
        nearest = _nearest(name, columns)
        hint = f"Did you mean `{nearest}`?" if nearest else f"There are {joined(list(columns))}."
    elif complaint == "no such column":
        # Some words, such as `algebras`, name both a table and a column.
        sources = set(re.findall(r"(?:\bfrom|\bjoin)[\s\"`\[]+(\w+)", query.lower()))
        read = [relation for relation in named if relation in sources]
        hint = _column_hint(name, bool(qualifier), read or named, columns)
    else:
        spellings = [f"`{relation}.{name}`" for relation in named if name in columns[relation]]
        hint = f"Say which is meant, as in {spellings[0]}." if spellings else ""
    return f"{hint} {SEE_SCHEMA}".strip()


def _sizes(known: Positions, name: str) -> tuple[set[int], set[int]]:
    """The sizes that are complete in a table or view, and those that are partly built."""
    begun = [(n, stage) for n, stage in known if stage in RELATIONS[name].stages]
    whole = {n for n, stage in begun if complete(known, n, stage)}
    return whole, {n for n, _ in begun} - whole


def _build_for(path: Path, name: str) -> str:
    return build_command(path, f"--up-to N{OPTIONS[RELATIONS[name].stages[0]]}")


def _built_relations(read: set[str]) -> list[str]:
    return [name for name, relation in RELATIONS.items() if name in read and relation.stages]


def notes_on_spelling(code: str) -> Iterator[str]:
    """`code` is the query without its comments and quoted text."""
    if shape := re.search(r"\bsizes\s*=+\s*([0-9]+(?:-[0-9]+)+)", code, re.IGNORECASE):
        yield f"SQL reads {shape[1]} as a subtraction. For the shape, write '{shape[1]}'."


def notes_on_any_result(path: Path, known: Positions, read: set[str]) -> Iterator[str]:
    """Warnings that hold even where there are rows, since a count of nothing is a row too.

    `read` holds the tables and views that the query reads directly.
    """
    for name in _built_relations(read):
        whole, partial = _sizes(known, name)
        # A query that reads `progress` is taken to choose the complete sizes itself.
        if partial and name not in VIEWS and "progress" not in read:
            yield f"`{name}` has only some of its rows of {sizes_in_words(partial)} so far."
        elif not whole:
            yield f"`{name}` is empty, because it is not built: run `{_build_for(path, name)}`."


def notes_on_no_rows(path: Path, known: Positions, read: set[str]) -> Iterator[str]:
    """Which sizes the query saw, and the build that adds others."""
    for name in _built_relations(read):
        whole, _ = _sizes(known, name)
        if whole:
            yield (
                f"No rows. `{name}` covers {sizes_in_words(whole)}, and other sizes are not built: "
                f"`{_build_for(path, name)}` adds them."
            )
            if name == "algebras":
                yield f"Its non-linear algebras need `{_build_for(path, 'details')}`."
