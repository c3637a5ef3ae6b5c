"""Where the names in the pickles of releases 1.0.0 to 1.2.0 lead today.

A pickle refers to a class by its module and its name, and `pickle.load` imports that module and
looks the name up. Those three releases wrote the names of private modules and classes into their
pickles. `RELEASED_NAMES` lists them all, and an import hook keeps each of them answering:

- A listed module that no longer exists is imported as an empty stand-in.
- A listed name that its module no longer has is looked up in the table.

So code may move freely. The hook is installed by `import catalogue`, which Python runs before it
imports any module of the package. Later pickles name only `catalogue.X`, so the table is complete.
See "Moving code" in docs/maintaining.md.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# What a name leads to is written as a path below `catalogue`.
PUBLIC = "{name}"
"""The public class of the same name."""
OBJECT = "old_pickles.OldObject"
"""A private class, of which only the attributes are needed."""
TUPLE = "old_pickles.OldTuple"
"""A private named tuple, of which only the entries are needed."""

# The keys are history, and never change. Only what they lead to follows the code.
RELEASED_NAMES: dict[str, dict[str, str]] = {
    "api.algebra": {"Algebra": PUBLIC},
    "api.counting": {"Count": PUBLIC},
    "api.database": {"Catalogue": PUBLIC},
    "api.drawing": {"Picture": PUBLIC},
    "api.families": {"AllOfSize": OBJECT, "OfShape": OBJECT, "OfSize": OBJECT},
    "api.identification": {"Identification": "old_pickles.OldIdentification"},
    "api.searching": {"SearchResult": "old_pickles.OldSearchResult"},
    "api.selection": {"Selection": OBJECT},
    "api.sets": {"Algebras": PUBLIC},
    "errors": {
        "CatalogueError": PUBLIC,
        "InputError": PUBLIC,
        "LimitError": PUBLIC,
        "MissingExtraError": PUBLIC,
        "NotBuiltError": PUBLIC,
        "ReadError": "InputError",
        "StoreError": PUBLIC,
    },
    "formats.text": {"ReadError": "InputError"},
    "generation.walks": {"Stretch": TUPLE},
    "ibsl.added": {"Added": TUPLE, "Symbol": TUPLE},
    "ibsl.labelling": {"Labelling": OBJECT},
    "ibsl.presentation": {"Presentation": OBJECT},
    "ibsl.system": {"System": OBJECT},
    "ibsl.tables": {"Tables": OBJECT},
    "ids.checkpoints": {"Checkpoint": TUPLE, "Packed": OBJECT},
    "ids.index": {"Block": OBJECT},
    "ids.normal_form": {"Normal": TUPLE},
    "linear.growth": {"Growth": PUBLIC},
    "linear.narrowed": {"Narrowed": OBJECT, "OfShape": OBJECT},
    "linear.ranking": {"Ranking": OBJECT},
    "linear.records": {"PartitionRow": PUBLIC, "ShapeRow": PUBLIC},
    "logic.conditions": {"Conditions": OBJECT},
    "logic.consequence": {"Entailment": PUBLIC},
    "logic.formulas": {"Node": TUPLE},
    "logic.meaning": {"Sentence": TUPLE},
    "logic.nodes": {"Node": TUPLE},
    "logic.quasivarieties": {"is_member": OBJECT},
    "logic.syntax": {"FormulaError": "InputError"},
    "logic.tokens": {"FormulaError": "InputError", "Operator": TUPLE, "Operators": OBJECT},
    "logic.vocabulary": {"Definition": TUPLE, "Vocabulary": OBJECT},
    "progress": {"silent": "progress.silent"},
    "questions.proving": {"Verdict": PUBLIC},
    "questions.searching": {"SearchResult": PUBLIC},
    "questions.verifying": {"Proof": PUBLIC, "Verification": PUBLIC},
    "sets.algebras": {"Algebras": PUBLIC},
    "sets.counting": {"Count": PUBLIC},
    "sets.parts": dict.fromkeys(["Generated", "Indexed", "Linear", "Listed", "Stored"], OBJECT),
    "sets.pieces": {"Walks": TUPLE},
    "sets.searching": {"SearchResult": "old_pickles.OldSearchResult"},
    "sets.selection": {"Resources": TUPLE, "Selection": OBJECT},
    "sets.sources": dict.fromkeys(["Generated", "Indexed", "Linear", "Listed", "Stored"], OBJECT),
    "sets.work_units": {"Walks": TUPLE},
    "store.database": {"Catalogue": PUBLIC},
    "store.non_linear": {"NonLinear": OBJECT},
    "store.reading.nonlinear": {"NonLinear": OBJECT},
    "store.stages": {"Status": PUBLIC},
    "store.verify": {"Finding": PUBLIC},
    "store.verifying.verify": {"Finding": PUBLIC},
    "workbench.algebra": dict.fromkeys(
        ["Algebra", "Expansion", "Product", "Quotient", "Subalgebra"], PUBLIC
    ),
    "workbench.core": {"Core": OBJECT},
    "workbench.drawing": {"Picture": PUBLIC},
    "workbench.elements": {
        "Element": PUBLIC,
        "Member": "workbench.elements.Member",
        "Numeral": "workbench.elements.Numeral",
        "Place": "workbench.elements.Place",
        "Word": "workbench.elements.Word",
    },
    "workbench.generalised": {"Subuniverse": PUBLIC},
    "workbench.identification": {"Identification": PUBLIC},
    "workbench.products": {"Product": PUBLIC},
    "workbench.questions": {"Check": PUBLIC, "Evaluation": PUBLIC},
    "workbench.recognising": {"Identification": PUBLIC},
    "workbench.relatives": dict.fromkeys(
        ["Congruence", "Filter", "Homomorphism", "Quotient", "Subalgebra"], PUBLIC
    ),
    "workbench.sentences": {"Check": PUBLIC, "Evaluation": PUBLIC},
}

_PACKAGES = {module.rpartition(".")[0] for module in RELEASED_NAMES}
_HOOKED = {f"catalogue.{module}" for module in (*RELEASED_NAMES, *_PACKAGES)}


def successor(module: str, name: str) -> Any:
    """What stands today for a name that a release had in `module`, such as "catalogue.api.sets"."""
    target = RELEASED_NAMES.get(module.removeprefix("catalogue."), {}).get(name)
    if target is None:
        raise AttributeError(f"module {module!r} has no attribute {name!r}")
    home, _, attribute = f"catalogue.{target.format(name=name)}".rpartition(".")
    if (home, attribute) == (module, name):
        raise AttributeError(f"{module}.{name} has moved: say in moved_names.py where it is now")
    return getattr(import_module(home), attribute)


def _answer_to_released_names(module: ModuleType) -> None:
    """Python calls a module's `__getattr__` only for a name that the module lacks."""
    vars(module).setdefault("__getattr__", partial(successor, module.__name__))


class _Loader:
    """Loads a module as usual, if it exists, and lets it answer to its released names too."""

    def __init__(self, usual_loader: Any) -> None:
        self._usual_loader = usual_loader

    def create_module(self, spec: ModuleSpec) -> None:
        """Python makes an ordinary module."""

    def exec_module(self, module: Any) -> None:
        if self._usual_loader is not None:
            # Tracebacks and `inspect` ask a module's loader for the source.
            module.__loader__ = module.__spec__.loader = self._usual_loader
            self._usual_loader.exec_module(module)
        _answer_to_released_names(module)


class _Finder:
    """The import hook. It leaves alone every module that the table does not list."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name not in _HOOKED:
            return None
        spec = self._usual_spec(name, path)
        if spec is None:
            spec = ModuleSpec(name, None, is_package=name.removeprefix("catalogue.") in _PACKAGES)
        spec.loader = _Loader(spec.loader)  # type: ignore[assignment]
        return spec

    def _usual_spec(self, name: str, path: Sequence[str] | None) -> ModuleSpec | None:
        """What the finders after this one make of a module."""
        for finder in sys.meta_path[sys.meta_path.index(self) + 1 :]:
            if hasattr(finder, "find_spec") and (spec := finder.find_spec(name, path)):
                return spec
        return None


def install() -> None:
    """Put the hook before Python's own finders, which would load a module without its old names."""
    sys.meta_path.insert(0, _Finder())
    for name in _HOOKED & sys.modules.keys():
        _answer_to_released_names(sys.modules[name])
