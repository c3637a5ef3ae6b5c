"""From algebras to the bytes of a picture file."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import inf
from typing import Any, Literal, NamedTuple

from catalogue.errors import InputError, LimitError, needs_extra, quoted
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.limits import HASSE_COMPONENT, HASSE_SIZE, SHEET_ALGEBRAS, SHEET_ELEMENTS
from catalogue.pictures import dot, svg, tikz
from catalogue.pictures.choice import clear_plonka
from catalogue.pictures.forests import forest
from catalogue.pictures.marks import Marks, marked
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import fits, plonka
from catalogue.pictures.scene import Scene
from catalogue.pictures.sheets import ARTICLE, Tile, printed, sheet
from catalogue.results.rows import shown

Kind = Literal["Płonka picture", "Hasse diagram", "Forest of atoms"]

FORMATS = ("svg", "png", "pdf", "tikz", "tex", "dot", "gv")
_TEXT = {"svg": svg.render, "dot": dot.render, "gv": dot.render}
_LONGEST_CAPTION = 56
_LONGEST_LABEL = 24
# In points. Smaller letters are hard to read in print.
_LEGIBLE = 6.0


class Panel(NamedTuple):
    scene: Scene
    name: str
    caption: Sequence[str]
    key: Sequence[Scene] = ()
    """What the numbers in the scene stand for, in strips."""
    untangled: bool = False
    """It is the forest, though nobody asked for that."""


def short(text: object, longest: int = _LONGEST_LABEL) -> str:
    """A user's text on one line, as it may stand in a picture."""
    line = shown(str(text))
    return line if len(line) <= longest else line[: longest - 3] + "..."


def _short_keys(symbols: Mapping[str, Any]) -> dict[str, Any]:
    """Names that would be cut to the same text stay whole."""
    cut = {short(name): value for name, value in symbols.items()}
    return cut if len(cut) == len(symbols) else {shown(k): v for k, v in symbols.items()}


def _check_marked(system: System, kind: Kind | None) -> None:
    """The usual advice, to draw the forest, would be of no use."""
    if kind == "Forest of atoms":
        raise InputError(
            "the forest of atoms has no elements on which to show further operations or "
            "relations: leave out --dual, or draw the algebra without them"
        )
    if system.size > HASSE_SIZE:
        raise LimitError(f"pictures with further operations or relations stop at size {HASSE_SIZE}")
    if kind != "Hasse diagram" and not fits(system):
        raise LimitError(
            f"Płonka pictures stop at components of size {HASSE_COMPONENT}: draw with --order"
        )


def _forest(system: System, names: Sequence[str] | None, own: bool) -> Scene:
    atoms = [(system.offsets[i], j) for i, count in enumerate(system.atoms) for j in range(count)]
    return forest(system, names and [names[x + (1 << j)] if own else str(j) for x, j in atoms])


def panel(
    name: str, given: Labelling, kind: Kind | None, labels: bool, marks: Marks | None = None
) -> Panel:
    """Elements that came with names or in an order of their own are always labelled.

    With no kind, it is the Płonka picture, or the forest if that is clearer and there are neither
    labels nor marks.
    """
    system, own = given.system, bool(given.names or given.order)
    names = list(map(short, given.inner_labels)) if labels or own else None
    name, sizes = short(name, _LONGEST_CAPTION), "-".join(map(str, system.sizes))
    caption = [name, sizes] if system.linear and len(sizes) <= _LONGEST_CAPTION else [name]
    layout = join_order if kind == "Hasse diagram" else plonka
    if marks and any(marks):
        _check_marked(system, kind)
        return Panel(marked(layout(system, names), Marks(*map(_short_keys, marks))), name, caption)
    if kind == "Forest of atoms":
        return Panel(_forest(system, names, own), name, caption)
    if scene := layout(system, names) if kind or labels else clear_plonka(system, names):
        return Panel(scene, name, caption)
    return Panel(_forest(system, names, own), name, [*caption, "forest of atoms"], untangled=True)


def _tiles(panels: Iterable[Panel], captions: bool) -> list[Tile]:
    tiles = []
    for each in panels:
        tiles.append(Tile.of(each.scene, each.caption if captions else (), bool(each.key)))
        tiles += [Tile.of(strip, alone=True) for strip in each.key]
    return tiles


def _subject(panels: Sequence[Panel]) -> str:
    return ", ".join(each.name for each in panels) if len(panels) < 9 else f"{len(panels)} algebras"


def notes(panels: Sequence[Panel], format: str) -> Iterator[str]:
    """What the user would not expect of the picture."""
    if untangled := [each for each in panels if each.untangled]:
        yield (
            f"Drew the forest of atoms for {_subject(untangled)}, since it is clearer: "
            "--plonka asks for the Płonka picture."
        )
    if format in ("tikz", "tex", "pdf"):
        sizes = [
            Tile.of(each.scene, each.caption).scale(ARTICLE)
            * min((label.size for label in each.scene.labels), default=inf)
            for each in panels
        ]
        if small := [each for each, size in zip(panels, sizes, strict=True) if size < _LEGIBLE]:
            yield (
                f"In the text of an article, the labels of {_subject(small)} shrink to as little "
                f"as {min(sizes):.1f} points: use a wider page, or SVG, which does not shrink."
            )


def picture(panels: Iterable[Panel], kind: str, format: str, captions: bool = True) -> bytes:
    check_format(format)
    chosen = list(panels)
    if not chosen:
        raise InputError("there is no algebra to draw")
    kind = "Forest of atoms" if all(each.untangled for each in chosen) else kind
    title = f"{kind} of {_subject(chosen)}"
    tiles = _tiles(chosen, captions)
    if format in ("tikz", "tex"):
        return tikz.render(tiles)
    if format in _TEXT:
        return _TEXT[format](sheet(tiles, title))
    with needs_extra("pictures", f"drawing as {format.upper()}"):
        from catalogue.pictures import png_pdf
    return png_pdf.pdf(printed(tiles)[1]) if format == "pdf" else png_pdf.png(sheet(tiles, ""))


def check_format(format: str) -> str:
    if format not in FORMATS:
        raise InputError(f"cannot draw as {quoted(format)}: choose from {', '.join(FORMATS)}")
    return format


def check_sheet(algebras: int, elements: int) -> None:
    if algebras > SHEET_ALGEBRAS or elements > SHEET_ELEMENTS:
        raise LimitError(
            f"a sheet holds at most {SHEET_ALGEBRAS} algebras and {SHEET_ELEMENTS:,} elements: "
            "draw fewer at a time"
        )


def glance(name: str, given: Labelling, marks: Marks | None = None) -> bytes:
    """The picture that is easiest to read at this size, as SVG."""
    kind: Kind | None = "Hasse diagram" if marks and any(marks) and not fits(given.system) else None
    return picture([panel(name, given, kind, False, marks)], kind or "Płonka picture", "svg")
