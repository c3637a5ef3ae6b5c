"""What keeps the source easy to find one's way around."""

import tomllib
from graphlib import TopologicalSorter

import grimp

from tests.support import ROOT


def test_no_module_imports_itself_by_way_of_others(monkeypatch):
    """Imports inside functions count. A circle raises CycleError, which names its modules."""
    monkeypatch.syspath_prepend(ROOT)
    graph = grimp.build_graph(
        "catalogue", "cli", exclude_type_checking_imports=True, cache_dir=None
    )
    imports = {name: graph.find_modules_directly_imported_by(name) for name in graph.modules}
    assert "catalogue.workbench.sentences" in imports["catalogue.workbench.algebra"]
    TopologicalSorter(imports).prepare()


def test_every_package_is_installed():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {
        ".".join(dict.fromkeys(["catalogue", *path.parent.relative_to(ROOT).parts]))
        for top in ("catalogue", "cli", "data", "migrations")
        for path in (ROOT / top).rglob("__init__.py")
    }
    assert set(listed) == found
