"""A shipped file that is damaged is named, and never believed."""

import shutil
from contextlib import ExitStack
from pathlib import Path

import pytest

import catalogue
from catalogue import shipped
from tests.support import ROOT

QUERIES = [f"queries/{path.name}" for path in sorted((ROOT / "data" / "queries").iterdir())]


READERS = {
    "all.csv": shipped.spectrum_of_all,
    "classes.csv": shipped.spectra_of_classes,
    "lattices.csv": shipped.published_lattices,
    "published.csv": shipped.published_n_products,
    "tables.sha256": shipped.spectrum_of_all,
    "glossary.toml": shipped.glossary,
    **dict.fromkeys(QUERIES, shipped.example_queries),
}


DAMAGE = {
    "missing": lambda path: path.unlink(),
    "empty": lambda path: path.write_bytes(b""),
    "binary": lambda path: path.write_bytes(b"\xff\0" * 99),
    "cut": lambda path: path.write_bytes(path.read_bytes()[:-4]),
    "changed": lambda path: path.write_bytes(path.read_bytes().replace(b"1", b"7") + b"0"),
}


@pytest.fixture
def data(monkeypatch):
    """A copy of the shipped text files, which is read in their place."""
    folder = shutil.copytree(ROOT / "data", Path("data"), ignore=lambda *_: ["index.zip"])
    monkeypatch.setattr(shipped, "files", lambda _: folder)
    with ExitStack() as stack:
        for function in vars(shipped).values():
            if hasattr(function, "cache_clear"):
                function.cache_clear()
                stack.callback(function.cache_clear)
        yield folder


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_shipped_file_is_named(data, name):
    for damage in DAMAGE.values():
        shutil.copy(ROOT / "data" / name, data / name)
        damage(data / name)
        with pytest.raises(catalogue.StoreError, match=f"{name}.*install ibsl-catalogue again"):
            READERS[name]()


def test_a_changed_digit_is_no_count(data, refused):
    (data / "all.csv").write_text((data / "all.csv").read_text().replace("1288,", "1289,"))
    assert "data/all.csv is missing or damaged" in refused("count", 19, "--class", "all")


def test_the_line_ends_of_windows_are_no_damage(data):
    for name in READERS:
        (data / name).write_bytes((data / name).read_bytes().replace(b"\n", b"\r\n"))
    assert shipped.spectrum_of_all()[10][1] == 7743
    assert [f"queries/{name}.sql" for name in shipped.example_queries()] == QUERIES
