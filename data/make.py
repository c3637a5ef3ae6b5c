"""Write the linear spectra as CSV and as b-files, beside this script or into the given folder."""

import sys
from pathlib import Path

import catalogue

SIZES = "1..1000"


def main(folder: Path) -> None:
    counts = catalogue.counts(SIZES)
    sizes = [each.n for each in counts]
    spectra: dict[str, list[int | None]] = {
        "shapes": [each.shapes for each in counts],
        "n_product": [each.n_product for each in counts],
        "algebras": [each.algebras for each in counts],
        "injective": [each.algebras for each in catalogue.counts(SIZES, injective=True)],
    }
    rows = [("n", *spectra), *zip(sizes, *spectra.values(), strict=True)]
    files = {"linear.csv": "".join(",".join(map(str, row)) + "\n" for row in rows)}
    for name, values in spectra.items():
        lines = (f"{n} {value}\n" for n, value in zip(sizes, values, strict=True))
        files[f"b-files/{name}.txt"] = "".join(lines)
    (folder / "b-files").mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
