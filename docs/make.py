"""Write the command reference, the glossary, the table of spellings and the pictures.

They go beside this file, or into the given folder.
"""

import contextlib
import io
import os
import re
import sys
import textwrap
from importlib import import_module
from pathlib import Path

import catalogue
from catalogue import shipped
from catalogue.results.rows import shown
from catalogue.syntax import spellings
from catalogue.tex.symbols import authors_command, characters_of_commands
from catalogue.workbench.familiar import NAMES

HEAD = """\
<!-- docs/make.py writes this page. The text of each command is its help, in cli/. -->

# Commands

This page describes every command and option. You can read the same text at a terminal, with
`catalogue help COMMAND` or `catalogue COMMAND --help`. For example, this command counts the IBSLs
of sizes 4 to 6 in which no element is its own negation, and writes the counts to a file:

```sh
catalogue count 4..6 --all --satisfies "x' != x" -o counts.csv
```

The first four sections give the rules that the commands share. Then comes
[the list of commands](#catalogue), and a section for each command.

## Values

| Where the help says | Give |
|---|---|
| `SIZES` or `RANGE` | a number, or a range such as `1..30`, `1-30` or `1:30` |
| `SHAPE` | the components' sizes, bottom first, as in `4-8-2`, `4,8,2` or `"4->8->2"` |
| `A` or `B` | [an algebra](algebras.md#naming-an-algebra), such as `14.11`, `WK` or a file |
| `F` or `GOAL` | [a formula](formulas.md), in quotes |
| `D` | [a definition](formulas.md#definitions), in quotes |

A [form](glossary.md#form) is a name that spells out how an algebra is built, such as `ibsl_2-1`.

## Shared options

- Every command that takes sizes accepts them as `--size`. The option `--up-to 30` means
  `--size 1..30`.
- The commands about a class of algebras all take [the same filters](algebras.md#sets-of-algebras).
  With the same filters, `count` gives the number of algebras that `list` prints.
- Where a command has `--satisfies`, you can also assume a sentence with `--assume`.
- Only a linear algebra has a shape. So `--shape` leaves out the other algebras, even with
  `--class all`.
- `--seconds` sets a time limit on any command except `serve`. If the time runs out before the
  answer is complete, the command says so and has the exit status 2. The rows that it has printed by
  then are only a part of the answer, and the file for `-o` is not written.

## Output

Answers go to standard output. Progress and notes go to standard error.

At a terminal, a command that offers the format `text` uses it, and so answers in sentences where
it can. In a pipe or a file, the command writes rows. A column that has no meaning under your
filters is left out. The option `--format` chooses [another format](formats.md).

## Exit status

| Status | Meaning |
|--:|---|
| 0 | The command succeeded. If it answers a question, the answer is yes. |
| 1 | The answer is no. For example, there is a counterexample, or no algebra matches a search. |
| 2 | There is no answer. The input was bad, a limit was reached, or something else failed. |
| 130 | You pressed Ctrl-C. |

The status 1 is always an answer, and never a failure. If the answer is no, the status is 1 even
when you pipe the output into a program that stops reading early, such as `head`.
"""


GLOSSARY = """\
<!-- docs/make.py writes this page. The terms are in data/glossary.toml. -->

# Glossary

This page defines the terms that the manual and the library's answers use. The basic terms come
first, so you can read the page from the top. After the terms come
[the algebras that have names](#familiar-algebras), and
[an example of parent maps](#from-a-homomorphism-to-maps).

## Terms

{terms}

## Familiar algebras

Wherever a command takes an algebra, you can give one of these names in place of an ID. The third
column lists the sizes of the components.

| Name | ID | Sizes | What it is |
|---|---|---|---|
{names}

## From a homomorphism to `maps`

A paper usually gives the homomorphism h from a lower component to an upper one. The list `maps`
gives the same information in the other direction, as a parent map.

For example, take a lower component with the atoms a and b, and an upper component with the atoms p,
q and r. Let h(a) = p ∨ r and h(b) = q.

1. Number the atoms of each component from 0, in any order. Here a and b become 0 and 1, and p, q
   and r become 0, 1 and 2.
2. For each upper atom in turn, write down the lower atom whose image lies above it. That is a for
   p, b for q, and a for r. So the parent map is `[0,1,0]`.
3. If there are more components, do the same for each pair of adjacent components in which the upper
   one is not trivial. Order these pairs by their upper component, and then by their lower one.

You can now give this algebra to a command as `{{"sizes": [4,8], "maps": [[0,1,0]]}}`. Its ID is
{id}. The catalogue's representative numbers the atoms so that the list is lexicographically least,
so the catalogue shows its maps as `{maps}`.

For a non-linear algebra, give its [covers](#covers) too. For example, this command shows WK × WK:

```sh
catalogue show '{{"sizes": [4,2,2,1], "covers": [[],[0],[0],[1,2]], "maps": [[0],[1]]}}'
```
"""


def glossary() -> str:
    """The page of terms. Each has a heading, so that other pages can link to it."""
    terms = [
        f"### {name}\n\n{textwrap.fill(meaning, 100, break_on_hyphens=False)}"
        for name, meaning in shipped.glossary().values()
    ]
    names = [
        f"| `{name}` | {named.id} | {'-'.join(map(str, named.sizes))} | {named.description} |"
        for name, named in zip(NAMES, map(catalogue.algebra, NAMES), strict=True)
    ]
    example = catalogue.algebra({"sizes": [4, 8], "maps": [[0, 1, 0]]})
    return GLOSSARY.format(
        terms="\n\n".join(terms), names="\n".join(names), id=example.id, maps=shown(example.maps)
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
