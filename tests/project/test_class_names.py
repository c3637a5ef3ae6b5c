"""A class name means one thing, so that a search for it finds one class."""

import ast
from collections import defaultdict

from tests.support import ROOT


def test_no_two_classes_have_one_name():
    places = defaultdict(list)
    for path in [*(ROOT / "catalogue").rglob("*.py"), *(ROOT / "cli").rglob("*.py")]:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ClassDef):
                places[node.name].append(f"{path.relative_to(ROOT)}:{node.lineno}")
    assert "Algebra" in places
    assert {name: found for name, found in places.items() if len(found) > 1} == {}
