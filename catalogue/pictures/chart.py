"""The spectra as a chart. Importing this needs the extra `pictures`."""

from collections.abc import Mapping, Sequence
from math import log10

from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator, PercentFormatter

from catalogue.pictures.png_pdf import save

# Okabe and Ito's colours, which stay apart for colour-blind readers. The dashes differ too.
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
_SMALLEST_LINEAR_SHARE = 0.01


def render(spectra: Mapping[str, Sequence[int]], format: str) -> bytes:
    """Each spectrum is a list whose entry n is the count at size n."""
    up_to = len(spectra["algebras"]) - 1
    # An odd size repeats the size before it, apart from its one injective algebra.
    sizes = range(2, up_to + 1, 2) if up_to > 1 else range(1, 2)
    figure = Figure(figsize=(6.0, 5.2), layout="constrained")
    counts, share = figure.subplots(2, sharex=True, height_ratios=(2, 1))
    marker = "." if up_to <= 60 else ""
    # Counts pass the range of floats, so the logarithms are taken here.
    power = FuncFormatter(lambda y, _: f"$10^{{{y:g}}}$")
    for key, (name, colour, dashes) in _STYLES.items():
        logs = [log10(spectra[key][n]) for n in sizes]
        counts.plot(sizes, logs, label=name, color=colour, linestyle=dashes, marker=marker)
    counts.yaxis.set_major_locator(MaxNLocator(integer=True))
    counts.yaxis.set_major_formatter(power)
    counts.set_ylabel("linear IBSLs of size n")
    counts.legend(frameon=False)

    shares = [log10(spectra["n_product"][n]) - log10(spectra["algebras"][n]) for n in sizes]
    if 10 ** shares[-1] >= _SMALLEST_LINEAR_SHARE:
        shares = [10**y for y in shares]
        share.set_ylim(0, 1.05)
        share.yaxis.set_major_formatter(PercentFormatter(1))
    else:
        share.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        share.yaxis.set_major_formatter(power)
    share.plot(sizes, shares, color=_STYLES["n_product"][1], marker=marker)
    share.set_ylabel("N-products / algebras")
    share.set_xlabel("size n (even)" if up_to > 1 else "size n")
    share.xaxis.set_major_locator(MaxNLocator(integer=True))
    for axes in (counts, share):
        axes.grid(color="0.92")
        axes.spines[["top", "right"]].set_visible(False)
    return save(figure, format)


def render_classes(spectra: Mapping[str, Mapping[int, int]], up_to: int, format: str) -> bytes:
    """Each spectrum has the sizes at which it is known."""
    figure = Figure(figsize=(6.0, 4.4), layout="constrained")
    axes = figure.subplots()
    for key, (name, colour, dashes) in _CLASSES.items():
        sizes = [n for n, count in spectra[key].items() if count and 1 <= n <= up_to]
        counts = [spectra[key][n] for n in sizes]
        axes.semilogy(sizes, counts, label=name, color=colour, linestyle=dashes, marker=".")
    axes.set(xlabel="size n", ylabel="algebras of size n")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.grid(color="0.92")
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(frameon=False, loc="outside lower center", ncols=2)
    return save(figure, format)
