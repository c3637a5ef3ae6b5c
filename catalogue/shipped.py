"""The text files in `data/` that the product reads. `ids.index` reads the index."""

import csv
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from catalogue.errors import StoreError, summary

_DIGESTS = "tables.sha256"


class Example(NamedTuple):
    title: str
    sql: str


def _damaged(name: str, cause: str) -> StoreError:
    return StoreError(
        f"the shipped file data/{name} is missing or damaged ({cause}): "
        "install ibsl-catalogue again"
    )


def _text(name: str) -> str:
    try:
        return files("catalogue.data").joinpath(name).read_text(encoding="utf-8")
    except (OSError, ImportError, UnicodeError) as error:
        raise _damaged(name, summary(error)) from None


def _digests() -> dict[str, str]:
    """By name, from lines as `sha256sum` writes them. The last is that of `all.csv`."""
    digests = {line[66:]: line[:64] for line in _text(_DIGESTS).splitlines()}
    if "all.csv" not in digests:
        raise _damaged(_DIGESTS, "it is cut short")
    return digests


def _checked(name: str) -> str:
    """A table with a digit changed or a row lost would give a wrong answer that looks right."""
    import hashlib

    text = _text(name)
    if hashlib.sha256(text.encode()).hexdigest() != _digests().get(name):
        raise _damaged(name, f"it does not have its digest in {_DIGESTS}")
    return text


@cache
def _rows(name: str) -> dict[int, tuple[int, ...]]:
    lines = _checked(name).splitlines()
    return {int(n): tuple(map(int, values)) for n, *values in csv.reader(lines[1:])}


@cache
def _column(name: str) -> dict[int, int]:
    return {n: value for n, (value,) in _rows(name).items()}


def spectrum_of_all() -> dict[int, tuple[int, ...]]:
    """Lattices, and all, linear and injective IBSLs, as the view `spectrum_all` gave them."""
    return _rows("all.csv")


def spectra_of_classes() -> dict[str, dict[int, int]]:
    """The counts in the special classes, at the sizes at which they are known."""
    rows = list(csv.DictReader(_checked("classes.csv").splitlines()))
    return {
        name: {int(row["n"]): int(row[name]) for row in rows if row[name]}
        for name in list(rows[0])[1:]
    }


def published_n_products() -> dict[int, int]:
    """The paper's table, which `verify` compares with."""
    return _column("published.csv")


def published_lattices() -> dict[int, int]:
    """OEIS A006966: the work ahead, a check on a build, and two terms of a count by excess."""
    return _column("lattices.csv")


def example_queries() -> dict[str, Example]:
    """The example queries by name. The first line of each file is its title."""
    examples = {}
    for name in _digests():
        if name.startswith("queries/"):
            title, _, sql = _checked(name).partition("\n")
            key = name.removeprefix("queries/").removesuffix(".sql")
            examples[key] = Example(title.lstrip("- "), sql.strip())
    return examples


class Term(NamedTuple):
    name: str
    definition: str


@cache
def glossary() -> dict[str, Term]:
    import tomllib

    try:
        entries = tomllib.loads(_text("glossary.toml"))
        terms = {key: Term(*entry) for key, entry in entries.items()}
    except (ValueError, TypeError) as error:
        raise _damaged("glossary.toml", summary(error)) from None
    if not terms:
        raise _damaged("glossary.toml", "it has no terms")
    return terms
