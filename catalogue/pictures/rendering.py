"""From algebras to the bytes of a picture file.

`panel` lays out one algebra, and `picture` puts panels together and writes them in a format.
`notes` says what the user might not expect of the result. A new format goes in `FORMATS` and
`_written`, and a new kind of picture in `Kind` and `panel`.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from math import inf
from typing import Any, Literal, NamedTuple

from catalogue.advice import worded
from catalogue.errors import InputError, LimitError, needs_extra, quoted
from catalogue.ibsl.labelling import Labelling
from catalogue.ibsl.system import System
from catalogue.limits import HASSE_COMPONENT, HASSE_SIZE, SHEET_ALGEBRAS, SHEET_ELEMENTS
from catalogue.pictures import dot, svg, tikz
from catalogue.pictures.choice import clear_plonka
from catalogue.pictures.forests import forest
from catalogue.pictures.homomorphisms import add_arrowheads, add_colours
from catalogue.pictures.legend import Convention, conventions, legend
from catalogue.pictures.marks import Marks, marked
from catalogue.pictures.orders import join_order
from catalogue.pictures.plonka import fits, plonka
from catalogue.pictures.scene import Scene
from catalogue.pictures.sheets import ARTICLE, Tile, printed, sheet
from catalogue.results.rows import shown

Kind = Literal["Płonka picture", "Hasse diagram", "Forest of atoms"]

FORMATS = ("svg", "png", "pdf", "tikz", "tex", "dot", "gv")
_PRINTED_FORMATS = ("tikz", "tex", "pdf")
_MOST_NAMED_PANELS = 8
_LONGEST_CAPTION = 56
_LONGEST_LABEL = 24
# In points. Smaller letters are hard to read in print.
_LEGIBLE = 6.0


class Panel(NamedTuple):
    """The picture of one algebra, before it has a place on a sheet."""

    scene: Scene
    name: str
    """What titles and notes call the algebra."""
    caption: Sequence[str]
    """The lines under the picture."""
    key: Sequence[Scene] = ()
    """What the numbers in the scene stand for, in strips."""
    untangled: bool = False
    """Whether it is the forest of atoms, drawn unasked because the Płonka picture is a tangle."""
    conventions: frozenset[Convention] = frozenset()
    """What the legend must explain for its sake."""


def short(text: object, longest: int = _LONGEST_LABEL) -> str:
    """A user's text on one line, cut to a length that may stand in a picture."""
    line = shown(str(text))
    return line if len(line) <= longest else line[: longest - 3] + "..."


def _short_names(symbols: Mapping[str, Any]) -> dict[str, Any]:
    """Cut the names of symbols short, unless two of them would then be the same."""
    cut = {short(name): value for name, value in symbols.items()}
    if len(cut) == len(symbols):
        return cut
    return {shown(name): value for name, value in symbols.items()}


def _has_own_labels(given: Labelling) -> bool:
    """Whether the user named or ordered the elements, and so will look for them in the picture."""
    return bool(given.names or given.order)


def _element_labels(given: Labelling) -> list[str]:
    """The text for each element of the Płonka sum. Every picture of elements takes it from here."""
    return [short(given.shown[place]) for place in given.outward]


def _forest(given: Labelling, labelled: bool) -> Scene:
    """An atom has the user's own label, or else its number within its component."""
    system = given.system
    if not labelled:
        return forest(system, None)
    atoms = [(index, atom) for index, count in enumerate(system.atoms) for atom in range(count)]
    if not _has_own_labels(given):
        return forest(system, [str(atom) for _, atom in atoms])
    labels = _element_labels(given)
    return forest(system, [labels[system.offsets[index] + (1 << atom)] for index, atom in atoms])


def _check_marks_can_be_drawn(system: System, kind: Kind | None) -> None:
    """Refuse before the layout does, since its advice to draw the forest would be of no use."""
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


def _caption(name: str, system: System) -> list[str]:
    """The name and, for a linear algebra, the shape."""
    shape = "-".join(map(str, system.sizes))
    if system.linear and len(shape) <= _LONGEST_CAPTION:
        return [name, shape]
    return [name]


def panel(
    name: str, given: Labelling, kind: Kind | None, labels: bool, marks: Marks | None = None
) -> Panel:
    """Lay out one algebra. Elements with names or an order of their own are always labelled.

    With no kind, this is the Płonka picture. The forest takes its place where that is clearer,
    unless labels or marks were asked for.
    """
    system, name = given.system, short(name, _LONGEST_CAPTION)
    caption = _caption(name, system)
    labelled = labels or _has_own_labels(given)
    texts = _element_labels(given) if labelled else None
    drawn_marks = Marks(*map(_short_names, marks)) if marks and any(marks) else None
    if drawn_marks:
        _check_marks_can_be_drawn(system, kind)
    if kind == "Forest of atoms":
        return Panel(_forest(given, labelled), name, caption)
    if kind == "Hasse diagram":
        diagram = join_order(system, texts)
        return Panel(marked(diagram, drawn_marks) if drawn_marks else diagram, name, caption)
    scene = plonka(system, texts) if kind or labels or drawn_marks else clear_plonka(system, texts)
    if scene is None:
        return Panel(_forest(given, labelled), name, [*caption, "forest of atoms"], untangled=True)
    # Colours tell the further symbols apart where there are any, and otherwise the atoms.
    if drawn_marks:
        scene = marked(scene, drawn_marks)
    else:
        add_colours(scene, system)
    add_arrowheads(scene, system)
    return Panel(scene, name, caption, conventions=conventions(scene, system))


def _tiles(panels: Sequence[Panel], captions: bool, with_legend: bool) -> list[Tile]:
    """The pictures, each followed by its key if it has one, and then one legend for them all."""
    tiles = []
    for drawn in panels:
        caption = drawn.caption if captions else ()
        tiles.append(Tile.of(drawn.scene, caption, alone=bool(drawn.key)))
        tiles += [Tile.of(strip, alone=True) for strip in drawn.key]
    used = {convention for drawn in panels for convention in drawn.conventions}
    if not (used and with_legend):
        return tiles
    # A single picture stays a single tile, which is one box in TeX and one page in a PDF.
    if len(tiles) == 1:
        return [tiles[0].above(legend(used))]
    return [*tiles, Tile.of(legend(used), alone=True)]


def _subject(panels: Sequence[Panel]) -> str:
    if len(panels) > _MOST_NAMED_PANELS:
        return f"{len(panels)} algebras"
    return ", ".join(drawn.name for drawn in panels)


def _printed_label_size(drawn: Panel) -> float:
    """The size of the smallest label once the picture has shrunk to fit an article."""
    smallest = min((label.size for label in drawn.scene.labels), default=inf)
    tile, *_ = _tiles([drawn], captions=True, with_legend=True)
    return tile.scale(ARTICLE) * smallest


def notes(panels: Sequence[Panel], format: str) -> Iterator[str]:
    """Sentences on what the user would not expect of the picture."""
    if untangled := [drawn for drawn in panels if drawn.untangled]:
        yield worded(
            f"Drew the forest of atoms for {_subject(untangled)}, since it is clearer: "
            "--plonka asks for the Płonka picture."
        )
    if format in _PRINTED_FORMATS:
        sizes = [_printed_label_size(drawn) for drawn in panels]
        if small := [drawn for drawn, size in zip(panels, sizes, strict=True) if size < _LEGIBLE]:
            yield (
                f"In the text of an article, the labels of {_subject(small)} shrink to as little "
                f"as {min(sizes):.1f} points: use a wider page, or SVG, which does not shrink."
            )


def _written(tiles: Sequence[Tile], title: str, format: str) -> bytes:
    if format in ("tikz", "tex"):
        return tikz.render(tiles)
    if format == "svg":
        return svg.render(sheet(tiles, title))
    if format in ("dot", "gv"):
        return dot.render(sheet(tiles, title))
    with needs_extra("pictures", f"drawing as {format.upper()}"):
        from catalogue.pictures import png_pdf
    if format == "pdf":
        _, pages = printed(tiles)
        return png_pdf.pdf(pages)
    return png_pdf.png(sheet(tiles, title))


def picture(
    panels: Iterable[Panel], kind: str, format: str, captions: bool = True, with_legend: bool = True
) -> bytes:
    """The bytes of a file with these panels. `kind` begins its title, as in "Hasse diagram".

    Without captions there is no legend either, so that the pictures stand bare.
    """
    check_format(format)
    chosen = list(panels)
    if not chosen:
        raise InputError("there is no algebra to draw")
    if all(drawn.untangled for drawn in chosen):
        kind = "Forest of atoms"
    tiles = _tiles(chosen, captions, with_legend and captions)
    return _written(tiles, f"{kind} of {_subject(chosen)}", format)


def check_format(format: str) -> str:
    """Return the format, or refuse it if we cannot write it."""
    if format not in FORMATS:
        raise InputError(f"cannot draw as {quoted(format)}: choose from {', '.join(FORMATS)}")
    return format


def check_sheet(algebras: int, elements: int) -> None:
    """Refuse a sheet with too many algebras, or too many elements in all."""
    if algebras > SHEET_ALGEBRAS or elements > SHEET_ELEMENTS:
        raise LimitError(
            f"a sheet holds at most {SHEET_ALGEBRAS} algebras and {SHEET_ELEMENTS:,} elements: "
            "draw fewer at a time"
        )


def whole_legend() -> bytes:
    """Every convention of the Płonka picture, as SVG, for a page whose pictures stand bare."""
    return svg.render(sheet([Tile.of(legend(set(Convention)))], "Legend of the Płonka picture"))


def glance(name: str, given: Labelling, marks: Marks | None = None) -> bytes:
    """The picture that is easiest to read at this size, as SVG."""
    kind: Kind | None = None
    if marks and any(marks) and not fits(given.system):
        kind = "Hasse diagram"
    return picture([panel(name, given, kind, False, marks)], kind or "Płonka picture", "svg")
