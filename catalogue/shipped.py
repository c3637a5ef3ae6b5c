"""The text files in `data/` that the product reads. `ids.index` reads the index."""

import csv
from functools import cache
from importlib.resources import files
from typing import NamedTuple


class Example(NamedTuple):
    title: str
    sql: str


@cache
def _rows(name: str) -> dict[int, tuple[int, ...]]:
    lines = files("catalogue.data").joinpath(name).read_text(encoding="utf-8").splitlines()
    return {int(n): tuple(map(int, values)) for n, *values in csv.reader(lines[1:])}


@cache
def _column(name: str) -> dict[int, int]:
    return {n: value for n, (value,) in _rows(name).items()}


def spectrum_of_all() -> dict[int, tuple[int, ...]]:
    """Lattices, and all, linear and injective IBSLs, as the view `spectrum_all` gave them."""
    return _rows("all.csv")


def spectra_of_classes() -> dict[str, dict[int, int]]:
    """The counts in the special classes, at the sizes at which they are known."""
    text = files("catalogue.data").joinpath("classes.csv").read_text(encoding="utf-8")
    rows = list(csv.DictReader(text.splitlines()))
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
    for file in sorted(files("catalogue.data").joinpath("queries").iterdir(), key=str):
        title, _, sql = file.read_text(encoding="utf-8").partition("\n")
        examples[file.name.removesuffix(".sql")] = Example(title.lstrip("- "), sql.strip())
    return examples


class Term(NamedTuple):
    name: str
    definition: str


@cache
def glossary() -> dict[str, Term]:
    import tomllib

    text = files("catalogue.data").joinpath("glossary.toml").read_text(encoding="utf-8")
    return {key: Term(*entry) for key, entry in tomllib.loads(text).items()}
