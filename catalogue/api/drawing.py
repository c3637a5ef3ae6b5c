"""Pictures of algebras, and the chart of the spectra."""

from dataclasses import dataclass, field
from pathlib import Path

from catalogue.api.algebra import AlgebrasLike, as_algebras
from catalogue.api.files import write_whole
from catalogue.errors import InputError, needs_extra, quoted
from catalogue.limits import COUNT_SIZE, check_size
from catalogue.linear import transfer
from catalogue.pictures.drawing import picture
from catalogue.progress import Progress, silent
from catalogue.store.files import PathLike


@dataclass(frozen=True)
class Picture:
    """The content of a picture file. SVG and PNG show themselves in Jupyter."""

    format: str
    data: bytes = field(repr=False)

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
) -> Picture:
    """Draw one algebra or a sheet: svg, png, pdf, tikz or dot, by default as the file's suffix.

    `dual` draws the forest of atoms, and `labels` numbers the elements or the atoms.
    """
    chosen = _format(file, format)
    systems = ((a.id, a._system) for a in as_algebras(algebras))
    return _saved(Picture(chosen, picture(systems, chosen, dual, labels, captions)), file)


def plot(
    up_to: int = 100,
    file: PathLike | None = None,
    *,
    format: str | None = None,
    progress: Progress = silent,
) -> Picture:
    """Chart the linear spectra and the N-product's share: svg, png or pdf."""
    up_to = check_size(up_to, COUNT_SIZE, "counting")
    if (chosen := _format(file, format)) not in ("svg", "png", "pdf"):
        raise InputError(f"cannot plot as {quoted(chosen)}: choose from svg, png, pdf")
    with needs_extra("pictures", "plot"):
        from catalogue.pictures import chart
    spectra = {
        "shapes": transfer.shape_counts(up_to),
        "n_product": transfer.n_product_counts(up_to),
        "algebras": transfer.algebra_counts(up_to, False, progress),
        "injective": transfer.algebra_counts(up_to, True, progress),
    }
    return _saved(Picture(chosen, chart.render(spectra, chosen)), file)
