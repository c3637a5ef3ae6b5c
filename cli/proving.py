"""The commands about whole classes: searching, proving, and checking a proof."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError
from catalogue.ibsl.names import Roles

from . import options
from .fetching import columns
from .groups import Filters, Source
from .meter import Meter
from .output import emit, emit_records, emit_rows, note, note_familiar

_STATUSES = {"theorem": 0, "counterexample": 1, "unknown": 2}


def _print(
    results: "Sequence[catalogue.SearchResult | catalogue.Verdict]",
    names: Sequence[str],
    bochvar: bool,
    format: str,
    output: Path | None,
) -> None:
    """Rows or, where tables are asked for in a format that has no rows for them, the algebras."""
    from catalogue.workbench.exporting import PROGRAM_FORMATS, as_text, row_of

    names = (*names, *["operations"] * any(x.algebra and x.algebra.operations for x in results))

    def cell(result: "catalogue.SearchResult | catalogue.Verdict", name: str) -> object:
        if hasattr(result, name) and name not in ("sizes", "operations"):
            return getattr(result, name)
        return row_of(result.algebra, [name])[0] if result.algebra else None

    found = [each.algebra for each in results if each.algebra]
    whole = format in PROGRAM_FORMATS or ("join" in names and format == "table")
    if whole and (found or not results or format not in ("table", "latex")):
        emit(as_text(found, format, bochvar=bochvar), output)
        for each in filter(None, [result.witness for result in results]):
            note("Witness: " + ", ".join(f"{name} = {x}" for name, x in each.items()))
    elif results or format != "table" or output:
        emit_rows(names, [[cell(each, name) for name in names] for each in results], format, output)
    note_familiar(found)


def search(
    file: Annotated[
        str | None, Argument(metavar="FILE", help="An input file for Mace4; - is standard input.")
    ] = None,
    up_to: Annotated[
        int | None, Option(metavar="N", help="The largest size. The match has the least ID.")
    ] = None,
    axiom: options.Axiom = None,
    *,
    filters: Filters,
    reading: Source,
    tables: options.Tables = False,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """Find a smallest algebra that satisfies some formulas and fails others.

    Example: catalogue search --all --fails "x v (x ^ y) = x"
    """
    with Meter() as meter:
        problem = None if file is None else reading.file(file)
        result = catalogue.search(up_to, file=problem, axiom=axiom or (), progress=meter, **filters)
    note(*result.notes)
    names = columns(filters, ("id", "sizes"), tables, "witness")
    names += ("form",) * bool(result.algebra and not result.algebra.id and "form" not in names)
    _print([result] if result else [], names, filters["bochvar"], format, output)
    note(result.conclusion)
    if not result:
        raise typer.Exit(1 if result.complete else 2)


def prove(
    goal: Annotated[
        str,
        Argument(
            metavar="GOAL",
            help="A sentence, or an input file for Prover9 or Mace4; - is standard input.",
        ),
    ],
    assume: Annotated[
        list[str] | None, Option(metavar="F", help="An assumption. May be repeated.")
    ] = None,
    axiom: options.Axiom = None,
    proof: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            readable=False,
            help="Write the proof here: as text, .tex or .json; - prints it.",
        ),
    ] = None,
    *,
    class_: str = "all",
    filters: Filters,
    reading: Source,
    tables: options.Tables = False,
    format: options.AlgebraFormat = "table",
    output: options.Output = None,
) -> None:
    """Settle a conjecture for all IBSLs, with a proof or a smallest counterexample.

    Exit status: 0 theorem, 1 counterexample, 2 unknown.

    Example: catalogue prove "x' = x -> y <= x" --trivial 0..1 --proof -
    """
    from catalogue.questions.saved_proofs import save_proofs
    from catalogue.workbench.exporting import EXTERNAL, OPERATIONS

    if (
        proof
        and output
        and str(proof) != "-"
        and proof.expanduser().resolve() == output.expanduser().resolve()
    ):
        raise InputError("--proof and -o name the same file: choose two")
    with Meter() as meter:
        if options.is_file(goal):
            problem = reading._replace(output=proof).file(goal) and reading.file(goal)
            results = catalogue.prove_file(
                problem, assume or (), axiom=axiom or (), progress=meter, **filters
            )
        else:
            results = [
                catalogue.prove(goal, assume or (), axiom=axiom or (), progress=meter, **filters)
            ]
    note(*dict.fromkeys(line for each in results for line in each.notes))
    names = ("verdict", "size", "id", "form", "witness", "smallest", "goal")
    names += (OPERATIONS + EXTERNAL * filters["bochvar"]) * tables
    _print(results, names, filters["bochvar"], format, output)
    note(*[f"Goal {i}: " * (len(results) > 1) + x.conclusion for i, x in enumerate(results, 1)])
    if proof and not (proofs := [each.proof for each in results if each.proof]):
        note(f"There is no proof to write, so {proof} is left as it was." * (str(proof) != "-"))
    elif proof and str(proof) == "-":
        emit(["\n" + each.text for each in proofs], None)
    elif proof:
        save_proofs(proofs, proof)
    raise typer.Exit(max(_STATUSES[each.verdict] for each in results))


def verify_proof(file: str, format: str, output: Path | None) -> None:
    results = catalogue.verify_proof(Source(None, Roles(), output).file(file))
    emit_records(("valid", "goal", "claim", "problem"), results, format, output)
    raise typer.Exit(not all(results))
