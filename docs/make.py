"""Write the command reference, the glossary, the table of spellings and the pictures.

They go beside this file, or into the given folder.
"""

import contextlib
import io
import os
import re
import sys
from importlib import import_module
from pathlib import Path

import catalogue
from catalogue import shipped
from catalogue.results.rows import shown
from catalogue.syntax import spellings
from catalogue.tex.symbols import authors_command, characters_of_commands
from catalogue.workbench.familiar import NAMES

HEAD = """\
# Commands

This page is `--help`, written out by `python docs/make.py`.

- `SIZES` is `14`, or a range: `1..30`, `1-30` or `1:30`.
- `--size` gives the sizes on every command that has them, and `--up-to 30` means `--size 1..30`.
- `--assume` and `--satisfies` are two words for the same thing.
- `--seconds` sets a time limit on any command but `serve`. If the time runs out before the answer
  is complete, the command says so and has the exit status 2. Rows that it has printed by then are
  only a part of the answer, and a file for `-o` is not written.
- A shape is `4-8-2`, `4,8,2` or `4->8->2`, bottom first.
- Only a linear algebra has a shape, so `--shape` leaves out the others even with `--class all`.
- `A` and `B` are [algebras, in any spelling](algebras.md#naming-an-algebra).
- `F` is a [formula](formulas.md), and `D` a [definition](formulas.md#definitions).
- Results go to standard output, and progress and notes to standard error.
- The exit status 1 is always an answer, and stays the same under `| head`. Every failure has 2.
- `count`, `list`, `random` and `search` take [the same filters](algebras.md#sets-of-algebras), and
  a count is the length of the list. A column that has no meaning under a filter is left out.
"""


GLOSSARY = """\
# Glossary

`python docs/make.py` writes this page from `data/glossary.toml`, which the web pages share. Each
term comes after those that it uses.

| Term | Meaning |
|---|---|
{terms}

## Familiar algebras

| Name | ID | Sizes | What it is |
|---|---|---|---|
{names}

## From a homomorphism to `maps`

A paper gives the homomorphism h from a lower component to an upper one. `maps` gives it backwards.
Take a lower component with the atoms a and b, and an upper one with the atoms p, q and r. Let
h(a) = p ∨ r and h(b) = q.

1. Number the atoms of each component from 0, in any way: a, b are 0, 1, and p, q, r are 0, 1, 2.
2. For each upper atom in turn, write the lower atom whose image lies above it. For p that is a,
   for q it is b, and for r it is a. So the parent map is `[0,1,0]`.
3. Do so for each cover whose upper component is not trivial, in the order of the upper and then
   the lower component.

The algebra is then `{{"sizes": [4,8], "maps": [[0,1,0]]}}`, which is {id}. Its representative
numbers the atoms so that the list is least, and has the maps `{maps}`.
"""


def glossary() -> str:
    terms = [f"| {name} | {meaning} |" for name, meaning in shipped.glossary().values()]
    names = [
        f"| `{name}` | {a.id} | {'-'.join(map(str, a.sizes))} | {a.description} |"
        for name, a in zip(NAMES, map(catalogue.algebra, NAMES), strict=True)
    ]
    example = catalogue.algebra({"sizes": [4, 8], "maps": [[0, 1, 0]]})
    return GLOSSARY.format(
        terms="\n".join(terms), names="\n".join(names), id=example.id, maps=shown(example.maps)
    )


def spellings_row(row: spellings.Spelling) -> str:
    signs = list(dict.fromkeys(filter(None, (*row.signs, row.word))))
    characters = characters_of_commands()
    commands = [command for sign in signs for command in characters if characters[command] == sign]
    commands.sort(key=lambda command: command != authors_command(characters[command]))
    in_ascii = [sign for sign in signs if sign.isascii()]
    in_unicode = [sign for sign in signs if not sign.isascii()]
    cells = [" ".join(f"`{text}`" for text in cell) for cell in (in_ascii, in_unicode, commands)]
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in (row.meaning, *cells)) + " |\n"


def formulas() -> str:
    """The page on formulas, with today's table of spellings between its two marks."""
    page = (Path(__file__).parent / "formulas.md").read_text("utf-8")
    table = "| Meaning | ASCII | Unicode | LaTeX |\n|---|---|---|---|\n"
    table += "".join(map(spellings_row, spellings.TABLE))
    between_marks = r"(?<=docs/make.py. -->\n).*?(?=<!-- End of the table of spellings)"
    return re.sub(between_marks, lambda _: f"\n{table}\n", page, flags=re.DOTALL)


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
    (folder / "formulas.md").write_bytes(formulas().encode())
    (folder / "glossary.md").write_bytes(glossary().encode())
    catalogue.draw("7.1", pictures / "quotients.svg", congruences=True)
    catalogue.draw("9.16", pictures / "grid.svg", order=True, labels=True)
    catalogue.plot(63, pictures / "spectra-all.svg", class_="all")
    catalogue.draw(catalogue.algebras(6), pictures / "size-6.svg")
    catalogue.draw(map(catalogue.algebra, ("14.11", "14.12")), pictures / "pair.svg")
    catalogue.draw(catalogue.algebras(14, shape="4-8-2"), pictures / "forests.svg", dual=True)
    catalogue.draw(catalogue.algebra("6.3"), pictures / "counterexample.svg", labels=True)
    catalogue.plot(100, pictures / "spectra.svg")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent)
