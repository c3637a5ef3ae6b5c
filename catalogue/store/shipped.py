"""The files in `data/` that the product reads. None of them is the source of an answer."""

import csv
from functools import cache
from importlib.resources import files
from typing import NamedTuple


class Example(NamedTuple):
    title: str
    sql: str


@cache
def _column(name: str) -> dict[int, int]:
    lines = files("catalogue.data").joinpath(name).read_text(encoding="utf-8").splitlines()
    return {int(n): int(value) for n, value in csv.reader(lines[1:])}


def published_n_products() -> dict[int, int]:
    """The paper's table, which `verify` compares with."""
    return _column("published.csv")


def published_lattices() -> dict[int, int]:
    """OEIS A006966: how much work a build has ahead, and a check on what it found."""
    return _column("lattices.csv")


def example_queries() -> dict[str, Example]:
    """The example queries by name. The first line of each file is its title."""
    examples = {}
    for file in sorted(files("catalogue.data").joinpath("queries").iterdir(), key=str):
        title, _, sql = file.read_text(encoding="utf-8").partition("\n")
        examples[file.name.removesuffix(".sql")] = Example(title.lstrip("- "), sql.strip())
    return examples
