"""Charts of spectra. A spectrum gives the number of algebras of each size in some class.

Importing this needs the extra `pictures`.
"""

from collections.abc import Mapping, Sequence
from math import log10

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, PercentFormatter

from catalogue.pictures.png_pdf import save

# For each spectrum: its name in the legend, its colour and its dashes.
# These are Okabe and Ito's colours, which stay apart for colour-blind readers.
_STYLES = {
    "algebras": ("algebras", "#0072B2", "solid"),
    "n_product": ("N-products", "#D55E00", "dashed"),
    "shapes": ("shapes", "#009E73", "dashdot"),
    "injective": ("injective algebras", "#555555", "dotted"),
}
_CLASSES = {
    "all": ("all IBSLs", "#000000", "solid"),
    "at_most_one_trivial": ("at most one trivial component", "#D55E00", "dashed"),
    "no_trivial": ("no trivial component (even n)", "#009E73", "dotted"),
    "linear": ("linear", "#0072B2", "dashdot"),
    "bochvar": ("Bochvar algebras", "#CC79A7", "solid"),
}
# If the N-products' share falls below this, its axis is logarithmic and not in per cent.
_SMALLEST_PERCENT_SHARE = 0.01
_MOST_MARKED_SIZES = 60

Spectra = Mapping[str, Sequence[int]]
"""For each key of `_STYLES`, a list whose entry n is the count at size n."""


def _powers_of_ten() -> FuncFormatter:
    """For an axis of logarithms. Counts pass the range of floats, so we take those ourselves."""
    return FuncFormatter(lambda exponent, _: f"$10^{{{exponent:g}}}$")


def _lighten(axes: Axes) -> None:
    axes.grid(color="0.92")
    axes.spines[["top", "right"]].set_visible(False)


def _plot_counts(axes: Axes, spectra: Spectra, sizes: range, marker: str) -> None:
    for key, (name, colour, dashes) in _STYLES.items():
        logarithms = [log10(spectra[key][n]) for n in sizes]
        axes.plot(sizes, logarithms, label=name, color=colour, linestyle=dashes, marker=marker)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(_powers_of_ten())
    axes.set_ylabel("linear IBSLs of size n")
    axes.legend(frameon=False)


def _plot_share(axes: Axes, spectra: Spectra, sizes: range, marker: str) -> None:
    logarithms = [log10(spectra["n_product"][n]) - log10(spectra["algebras"][n]) for n in sizes]
    if 10 ** logarithms[-1] >= _SMALLEST_PERCENT_SHARE:
        values = [10**logarithm for logarithm in logarithms]
        axes.set_ylim(0, 1.05)
        axes.yaxis.set_major_formatter(PercentFormatter(1))
    else:
        values = logarithms
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        axes.yaxis.set_major_formatter(_powers_of_ten())
    _, colour, _ = _STYLES["n_product"]
    axes.plot(sizes, values, color=colour, marker=marker)
    axes.set_ylabel("N-products / algebras")


def render(spectra: Spectra, format: str) -> bytes:
    """Chart the linear spectra, and under them the share that the N-product counts."""
    up_to = len(spectra["algebras"]) - 1
    # An odd size repeats the size before it, apart from its one injective algebra.
    sizes = range(2, up_to + 1, 2) if up_to > 1 else range(1, 2)
    figure = Figure(figsize=(6.0, 5.2), layout="constrained")
    counts, share = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    marker = "." if up_to <= _MOST_MARKED_SIZES else ""
    _plot_counts(counts, spectra, sizes, marker)
    _plot_share(share, spectra, sizes, marker)
    share.set_xlabel("size n (even)" if up_to > 1 else "size n")
    share.xaxis.set_major_locator(MaxNLocator(integer=True))
    _lighten(counts)
    _lighten(share)
    return save(figure, format)


def render_classes(spectra: Mapping[str, Mapping[int, int]], up_to: int, format: str) -> bytes:
    """Chart the classes of `_CLASSES`. Each spectrum has the sizes at which it is known."""
    figure = Figure(figsize=(6.0, 4.4), layout="constrained")
    axes = figure.subplots()
    for key, (name, colour, dashes) in _CLASSES.items():
        sizes = [n for n, count in spectra[key].items() if count and 1 <= n <= up_to]
        counts = [spectra[key][n] for n in sizes]
        axes.semilogy(sizes, counts, label=name, color=colour, linestyle=dashes, marker=".")
    axes.set(xlabel="size n", ylabel="algebras of size n")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    _lighten(axes)
    figure.legend(frameon=False, loc="outside lower center", ncols=2)
    return save(figure, format)
