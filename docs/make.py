"""Write the command reference and the pictures, beside this script or into the given folder."""

import contextlib
import io
import os
import sys
from importlib import import_module
from pathlib import Path

import catalogue

HEAD = """\
# Commands

This page is `--help`, written out by `python docs/make.py`.

- `SIZES` is `14`, or a range: `1..30`, `1-30` or `1:30`.
- A shape is `4-8-2`, `4,8,2` or `4->8->2`, bottom first.
- Only a linear algebra has a shape, so `--shape` leaves out the others even with `--class all`.
- `F` is a [formula](formulas.md).
- Results go to standard output, and progress and notes to standard error.
- `count`, `list`, `random` and `search` take the same filters, and a count is the length of the
  list. A column that has no meaning under a filter is left out.
- `source` is `catalogue` for a count read from a complete size, and `formula` for one computed
  without a catalogue.
"""


def reference() -> str:
    program = import_module("catalogue.cli.main")
    os.environ["COLUMNS"] = "100"
    page = HEAD
    for words in [[], *[[name] for name in program.COMMANDS]]:
        with contextlib.redirect_stdout(io.StringIO()) as text:
            program.run([*words, "--help"])
        page += f"\n## {words[0] if words else 'catalogue'}\n\n```text\n{text.getvalue()}```\n"
    return page


def main(folder: Path) -> None:
    pictures = folder / "pictures"
    pictures.mkdir(parents=True, exist_ok=True)
    (folder / "commands.md").write_bytes(reference().encode())
    catalogue.draw(catalogue.algebras(6), pictures / "size-6.svg")
    catalogue.draw(map(catalogue.algebra, ("14.11", "14.12")), pictures / "pair.svg")
    catalogue.draw(catalogue.algebras(14, shape="4-8-2"), pictures / "forests.svg", dual=True)
    catalogue.draw(catalogue.algebra("6.3"), pictures / "counterexample.svg", labels=True)
    catalogue.plot(100, pictures / "spectra.svg")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
