"""The core of an algebra is reached by functions, and never through private attributes."""

import ast

from catalogue import algebra
from catalogue.workbench.core import core_of, labelling_of, system_of, title_of
from tests.support import ROOT

PACKAGES = [ROOT / "catalogue" / "workbench", ROOT / "catalogue" / "results"]


def nodes_of(path):
    return ast.walk(ast.parse(path.read_text(encoding="utf-8")))


def is_private(name):
    return name.startswith("_") and not name.endswith("_")


def defined_in(path):
    """The private names that a module gives to a function, a field or an attribute."""
    names = set()
    for node in nodes_of(path):
        if isinstance(node, ast.FunctionDef):
            names.add(node.name)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            names.add(node.attr)
    return set(filter(is_private, names))


def test_the_functions_give_the_parts_of_one_core():
    kleene = algebra("WK", names="n")
    assert labelling_of(kleene) is core_of(kleene).labelling
    assert (system_of(kleene).sizes, title_of(kleene)) == ((2, 1), "3.1")


def test_no_module_reads_what_is_private_to_the_workbench_or_to_results():
    private = {
        name for folder in PACKAGES for path in folder.glob("*.py") for name in defined_in(path)
    }
    assert {"_core", "_mask", "_universe"} <= private
    # Named tuples have a public attribute of this name, and `Algebra` inherits its core.
    private.remove("_fields")
    inherited = {("algebra.py", "_core")}
    uses = set()
    for path in [*(ROOT / "catalogue").rglob("*.py"), *(ROOT / "cli").rglob("*.py")]:
        read = {node.attr for node in nodes_of(path) if isinstance(node, ast.Attribute)}
        uses |= {(path.name, name) for name in (read & private) - defined_in(path)}
    assert uses == inherited
