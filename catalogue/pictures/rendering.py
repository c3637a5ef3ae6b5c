"""From algebras to the bytes of a picture file."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from catalogue.errors import InputError, LimitError, needs_extra, quoted
from catalogue.ibsl.labelling import Labelling
from catalogue.limits import SHEET_ALGEBRAS, SHEET_ELEMENTS
from catalogue.pictures import dot, svg, tikz
from catalogue.pictures.forests import forest
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import plonka
from catalogue.pictures.scene import Scene, sheet
from catalogue.text.rows import shown

Kind = Literal["Płonka picture", "Hasse diagram", "Forest of atoms"]

FORMATS = ("svg", "png", "pdf", "tikz", "tex", "dot", "gv")
_TEXT = {
    "svg": svg.render,
    "tikz": tikz.render,
    "tex": tikz.render,
    "dot": dot.render,
    "gv": dot.render,
}
_LONGEST_CAPTION = 56
_LONGEST_LABEL = 24


class Panel(NamedTuple):
    scene: Scene
    name: str
    caption: Sequence[str]


def short(text: object, longest: int = _LONGEST_LABEL) -> str:
    """A user's text on one line, as it may stand in a picture."""
    line = shown(str(text))
    return line if len(line) <= longest else line[: longest - 3] + "..."


def panel(name: str, given: Labelling, kind: Kind, labels: bool) -> Panel:
    """Elements that came with names or in an order of their own are always labelled."""
    system, own = given.system, bool(given.names or given.order)
    names = list(map(short, given.inner_labels)) if labels or own else None
    if kind == "Forest of atoms":
        atoms = [
            (system.offsets[i], j) for i, count in enumerate(system.atoms) for j in range(count)
        ]
        scene = forest(system, names and [names[x + (1 << j)] if own else str(j) for x, j in atoms])
    else:
        scene = (plonka if kind == "Płonka picture" else join_order)(system, names)
    name, sizes = short(name, _LONGEST_CAPTION), "-".join(map(str, system.sizes))
    return Panel(
        scene, name, [name, sizes] if system.linear and len(sizes) <= _LONGEST_CAPTION else [name]
    )


def picture(panels: Iterable[Panel], kind: str, format: str, captions: bool = True) -> bytes:
    if format not in FORMATS:
        raise InputError(f"cannot draw as {quoted(format)}: choose from {', '.join(FORMATS)}")
    chosen = list(panels)
    if not chosen:
        raise InputError("there is no algebra to draw")
    subject = (
        ", ".join(each.name for each in chosen) if len(chosen) < 9 else f"{len(chosen)} algebras"
    )
    page = sheet(
        [(each.scene, each.caption if captions else []) for each in chosen], f"{kind} of {subject}"
    )
    if format in _TEXT:
        return _TEXT[format](page)
    with needs_extra("pictures", f"drawing as {format.upper()}"):
        from catalogue.pictures import png_pdf
    return png_pdf.render(page, format)


def check_sheet(algebras: int, elements: int) -> None:
    if algebras > SHEET_ALGEBRAS or elements > SHEET_ELEMENTS:
        raise LimitError(
            f"a sheet holds at most {SHEET_ALGEBRAS} algebras and {SHEET_ELEMENTS:,} elements: "
            "draw fewer at a time"
        )


def glance(name: str, given: Labelling) -> bytes:
    """The picture that is easiest to read at this size, as SVG."""
    small = given.system.size <= 64 and max(given.system.sizes) <= 16
    kind: Kind = "Płonka picture" if small else "Forest of atoms"
    return picture([panel(name, given, kind, False)], kind, "svg")
