"""Pictures of algebras, and the chart of the spectra."""

from dataclasses import dataclass, field
from pathlib import Path

from catalogue.arguments.sizes import is_all
from catalogue.errors import InputError, needs_extra, quoted
from catalogue.files import PathLike, write_whole
from catalogue.limits import COUNT_SIZE, check_size
from catalogue.linear import transfer
from catalogue.pickling import public
from catalogue.pictures.marks import marks_of
from catalogue.pictures.rendering import Kind, check_format, check_sheet, notes, panel, picture
from catalogue.progress import Progress, silent
from catalogue.results.frames import JsonCell
from catalogue.shipped import spectra_of_classes, spectrum_of_all
from catalogue.workbench.algebra import Algebra, AlgebrasLike, as_algebras
from catalogue.workbench.core import labelling_of, title_of
from catalogue.workbench.hasse import congruence_lattice, subalgebra_lattice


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
    return format or ("svg" if file is None else Path(file).suffix[1:].lower())


def _saved(result: Picture, file: PathLike | None) -> Picture:
    if file is not None:
        write_whole(file, [result.data])
    return result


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
) -> Picture:
    """A picture of one algebra or a sheet: svg, png, pdf, tikz or dot, by default as the suffix.

    `plonka` draws the Płonka picture, `dual` the forest of atoms, `order` the Hasse diagram of the
    join, and `subalgebras` or `congruences` that lattice. The default is the first or, where that
    is a tangle, the second, as the result's `notes` then say. `labels` names the dots.

    >>> draw(["WK", "B4"], dual=True)
    Picture(format='svg')
    """
    if plonka + dual + order + subalgebras + congruences > 1:
        raise InputError("choose one of --plonka, --dual, --order, --subalgebras and --congruences")
    chosen = check_format(_format(file, format))
    found: list[Algebra] = []
    elements = 0
    for each in as_algebras(algebras):
        check_sheet(len(found) + 1, elements := elements + each.n)
        found.append(each)
    if subalgebras or congruences:
        title = f"Lattice of {'subalgebras' if subalgebras else 'congruences'}"
        panels = [
            (subalgebra_lattice if subalgebras else congruence_lattice)(a, labels) for a in found
        ]
    else:
        kind: Kind = "Forest of atoms" if dual else "Hasse diagram" if order else "Płonka picture"
        title, asked = kind, kind if plonka or dual or order else None
        panels = [
            panel(title_of(a), labelling_of(a), asked, labels, marks_of(labelling_of(a)))
            for a in found
        ]
    binary = {x.symbol for a in found for x in labelling_of(a).added if x.symbol.arity > 1}
    unseen = [f"{each} is not drawn" for each in sorted(binary) if not (subalgebras or congruences)]
    data = picture(panels, title, chosen, captions)
    return _saved(Picture(chosen, data, (*notes(panels, chosen), *unseen)), file)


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
