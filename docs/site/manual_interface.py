"""Append the docstring of every public name to docs/interface.md while the site is built."""

import inspect
import re
import sys

from sphinx.application import Sphinx

import catalogue

PAGE = "docs/interface"
# Members that a class inherits from these are Python's own, and Python's manual describes them.
STANDARD_BASES = "object, tuple, int, str, list, frozenset, Sequence, Mapping, BaseException"
KEYWORD = re.compile(r"    \w+: .* = .*")


def restore_module(kind: type) -> None:
    """Let a public class name the module that defines it, in this process only.

    For the sake of pickles, a public class gives `catalogue` as its module. But the docstrings of
    its fields exist only in the source, and Sphinx finds the source by way of the module.
    """
    definition = re.compile(rf"^class {kind.__name__}\b", re.MULTILINE)
    for name, module in list(sys.modules.items()):
        holds_class = name.startswith("catalogue.") and vars(module).get(kind.__name__) is kind
        if holds_class and definition.search(inspect.getsource(module)):
            kind.__module__ = name


def class_directive(kind: type) -> list[str]:
    """The directive for a class. A subclass of a public class links to the members it inherits."""
    if kind.__bases__[0].__name__ in catalogue.__all__:
        inheritance = ":show-inheritance:"
    else:
        inheritance = f":inherited-members: {STANDARD_BASES}"
    # Users construct a `Catalogue`. They get every other object from a function.
    arguments = "" if kind is catalogue.Catalogue else "()"
    return [
        f".. autoclass:: catalogue.{kind.__name__}{arguments}",
        "   :members:",
        "   :undoc-members:",
        f"   {inheritance}",
    ]


def reference() -> str:
    """Sphinx's directives for the functions, the classes and the errors, each in a section."""
    sections: dict[str, list[str]] = {"Functions": [], "Classes": [], "Errors": []}
    for name in sorted(catalogue.__all__):
        value = getattr(catalogue, name)
        if not isinstance(value, type):
            sections["Functions"].append(f".. autofunction:: catalogue.{name}")
        elif issubclass(value, Exception):
            sections["Errors"] += [f".. autoexception:: catalogue.{name}", "   :show-inheritance:"]
        else:
            restore_module(value)
            sections["Classes"] += class_directive(value)
    lines = []
    for heading, directives in sections.items():
        lines += ["", f"## {heading}", "", "```{eval-rst}", *directives, "```", ""]
    return "\n".join(lines)


def add_reference(app: Sphinx, page: str, source: list[str]) -> None:
    if page == PAGE:
        source[0] += reference()


def format_keywords(
    app: Sphinx, kind: str, name: str, value: object, options: object, lines: list[str]
) -> None:
    """Set as code the line that names each keyword which `takes_filters` adds to a docstring."""
    for number, line in enumerate(lines):
        if KEYWORD.fullmatch(line):
            lines[number] = f"    ``{line.strip()}``"


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("autodoc-process-docstring", format_keywords)
    app.connect("source-read", add_reference)
    return {"parallel_read_safe": True}
