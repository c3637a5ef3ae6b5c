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
    """A picture, as `draw` and `plot` return it. Jupyter displays one in SVG or PNG.

    >>> draw("WK").data[:4]
    b'<svg'
    """

    format: str
    """The format of the picture, such as `svg` or `pdf`."""
    data: bytes = field(repr=False)
    """The content of the picture's file."""
    notes: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """Remarks on the picture, for example that its labels are too small to print."""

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
    """Draw one algebra, or a sheet of several, and return the `Picture`.

    >>> draw(["WK", "B4"], dual=True)
    Picture(format='svg')

    - `algebras` is an algebra, a name of one, or a list of these. A file stands for all the
      algebras in it, with those of their added symbols that can be drawn.
    - `file` is the file to write. Without it, nothing is written.
    - `format` is `svg`, `png`, `pdf`, `tikz` or `dot`. By default the suffix of `file` decides, and
      without a file the format is `svg`.
    - `labels=True` writes the name of each element or atom.
    - `legend=False` leaves out the legend, and `captions=False` leaves out the captions too.

    At most one of the following may be True. It chooses the kind of picture.

    - `plonka` draws the Płonka sum: the Boolean components and the homomorphisms between them.
    - `dual` draws the forest of atoms, which joins each atom of a component to its parents.
    - `order` draws the Hasse diagram of the order of the join.
    - `subalgebras` draws the lattice of subalgebras.
    - `congruences` draws the lattice of congruences.

    The default is the Płonka sum. If that would be illegible, the forest is drawn instead, and the
    `notes` of the picture say so.

    Raises `LimitError` if the picture would be too large. PNG and PDF raise `MissingExtraError`
    unless the extra `pictures` is installed.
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
    """Chart the number of algebras against their size, and return the `Picture`.

    >>> plot(10)
    Picture(format='svg')

    - `up_to` is the largest size in the chart.
    - `file` is the file to write. Without it, nothing is written.
    - `format` is `svg`, `png` or `pdf`. By default the suffix of `file` decides, and without a file
      the format is `svg`.
    - `progress` is called during the work with a label, the work done and the total work.
    - `class_="linear"` charts the linear IBSLs, and the share of them that the published formula,
      the N-product, counts. `class_="all"` charts all IBSLs and some special classes, each as far
      as its numbers are known.

    Raises `MissingExtraError` unless the extra `pictures` is installed.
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
