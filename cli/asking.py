"""The commands that answer questions in logic."""

from functools import partial
from typing import Annotated, Literal

import typer
from typer import Argument, Option

import catalogue
from catalogue.errors import InputError, quoted

from . import options
from .groups import Source
from .meter import Meter
from .output import emit_answers, emit_records, emit_rows, note


def entails(
    conclusion: Annotated[
        str,
        Argument(
            metavar="F", help='Give the conclusion, or a whole inference such as "p, p -> q |= q".'
        ),
    ],
    premise: Annotated[
        list[str] | None,
        Option(metavar="F", help="Take F as a premise. You may repeat this option."),
    ] = None,
    logic: Annotated[
        Literal["pwk", "classical", "bochvar"],
        Option(
            case_sensitive=False,
            help="Decide in paraconsistent weak Kleene logic, in classical logic or in "
            "Bochvar's logic. For another, such as K3 or LP, give a file of its tables with --in.",
        ),
    ] = "pwk",
    matrix: Annotated[
        str | None,
        Option(
            "--in",
            metavar="A",
            help="Decide in a matrix on this algebra, which need not be an IBSL.",
        ),
    ] = None,
    designated: Annotated[
        str | None,
        Option(
            metavar="ELEMENTS",
            help="With --in, designate these elements, such as 1,n. In an IBSL, the default is "
            "the positive elements, which are those with x v x' = x.",
        ),
    ] = None,
    define: options.Define = None,
    *,
    keeping: Source,
    format: options.AnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Decide whether premises entail a conclusion in a propositional logic.

    Example: catalogue entails --premise p --premise "p -> q" q

    The logic is paraconsistent weak Kleene logic, unless you give --logic or --in. The exit status
    is 1 if the conclusion does not follow.
    """
    if matrix is None and designated is not None:
        raise InputError("--designated names elements of an algebra: give that with --in")
    if matrix is not None and logic != "pwk":
        raise InputError("give --logic or --in, not both: a matrix is its own logic")
    decide = (
        partial(catalogue.entails, logic=logic)
        if matrix is None
        else partial(keeping.any_algebra(matrix).entails, designated=designated)
    )
    with Meter() as meter:
        result = decide(premise or (), conclusion, define=define or (), progress=meter)
    note(*result.notes)
    if format == "text":
        emit_answers([result], output)
    else:
        names = ["logic", "valid", "countermodel"]
        if result.logic == "pwk":
            names.append("premises_used")
        emit_records(names, [result], format, output)
    if not result:
        raise typer.Exit(1)


def check(
    algebra: options.Algebra,
    sentences: Annotated[
        list[str] | None,
        Argument(metavar="F...", help="Give the sentences, or files of sentences."),
    ] = None,
    quasivariety: Annotated[
        list[str] | None,
        Option(
            metavar="B",
            help="Say whether A is in the quasivariety that B generates. Repeat this option "
            "for several generators.",
        ),
    ] = None,
    define: options.Define = None,
    *,
    keeping: Source,
    format: options.AnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Say whether sentences hold in one algebra.

    Example: catalogue check WK "x v (x ^ y) = x"

    If a sentence fails, the answer gives values of the variables at which it fails, and the exit
    status is 1.
    """
    if not sentences and not quasivariety:
        raise InputError("give a sentence to check, or --quasivariety")
    among = 1 + len(quasivariety or ())
    # Only an IBSL can lie in a quasivariety of IBSLs, so other tables are refused with the reason.
    found = keeping.algebra(algebra, among) if quasivariety else keeping.any_algebra(algebra)
    results = []
    with Meter() as meter:
        for text in sentences or ():
            if options.is_file(text):
                results += found.check_file(keeping.file(text), define=define or (), progress=meter)
            else:
                results.append(found.check(text, define=define or (), progress=meter))
    if quasivariety:
        assert isinstance(found, catalogue.Algebra)
        generators = [keeping.algebra(name, among) for name in quasivariety]
        results.append(found.in_quasivariety(generators))
    note(*dict.fromkeys(line for result in results for line in result.notes))
    if format == "text":
        emit_answers(results, output)
    else:
        emit_records(("holds", "witness", "sentence"), results, format, output)
    if not all(results):
        raise typer.Exit(1)


def evaluate(
    algebra: options.Algebra,
    term: Annotated[str, Argument(metavar="TERM", help="Give a term or a propositional formula.")],
    at: Annotated[
        list[str] | None,
        Option(
            metavar="X=ELEMENT",
            help="Fix the value of a variable, as in x=0. You may repeat this option.",
        ),
    ] = None,
    define: options.Define = None,
    *,
    keeping: Source,
    format: options.AnswerFormat = "table",
    output: options.Output = None,
) -> None:
    """Print the value of a term for each assignment of elements to its variables.

    Example: catalogue evaluate WK "x v y'"
    """
    values: dict[str, str] = {}
    for assignment in at or ():
        name, equals, element = map(str.strip, assignment.partition("="))
        if not equals or name in values:
            raise InputError(
                f"--at fixes each variable once, as in x=0, and cannot take {quoted(assignment)}"
            )
        values[name] = element
    table = keeping.any_algebra(algebra).evaluate(term, values, define=define or ())
    note(*table.notes)
    emit_rows((*table.variables, "value"), table, format, output)
