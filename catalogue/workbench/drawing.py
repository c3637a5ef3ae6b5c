"""The public functions for pictures: `draw` for algebras, and `plot` for the spectra.

They read the options and gather what is to be shown. The package `pictures` lays it out.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from io import IOBase
from pathlib import Path
from typing import Any

from catalogue.arguments.sizes import is_all
from catalogue.errors import InputError, needs_extra, quoted
from catalogue.files import PathLike, write_whole
from catalogue.ibsl.names import Roles
from catalogue.limits import COUNT_SIZE, check_size
from catalogue.linear import transfer
from catalogue.pickling import public
from catalogue.pictures.marks import marks_of
from catalogue.pictures.rendering import (
    Kind,
    Panel,
    check_format,
    check_sheet,
    notes,
    panel,
    picture,
)
from catalogue.progress import Progress, silent
from catalogue.results.frames import JsonCell
from catalogue.shipped import spectra_of_classes, spectrum_of_all
from catalogue.workbench.algebra import Algebra, AlgebrasLike
from catalogue.workbench.core import labelling_of, title_of
from catalogue.workbench.hasse import congruence_lattice, subalgebra_lattice
from catalogue.workbench.subjects import subjects


@public
@dataclass(frozen=True)
class Picture(JsonCell):
    """The content of a picture file. SVG and PNG show themselves in Jupyter.

    >>> draw("WK").data[:4]
    b'<svg'
    """

    format: str
    data: bytes = field(repr=False)
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Where the forest was drawn unasked, and which labels are too small for print."""

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None


def _format(file: PathLike | None, format: str | None) -> str:
    """The format that is asked for, or else the file's suffix, or else SVG."""
    if format:
        return format
    return "svg" if file is None else Path(file).suffix.removeprefix(".").lower()


def _saved(result: Picture, file: PathLike | None) -> Picture:
    if file is not None:
        write_whole(file, [result.data])
    return result


def _each_subject(items: AlgebrasLike, shows_symbols: bool) -> Iterator[Algebra]:
    is_one = isinstance(items, str | Mapping | IOBase) or not isinstance(items, Iterable)
    names: Any = [items] if is_one else items
    for name in names:
        yield from subjects(name, None, Roles.of(keep=()), shows_symbols)


def _sheet_of(algebras: Iterable[Algebra]) -> list[Algebra]:
    """The algebras as a list. Too many are refused as they come, since there may be no end."""
    sheet: list[Algebra] = []
    elements = 0
    for algebra in algebras:
        sheet.append(algebra)
        elements += algebra.n
        check_sheet(len(sheet), elements)
    return sheet


def _kind_asked(plonka: bool, dual: bool, order: bool) -> Kind | None:
    """None leaves the choice to the layout."""
    if plonka:
        return "Płonka picture"
    if dual:
        return "Forest of atoms"
    if order:
        return "Hasse diagram"
    return None


def _panel_of(algebra: Algebra, kind: Kind | None, labels: bool) -> Panel:
    labelling = labelling_of(algebra)
    return panel(title_of(algebra), labelling, kind, labels, marks_of(labelling))


def _symbols_not_drawn(sheet: list[Algebra]) -> list[str]:
    """A picture marks constants and unary symbols, and has no way to show a binary one."""
    symbols = {table.symbol for algebra in sheet for table in labelling_of(algebra).added}
    return [f"{symbol} is not drawn" for symbol in sorted(symbols) if symbol.arity > 1]


def draw(
    algebras: AlgebrasLike,
    file: PathLike | None = None,
    *,
    format: str | None = None,
    dual: bool = False,
    labels: bool = False,
    captions: bool = True,
    order: bool = False,
    subalgebras: bool = False,
    congruences: bool = False,
    plonka: bool = False,
    legend: bool = True,
) -> Picture:
    """A picture of one algebra or a sheet: svg, png, pdf, tikz or dot, by default as the suffix.

    `plonka` draws the Płonka picture, `dual` the forest of atoms, `order` the Hasse diagram of the
    join, and `subalgebras` or `congruences` that lattice. The default is the first or, where that
    is a tangle, the second, as the result's `notes` then say. `labels` names the dots.
    `legend=False` leaves out the legend, and `captions=False` the captions too. A file stands for
    all its algebras, with those of their further symbols that can be drawn.

    >>> draw(["WK", "B4"], dual=True)
    Picture(format='svg')
    """
    if sum(map(bool, (plonka, dual, order, subalgebras, congruences))) > 1:
        raise InputError("choose one of --plonka, --dual, --order, --subalgebras and --congruences")
    chosen = check_format(_format(file, format))
    sheet = _sheet_of(
        _each_subject(algebras, shows_symbols=not (dual or subalgebras or congruences))
    )
    omissions = []
    if subalgebras:
        title = "Lattice of subalgebras"
        panels = [subalgebra_lattice(algebra, labels) for algebra in sheet]
    elif congruences:
        title = "Lattice of congruences"
        panels = [congruence_lattice(algebra, labels) for algebra in sheet]
    else:
        kind = _kind_asked(plonka, dual, order)
        title = kind or "Płonka picture"
        panels = [_panel_of(algebra, kind, labels) for algebra in sheet]
        omissions = _symbols_not_drawn(sheet)
    data = picture(panels, title, chosen, captions, legend)
    return _saved(Picture(chosen, data, (*notes(panels, chosen), *omissions)), file)


def plot(
    up_to: int = 100,
    file: PathLike | None = None,
    *,
    format: str | None = None,
    progress: Progress = silent,
    class_: str = "linear",
) -> Picture:
    """A chart of the linear spectra and the N-product's share: svg, png or pdf.

    With the class `all`, chart all IBSLs and the special classes, each as far as it is known.

    >>> plot(10)
    Picture(format='svg')
    """
    up_to = check_size(up_to, COUNT_SIZE, "counting")
    if (chosen := _format(file, format)) not in ("svg", "png", "pdf"):
        raise InputError(f"cannot plot as {quoted(chosen)}: choose from svg, png, pdf")
    with needs_extra("pictures", "plot"):
        from catalogue.pictures import chart
    if is_all(class_):
        known = {"all": {n: row[1] for n, row in spectrum_of_all().items()}, **spectra_of_classes()}
        up_to = min(up_to, max(map(max, known.values())))
        known["linear"] = dict(enumerate(transfer.algebra_counts(up_to)))
        return _saved(Picture(chosen, chart.render_classes(known, up_to, chosen)), file)
    spectra = {
        "shapes": transfer.shape_counts(up_to),
        "n_product": transfer.n_product_counts(up_to),
        "algebras": transfer.algebra_counts(up_to, False, progress),
        "injective": transfer.algebra_counts(up_to, True, progress),
    }
    return _saved(Picture(chosen, chart.render(spectra, chosen)), file)
