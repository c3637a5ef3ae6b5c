"""The commands about whole classes: searching, proving, and checking a proof."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Annotated, BinaryIO

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError
from catalogue.ibsl.names import Roles
from catalogue.limits import ALGEBRA_SIZE, TEXT_TABLE_SIZE

from . import options
from .fetching import columns
from .groups import Filters, Source
from .meter import Meter
from .output import (
    answers_as_text,
    emit,
    emit_answers,
    emit_records,
    emit_rows,
    emit_text,
    note,
    note_familiar,
    printable,
)

_STATUSES = {"theorem": 0, "counterexample": 1, "unknown": 2}
_OWN_COLUMNS = ("verdict", "size", "id", "form", "witness", "smallest", "goal")


def _print(
    results: "Sequence[catalogue.SearchResult | catalogue.Verdict]",
    names: Sequence[str],
    bochvar: bool,
    format: str,
    output: Path | None,
) -> None:
    """Print a row for each result or, where the format is one for algebras, their algebras."""
    from catalogue.workbench.exporting import PROGRAM_FORMATS, as_text

    algebras = [result.algebra for result in results if result.algebra]
    if any(algebra.operations for algebra in algebras):
        names = (*names, "operations")
    wants_algebras = format in PROGRAM_FORMATS or ("join" in names and format == "table")
    # In a format for people, a theorem is better shown by its row than by no algebra at all.
    has_only_rows = bool(results) and not algebras and format in ("table", "latex")
    if wants_algebras and not has_only_rows:
        emit(as_text(algebras, format, bochvar=bochvar), output)
        for result in results:
            if result.witness:
                values = ", ".join(f"{name} = {value}" for name, value in result.witness.items())
                note(f"Witness: {values}")
    elif results or format != "table" or output:
        emit_rows(names, [_row(result, names) for result in results], format, output)
    note_familiar(algebras)


def _row(
    result: "catalogue.SearchResult | catalogue.Verdict", names: Sequence[str]
) -> list[object]:
    """The cells of a result. The columns that describe its algebra are that algebra's own."""
    from catalogue.results.cells import cells
    from catalogue.workbench.exporting import row_of

    row = cells(result.as_row(name for name in names if name in _OWN_COLUMNS))
    if result.algebra:
        others = [name for name in names if name not in row]
        row |= zip(others, row_of(result.algebra, others), strict=True)
    return [row.get(name) for name in names]


def _table_size(tables: bool) -> int:
    """The largest algebra whose tables an answer in sentences gives."""
    return ALGEBRA_SIZE if tables else TEXT_TABLE_SIZE


def search(
    file: Annotated[
        list[str] | None,
        Argument(
            metavar="F...",
            help="Give sentences that must hold, or an input file for Mace4. Give - to read "
            "that file from standard input.",
        ),
    ] = None,
    up_to: Annotated[
        int | None,
        Option(
            metavar="N", help="Search the sizes from 1 to N, and give the match with the least ID."
        ),
    ] = None,
    size: Annotated[
        str | None, Option(metavar="RANGE", help="Search only these sizes, such as 6 or 5..8.")
    ] = None,
    axiom: options.Axiom = None,
    seconds: options.Seconds = None,
    *,
    filters: Filters,
    reading: Source,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Find a smallest algebra that satisfies some sentences and fails others.

    Example: catalogue search --all --fails "x v (x ^ y) = x"

    Only the linear algebras are searched, unless you add --all.

    The exit status is 0 if an algebra matches, 1 if no algebra of the sizes in question matches,
    and 2 if the search did not settle that.
    """
    formulas, name = options.formulas_and_file(file or [])
    with Meter() as meter:
        problem = None if name is None else reading.file(name)
        result = catalogue.search(
            up_to,
            size=size,
            file=problem,
            assume=formulas,
            axiom=axiom or (),
            seconds=seconds,
            progress=meter,
            **filters,
        )
    note(*result.notes)
    if format == "text":
        emit_answers([result], output, _table_size(tables))
    else:
        names = columns(filters, ("id", "sizes"), tables, "witness")
        if result.algebra and not result.algebra.id and "form" not in names:
            names += ("form",)
        _print([result] if result else [], names, filters["bochvar"], format, output)
        note(result.conclusion)
    if not result:
        raise typer.Exit(1 if result.complete else 2)


def prove(
    goal: Annotated[
        list[str],
        Argument(
            metavar="GOAL...",
            help="Give the sentences to settle, or one input file for Prover9 or Mace4. Give - "
            "to read that file from standard input.",
        ),
    ],
    assume: Annotated[
        list[str] | None,
        Option(metavar="F", help="Assume the sentence F. You may repeat this option."),
    ] = None,
    axiom: options.Axiom = None,
    proof: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            readable=False,
            help="Write the proof to this file, or print it if FILE is -. A .tex file gets "
            "LaTeX, and a .json file gets data that catalogue verify can check.",
        ),
    ] = None,
    export: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            readable=False,
            help="Also write the question to this file, for another prover. An .in file is for "
            "Prover9 and Mace4, and a .p file is in the language TPTP.",
        ),
    ] = None,
    seconds: options.Seconds = None,
    *,
    class_: str = "all",
    filters: Filters,
    reading: Source,
    tables: options.Tables = False,
    format: options.AlgebraAnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Settle a conjecture for all IBSLs, with a proof or a smallest counterexample.

    Example: catalogue prove "x' = x -> y <= x" --trivial 0..1 --proof -

    Write v for the join, ^ for the meet and ' for the negation. Free variables are universal.

    The exit status is 0 for a theorem, 1 for a counterexample, and 2 if the answer is unknown. With
    several goals, it is 2 if any answer is unknown, and otherwise 1 if any goal has a
    counterexample.
    """
    _refuse_to_write_twice({"--proof": proof, "--export": export, "-o": output})
    file = _input_file(goal, reading, written=[proof, export])
    question = {"assume": assume or (), "axiom": axiom or (), **filters}
    if export:
        _export(goal, file, question, export)
    with Meter() as meter:
        if file is None:
            verdicts = catalogue.prove_each(goal, seconds=seconds, progress=meter, **question)
        else:
            verdicts = catalogue.prove_file(file, seconds=seconds, progress=meter, **question)
    note(*dict.fromkeys(line for verdict in verdicts for line in verdict.notes))
    if format != "text":
        _print_verdicts(verdicts, tables, filters["bochvar"], format, output)
    elif proof and _is_standard_output(proof) and _is_standard_output(output or proof):
        _answer_with_proofs(verdicts, _table_size(tables))
        proof = None  # It is written.
    else:
        emit_answers(verdicts, output, _table_size(tables))
        if any(verdicts) and not proof:
            note("To read the proof, which has been checked, add --proof -")
    if proof:
        _write_proofs(verdicts, proof)
    raise typer.Exit(max(_STATUSES[verdict.verdict] for verdict in verdicts))


def _print_verdicts(
    verdicts: "Sequence[catalogue.Verdict]",
    tables: bool,
    bochvar: bool,
    format: str,
    output: Path | None,
) -> None:
    """The rows, and for each a note that says what it covers."""
    from catalogue.workbench.exporting import EXTERNAL, OPERATIONS

    names: tuple[str, ...] = _OWN_COLUMNS
    if tables:
        names += OPERATIONS + EXTERNAL if bochvar else OPERATIONS
    _print(verdicts, names, bochvar, format, output)
    for number, verdict in enumerate(verdicts, 1):
        note(f"Goal {number}: {verdict.conclusion}" if len(verdicts) > 1 else verdict.conclusion)


def _answer_with_proofs(verdicts: "Sequence[catalogue.Verdict]", table_size: int) -> None:
    """A proof begins by stating its theorem, so it takes the place of that answer."""
    texts = []
    for verdict in verdicts:
        if verdict.proof:
            texts.append(printable(verdict.proof.as_text).rstrip("\n"))
        else:
            texts.append(answers_as_text([verdict], None, table_size))
    emit_text("\n\n".join(texts), None)


def _is_standard_output(file: Path) -> bool:
    return str(file) == "-"


def _refuse_to_write_twice(files: Mapping[str, Path | None]) -> None:
    """The files are given by the options that name them."""
    option_of: dict[Path, str] = {}
    for option, file in files.items():
        if file and not _is_standard_output(file):
            earlier = option_of.setdefault(file.expanduser().resolve(), option)
            if earlier != option:
                raise InputError(f"{earlier} and {option} name the same file: choose two")


def _refuse_to_overwrite(input_file: str, written: Path | None, reading: Source) -> None:
    """`Source.file` guards an input against -o. This guards it against another written file."""
    Source(reading.db, reading.roles, output=written).file(input_file)


def _input_file(
    arguments: Sequence[str], reading: Source, written: Sequence[Path | None]
) -> str | BinaryIO | None:
    """The file of goals, which nothing that we write may replace. None if they are sentences."""
    name = next(filter(options.is_file, arguments), None)
    if name is None:
        return None
    if len(arguments) > 1:
        raise InputError(f"{name} is taken for a file of goals, which must be given alone")
    for file in written:
        _refuse_to_overwrite(name, file, reading)
    return reading.file(name)


def _export(
    goals: Sequence[str], file: str | BinaryIO | None, question: Filters, target: Path
) -> None:
    from catalogue.files import write_whole
    from catalogue.questions.exports import check_one_goal, format_for

    check_one_goal(len(goals))
    format = format_for(target)
    text = catalogue.export_question(
        goals[0] if file is None else None, file=file, format=format, **question
    )
    write_whole(target, [text.encode()])
    note(f"The question is written to {target}.")


def _write_proofs(verdicts: "Sequence[catalogue.Verdict]", file: Path) -> None:
    from catalogue.questions.saved_proofs import save_proofs

    proofs = [verdict.proof for verdict in verdicts if verdict.proof]
    if _is_standard_output(file):
        if proofs:
            emit(["\n" + printable(proof.as_text) for proof in proofs], None)
    elif proofs:
        save_proofs(proofs, file)
    else:
        note(f"There is no proof to write, so {file} is left as it was.")


def verify_proof(file: str, format: str, output: Path | None) -> None:
    results = catalogue.verify_proof(Source(None, Roles(), output).file(file))
    emit_records(("valid", "goal", "claim", "problem"), results, format, output)
    raise typer.Exit(0 if all(results) else 1)
