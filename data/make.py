"""Write the spectra as CSV and as b-files, beside this script or into the given folder."""

import sys
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from pathlib import Path

import catalogue
from catalogue.limits import GENERATED_SIZE
from catalogue.shipped import spectrum_of_all

SIZES = "1..1000"
FEW_TRIVIAL_SIZE = 24


Spectra = Mapping[str, Sequence[int | None]]
"""Each starts at size 1."""


def _table(spectra: Spectra) -> str:
    rows = [(n, *row) for n, row in enumerate(zip_longest(*spectra.values(), fillvalue=""), 1)]
    return "".join(",".join(map(str, row)) + "\n" for row in [("n", *spectra), *rows])


def _classes() -> Spectra:
    def counted(trivial: str) -> list[int]:
        found = catalogue.counts(f"1..{FEW_TRIVIAL_SIZE}", class_="all", trivial=trivial, jobs=None)
        return [each.algebras for each in found]

    bochvar = catalogue.counts(f"1..{GENERATED_SIZE}", class_="all", bochvar=True)
    return {
        "no_trivial": counted("0"),
        "at_most_one_trivial": counted("0..1"),
        "bochvar": [each.algebras for each in bochvar],
    }


def main(folder: Path) -> None:
    counts = catalogue.counts(SIZES)
    linear: Spectra = {
        "shapes": [each.shapes for each in counts],
        "n_product": [each.n_product for each in counts],
        "algebras": [each.algebras for each in counts],
        "injective": [each.algebras for each in catalogue.counts(SIZES, injective=True)],
    }
    _, every, _, injective = zip(*spectrum_of_all().values(), strict=True)
    classes = _classes()
    files = {"linear.csv": _table(linear), "classes.csv": _table(classes)}
    for name, values in {**linear, **classes, "all": every, "all_injective": injective}.items():
        files[f"b-files/{name}.txt"] = "".join(f"{n} {x}\n" for n, x in enumerate(values, 1))
    (folder / "b-files").mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
