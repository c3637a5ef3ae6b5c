"""From algebras to the bytes of a picture file."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from catalogue.errors import InputError, LimitError, needs_extra, quoted
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.limits import HASSE_COMPONENT, HASSE_SIZE, SHEET_ALGEBRAS, SHEET_ELEMENTS
from catalogue.pictures import dot, svg, tikz
from catalogue.pictures.forests import forest
from catalogue.pictures.marks import Marks, marked
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import fits, plonka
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


def _short_keys(symbols: Mapping[str, Any]) -> dict[str, Any]:
    """Names that would be cut to the same text stay whole."""
    cut = {short(name): value for name, value in symbols.items()}
    return cut if len(cut) == len(symbols) else {shown(k): v for k, v in symbols.items()}


def _check_marked(system: System, kind: Kind) -> None:
    """The usual advice, to draw the forest, would be of no use."""
    if system.size > HASSE_SIZE:
        raise LimitError(f"pictures with further operations or relations stop at size {HASSE_SIZE}")
    if kind == "Płonka picture" and not fits(system):
        raise LimitError(
            f"Płonka pictures stop at components of size {HASSE_COMPONENT}: draw with --order"
        )


def panel(
    name: str, given: Labelling, kind: Kind, labels: bool, marks: Marks | None = None
) -> Panel:
    """Elements that came with names or in an order of their own are always labelled."""
    system, own = given.system, bool(given.names or given.order)
    names = list(map(short, given.inner_labels)) if labels or own else None
    if kind == "Forest of atoms":
        if marks and any(marks):
            raise InputError(
                "the forest of atoms has no elements on which to show further operations or "
                "relations: leave out --dual, or draw the algebra without them"
            )
        atoms = [
            (system.offsets[i], j) for i, count in enumerate(system.atoms) for j in range(count)
        ]
        scene = forest(system, names and [names[x + (1 << j)] if own else str(j) for x, j in atoms])
    else:
        if marks and any(marks):
            _check_marked(system, kind)
        scene = (plonka if kind == "Płonka picture" else join_order)(system, names)
        if marks and any(marks):
            scene = marked(scene, Marks(*map(_short_keys, marks)))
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


def glance(name: str, given: Labelling, marks: Marks | None = None) -> bytes:
    """The picture that is easiest to read at this size, as SVG."""
    small = given.system.size <= 64 and max(given.system.sizes) <= 16
    kind: Kind = "Płonka picture" if small else "Forest of atoms"
    if marks and any(marks):
        kind = "Płonka picture" if fits(given.system) else "Hasse diagram"
    return picture([panel(name, given, kind, False, marks)], kind, "svg")
