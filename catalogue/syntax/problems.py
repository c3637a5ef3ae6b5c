"""What an input file for Mace4 asks: a model of its assumptions in which every goal fails."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from catalogue.errors import LimitError, ReadError
from catalogue.syntax.definitions import Candidate, candidates, resolve
from catalogue.syntax.grammar import Key
from catalogue.syntax.mace4_input import Problem, Statement, line_of, read_problem
from catalogue.syntax.meaning import Reader, Sentence
from catalogue.syntax.nodes import Node, negated
from catalogue.syntax.tokens import FormulaError
from catalogue.syntax.vocabulary import SIGNATURE, Vocabulary, convention, operation_of


class Company(NamedTuple):
    """The symbols of the sentences that are given beside a file."""

    in_axioms: frozenset[Key] = frozenset()
    elsewhere: frozenset[Key] = frozenset()


@contextmanager
def _by_lines(text: str) -> Iterator[None]:
    """Name the line of a fault in the file. One in a --define is left as it is."""
    try:
        yield
    except FormulaError as error:
        if error.length != len(text):
            raise
        column = error.position - max(text.rfind(end, 0, error.position) for end in "\r\n")
        raise ReadError(line_of(text, error.position), f"column {column}: {error.cause}") from None


def _define(reader: Reader, problem: Problem, given: list[Candidate], company: Company) -> set[int]:
    """Enter the definitions among the assumptions, and return their places."""
    assumed = Counter(key for each in problem.assumptions for key in set(each.tree.free_keys()))
    used = {*assumed, *[key for each in problem.goals for key in each.tree.free_keys()]}
    taken = {each.head.key for each in given}

    def spells_the_signature(key: Key) -> bool:
        """Whether the file has only such symbols for its join and meet, or for its negation."""
        own = any(other in SIGNATURE and other[1] == key[1] for other in used)
        return operation_of(key) is not None and not own

    reader.vocabulary.spelling = set(filter(spells_the_signature, used))

    def defines(each: Candidate) -> bool:
        key = each.head.key
        if key in taken or not (key[1] or each.relation):
            return False  # A constant is any element, and its definition one more assumption.
        if key in each.uses:
            return False
        # Among axioms for + and c, the formula c(x) = x is a condition.
        narrows = not any(arity == key[1] for _, arity in each.uses)
        return not (spells_the_signature(key) and assumed[key] > 1 and narrows)

    def may_drop(each: Candidate) -> bool:
        key = each.head.key
        loose = each.backwards or spells_the_signature(key)
        return key not in taken and (loose or convention(key) is None)

    constants = [name for name, arity in used if not arity and not name.isdigit()]
    for name in sorted(constants):
        conventional = operation_of((name, 0)) and (name, 0) not in assumed
        fixed = (name, 0) in SIGNATURE or (name, 0) in taken
        if not (conventional or fixed or reader.vocabulary.is_variable(name, True)):
            reader.vocabulary.constants[name] = None
    found = [c for i, s in enumerate(problem.assumptions) for c in candidates(reader, s.tree, i)]
    pending = given + list(filter(defines, found))
    undefined = (used | company.in_axioms) - {candidate.head.key for candidate in pending}
    reader.vocabulary.add_second_spellings(undefined, company.elsewhere)
    return resolve(pending, may_drop)


def _sentence(reader: Reader, statement: Statement) -> Sentence:
    try:
        return reader.sentence(statement.tree, statement.text)
    except LimitError as error:
        raise ReadError(line_of(reader.text, statement.tree.start), str(error)) from None


def _check_arities(reader: Reader, problem: Problem) -> None:
    """A definition hides no second use of an added symbol's name."""
    for each in problem.assumptions + problem.goals:
        for name, arity in each.tree.free_keys():
            other = reader.vocabulary.symbols.get(name)
            if other and other.arity != arity and not convention((name, arity)):
                reader.fail(each.tree, f"{name} is also {other}: give each a name of its own")


def _note_conventions(reader: Reader, holding: list[Sentence], failing: list[Sentence]) -> None:
    vocabulary = reader.vocabulary
    for tokens in reader.spellings.values():
        if len(tokens) > 1:
            first, second = sorted(tokens.values(), key=lambda each: each.position)[:2]
            reader.fail(
                second,
                f"{first.text} and {second.text} are different operations to Mace4, and we would "
                "read them as one: write v, ^ or ' for the one that is ours",
            )
    constrained = {key for each in holding for key in each.conventional}
    vocabulary.doubtful |= constrained
    for key in sorted(constrained.union(*[each.conventional for each in failing])):
        remark = f"{key[0]} is read as {convention(key)}"
        if key in constrained:
            remark += (
                ". The assumptions do not define it, and to Mace4 it is anything that meets them, "
                "so the two readings can differ"
            )
        vocabulary.note(remark)


def _note_numerals(problem: Problem, holding: list[Sentence], vocabulary: Vocabulary) -> None:
    """To Mace4, 0 and 1 are any two different elements."""
    zero, one, assumptions = Node("zero"), Node("one"), [each.node for each in holding]

    def equations(left: Node, right: Node) -> set[Node]:
        return {Node("equal", (left, right)), Node("equal", (right, left))}

    if set(map(negated, equations(zero, one))).isdisjoint(assumptions):
        vocabulary.note(
            "unlike Mace4, this admits algebras with 0 = 1: assume 0 != 1 to exclude them"
        )
    has_one = any(("1", 0) in each.tree.free_keys() for each in problem.assumptions + problem.goals)
    definitions = equations(one, Node("neg", (zero,))) | equations(zero, Node("neg", (one,)))
    if has_one and definitions.isdisjoint(assumptions):
        vocabulary.note(
            "1 is read as 0'. Mace4 reads it so only where the assumptions imply 1 = 0'"
        )


def read_sentences(
    text: str,
    vocabulary: Vocabulary,
    given: list[Candidate],
    company: Callable[[], Company] = Company,
) -> tuple[list[Sentence], list[Sentence]]:
    """The assumptions and the goals. The `given` definitions come before the file's own.

    `company` is called once the file's operators are declared, since other sentences may use them.
    """
    with _by_lines(text):
        problem, vocabulary.open = read_problem(text, vocabulary), True
    beside = company()
    with _by_lines(text):
        reader = Reader(text, vocabulary, file=True)
        defining = _define(reader, problem, given, beside)
        vocabulary.file_definitions = [
            statement.text for i, statement in enumerate(problem.assumptions) if i in defining
        ]
        holding = [
            _sentence(reader, each)
            for i, each in enumerate(problem.assumptions)
            if i not in defining
        ]
        failing = [_sentence(reader, each) for each in problem.goals]
        _check_arities(reader, problem)
        _note_conventions(reader, holding, failing)
    vocabulary.note(
        "the axioms of IBSLs were added to the assumptions, so on the file as it stands Mace4 may "
        "answer otherwise"
    )
    _note_numerals(problem, holding, vocabulary)
    return holding, failing
