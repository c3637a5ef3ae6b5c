"""What an input file for Mace4 asks: a model of its assumptions in which every goal fails.

`read_sentences` has four steps.

1. Parse the file, which declares its operators.
2. Decide which names are constants, and which assumptions are definitions. A definition is written
   out wherever its symbol occurs, which gives the same models as Mace4's search for its table.
3. Read the other assumptions and the goals. A symbol that has no meaning yet is added.
4. Where we read a symbol by convention and Mace4 would not, refuse the file or add a note.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import NamedTuple

from catalogue.errors import LimitError, ReadError
from catalogue.syntax.definitions import Candidate, candidates, resolve
from catalogue.syntax.grammar import Key
from catalogue.syntax.mace4_input import Problem, Statement, line_of, read_problem
from catalogue.syntax.meaning import Reader, Sentence
from catalogue.syntax.nodes import ONE, ZERO, Node, equal, negated, variable
from catalogue.syntax.parsing import parse
from catalogue.syntax.tokens import FormulaError
from catalogue.syntax.vocabulary import (
    BORROWED,
    SIGNATURE,
    Topic,
    Vocabulary,
    convention,
    operation_of,
)

# The axioms of IBSLs, but for 1 = 0', which has a note of its own.
_AXIOMS = (
    "x v x = x",
    "x v y = y v x",
    "x v (y v z) = (x v y) v z",
    "x'' = x",
    "x ^ y = (x' v y')'",
    "x ^ (x' v y) = x ^ y",
    "0 v x = x",
)


class Company(NamedTuple):
    """The symbols of the sentences that are given beside a file."""

    in_axioms: frozenset[Key] = frozenset()
    elsewhere: frozenset[Key] = frozenset()
    borrowed: frozenset[Key] = frozenset()
    """The signs such as ⊔ that the axioms make new."""


def read_sentences(
    text: str,
    vocabulary: Vocabulary,
    given: list[Candidate],
    company: Callable[[], Company] = Company,
) -> tuple[list[Sentence], list[Sentence]]:
    """The assumptions and the goals. The `given` definitions come before the file's own.

    `company` is called once the file's operators are declared, since other sentences may use them.
    """
    with _faults_by_line(text):
        problem = read_problem(text, vocabulary)
    beside = company()
    with _faults_by_line(text):
        reader = Reader(text, vocabulary, file=True, adds_symbols=True)
        defining = _SymbolsOfFile(reader, problem, given).define(beside)
        assumptions = []
        for place, statement in enumerate(problem.assumptions):
            if place in defining:
                vocabulary.file_definitions.append(statement.text)
            else:
                assumptions.append(_sentence(reader, statement))
        goals = [_sentence(reader, statement) for statement in problem.goals]
        _check_arities(reader, problem)
        _check_spellings(reader)
    _note_conventions(vocabulary, assumptions, goals)
    _note_missing_axioms(vocabulary, assumptions)
    _note_numerals(vocabulary, problem, assumptions)
    return assumptions, goals


@contextmanager
def _faults_by_line(text: str) -> Iterator[None]:
    """Name the line of a fault in the file. One in a --define is left as it is."""
    try:
        yield
    except FormulaError as error:
        if error.length != len(text):
            raise
        column = error.position - max(text.rfind(end, 0, error.position) for end in "\r\n")
        raise ReadError(line_of(text, error.position), f"column {column}: {error.cause}") from None


def _keys_of(statements: list[Statement]) -> Iterator[Key]:
    """Each symbol, once for each statement that has it."""
    for statement in statements:
        yield from set(statement.tree.free_keys())


class _SymbolsOfFile:
    """Decides which symbols of a file are constants, which are defined, and which are new."""

    def __init__(self, reader: Reader, problem: Problem, given: list[Candidate]) -> None:
        self.reader = reader
        self.problem = problem
        self.given = given
        self.given_keys = {candidate.head.key for candidate in given}
        self.assumed = Counter(_keys_of(problem.assumptions))
        """In how many assumptions each symbol occurs."""
        self.used = {*self.assumed, *_keys_of(problem.goals)}
        self.spelling = set(filter(self._spells_the_signature, self.used))

    def define(self, company: Company) -> set[int]:
        """Fill the vocabulary. Returns the places of the assumptions that are definitions."""
        vocabulary = self.reader.vocabulary
        vocabulary.spelling = self.spelling
        for name, arity in sorted(self.used):
            if not arity and self._is_constant(name):
                vocabulary.constants[name] = None
        pending = list(self.given)
        for place, statement in enumerate(self.problem.assumptions):
            pending += filter(self._defines, candidates(self.reader, statement.tree, place))
        undefined = (self.used | company.in_axioms) - {candidate.head.key for candidate in pending}
        vocabulary.add_second_spellings(undefined, company.elsewhere)
        vocabulary.add_borrowed((self.used | company.borrowed) - self.given_keys)
        return resolve(pending, self._may_drop)

    def _spells_the_signature(self, key: Key) -> bool:
        """Whether the file has only such symbols for its join and meet, or for its negation."""
        arities_of_ours = {arity for name, arity in self.used & SIGNATURE.keys()}
        is_conventional = operation_of(key) is not None and key not in BORROWED
        return is_conventional and key[1] not in arities_of_ours

    def _is_constant(self, name: str) -> bool:
        key = name, 0
        if name.isdigit() or key in SIGNATURE or key in self.given_keys:
            return False
        if operation_of(key) and key not in self.assumed:
            return False  # A bot or a top that occurs only in goals keeps its convention.
        return not self.reader.vocabulary.is_variable(name, file=True)

    def _defines(self, candidate: Candidate) -> bool:
        """Whether an assumption that has the shape of a definition is meant as one."""
        key, arity = candidate.head.key, candidate.head.arity
        if key in self.given_keys or key in candidate.uses:
            return False
        if not arity and not candidate.relation:
            return False  # A constant is any element, and its definition one more assumption.
        # Among other axioms for + and c, the formula c(x) = x is a condition on the negation.
        is_axiomatised = key in self.spelling and self.assumed[key] > 1
        has_a_peer = any(other_arity == arity for _, other_arity in candidate.uses)
        return has_a_peer or not is_axiomatised

    def _may_drop(self, candidate: Candidate) -> bool:
        """Whether a circular definition can be read as an ordinary assumption instead.

        That is not so where its symbol would then fall back on a convention that the file has
        plainly tried to replace.
        """
        key = candidate.head.key
        if key in self.given_keys:
            return False
        has_convention = convention(key) is not None and key not in BORROWED
        return candidate.backwards or key in self.spelling or not has_convention


def _sentence(reader: Reader, statement: Statement) -> Sentence:
    try:
        return reader.sentence(statement.tree, statement.text)
    except LimitError as error:
        raise ReadError(line_of(reader.text, statement.tree.start), str(error)) from None


def _check_arities(reader: Reader, problem: Problem) -> None:
    """A definition hides no second use of an added symbol's name."""
    for statement in problem.assumptions + problem.goals:
        for name, arity in statement.tree.free_keys():
            other = reader.vocabulary.symbols.get(name)
            if other and other.arity != arity and not convention((name, arity)):
                reader.fail(statement.tree, f"{name} is also {other}: give each a name of its own")


def _check_spellings(reader: Reader) -> None:
    """Two symbols that are different to Mace4 may not be one operation to us."""
    for tokens in reader.spellings.values():
        if len(tokens) > 1:
            first, second, *_ = sorted(tokens.values(), key=lambda token: token.position)
            reader.fail(
                second,
                f"{first.text} and {second.text} are different operations to Mace4, and we would "
                "read them as one: write v, ^ or ' for the operation of the IBSL",
            )


def _note_conventions(
    vocabulary: Vocabulary, assumptions: list[Sentence], goals: list[Sentence]
) -> None:
    constrained = {key for sentence in assumptions for key in sentence.conventional}
    in_goals = {key for sentence in goals for key in sentence.conventional}
    vocabulary.doubtful |= constrained
    for key in sorted(constrained | in_goals):
        remark = f"{key[0]} is read as {convention(key)}"
        if key in constrained:
            remark += (
                ". The assumptions do not define it, and Mace4 would try every meaning that "
                "satisfies them, so the two readings can differ"
            )
        vocabulary.note(remark)


def _either_way(left: Node, right: Node) -> set[Node]:
    return {equal(left, right), equal(right, left)}


def _up_to_names(sentence: Node) -> frozenset[Node]:
    """An identity in a form that is the same whatever its variables and the order of its sides."""
    while sentence.kind == "all":
        sentence = sentence.parts[0]
    if sentence.kind != "equal":
        return frozenset()
    return frozenset(
        equation.replace({name: variable(str(i)) for i, name in enumerate(equation.free())})
        for equation in _either_way(*sentence.parts)
    )


@cache
def _axioms() -> set[frozenset[Node]]:
    vocabulary = Vocabulary()
    trees = [parse(axiom, vocabulary.operators) for axiom in _AXIOMS]
    return {_up_to_names(Reader(text, vocabulary).formula(tree)) for text, tree in trees}


def _note_missing_axioms(vocabulary: Vocabulary, assumptions: list[Sentence]) -> None:
    """A file that states some of our axioms and not the rest may mean a wider class than ours."""
    stated = _axioms() & {_up_to_names(sentence.node) for sentence in assumptions}
    if stated and stated != _axioms():
        vocabulary.note(
            "we assume all the axioms of IBSLs, also those that the file leaves out: to search "
            "among other algebras, run Mace4 itself",
            Topic.SEARCH,
        )


def _note_numerals(vocabulary: Vocabulary, problem: Problem, assumptions: list[Sentence]) -> None:
    """To Mace4, 0 and 1 are any two different elements. That shows only in a file that has both."""
    if not {("0", 0), ("1", 0)} <= set(_keys_of(problem.assumptions + problem.goals)):
        return
    assumed = {sentence.node for sentence in assumptions}
    if assumed.isdisjoint(map(negated, _either_way(ZERO, ONE))):
        vocabulary.note(
            "unlike Mace4, we admit algebras with 0 = 1: assume 0 != 1 to exclude them",
            Topic.SEARCH,
        )
    complementary = _either_way(ONE, Node("neg", (ZERO,))) | _either_way(ZERO, Node("neg", (ONE,)))
    if assumed.isdisjoint(complementary):
        vocabulary.note(
            "1 is read as 0'. Mace4 reads it so only where the assumptions imply 1 = 0'"
        )
