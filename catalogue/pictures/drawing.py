"""From systems to the bytes of a picture file."""

from collections.abc import Iterable

from catalogue.errors import InputError, LimitError, needs_extra, quoted
from catalogue.ibsl.system import System
from catalogue.limits import SHEET_ALGEBRAS, SHEET_ELEMENTS
from catalogue.pictures import dot, layout, svg, tikz
from catalogue.pictures.scene import Scene, sheet

FORMATS = ("svg", "png", "pdf", "tikz", "tex", "dot", "gv")
_TEXT = {
    "svg": svg.render,
    "tikz": tikz.render,
    "tex": tikz.render,
    "dot": dot.render,
    "gv": dot.render,
}
_LONGEST_CAPTION = 56


def legible(system: System) -> bool:
    """Whether the Hasse diagram is the better picture at a glance."""
    return system.size <= 64 and max(system.sizes) <= 16


def _caption(name: str, system: System) -> list[str]:
    sizes = "-".join(map(str, system.sizes))
    return [name, sizes] if system.linear and len(sizes) <= _LONGEST_CAPTION else [name]


def picture(
    systems: Iterable[tuple[str, System]],
    format: str,
    dual: bool = False,
    labels: bool = False,
    captions: bool = True,
) -> bytes:
    if format not in FORMATS:
        raise InputError(f"cannot draw as {quoted(format)}: choose from {', '.join(FORMATS)}")
    panels: list[tuple[Scene, list[str]]] = []
    names, elements = [], 0
    for name, system in systems:
        elements += system.size
        if len(panels) == SHEET_ALGEBRAS or elements > SHEET_ELEMENTS:
            raise LimitError(
                f"a sheet holds at most {SHEET_ALGEBRAS} algebras and {SHEET_ELEMENTS:,} elements: "
                "draw fewer at a time"
            )
        scene = (layout.forest if dual else layout.hasse)(system, labels)
        panels.append((scene, _caption(name, system) if captions else []))
        names.append(name)
    if not panels:
        raise InputError("there is no algebra to draw")
    subject = ", ".join(names) if len(names) < 9 else f"{len(names)} algebras"
    page = sheet(panels, f"{'Forest of atoms' if dual else 'Hasse diagram'} of {subject}")
    if format in _TEXT:
        return _TEXT[format](page)
    with needs_extra("pictures", f"drawing as {format.upper()}"):
        from catalogue.pictures import figures
    return figures.render(page, format)
