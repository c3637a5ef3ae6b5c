"""First-order axioms for the class that some filters leave, for other provers to assume.

Our own prover knows the IBSLs, the Bochvar algebras and quasivarieties by other means, and assumes
of the other filters only what takes few variables (`sets/axioms.py`). Another prover has to be told
everything. The axioms here are exact: their models, finite or not, are the algebras of the class.
Only a filter that would take too many names is left unsaid, and the caller is told of that.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, combinations_with_replacement, pairwise
from typing import Any, NamedTuple

from catalogue.formats.first_order import Section
from catalogue.ibsl.axioms import AXIOMS
from catalogue.ibsl.tables import Table, Tables
from catalogue.limits import EXPORTED_ELEMENTS
from catalogue.semantics.conditions import read_sentence
from catalogue.sets.filters import FILTERS
from catalogue.sets.selection import Selection
from catalogue.syntax.nodes import ZERO, Node, equal, implication, negated, quantified, variable
from catalogue.workbench.core import system_of

# With I1 to I8, these are a basis of the quasi-identities of Bochvar algebras. See Bonzio and Pra
# Baldi, "On the structure of Bochvar algebras", which docs/mathematics.md cites.
BOCHVAR_AXIOMS = (
    "J2(x) v J2(x)' = 1",
    "x v J2(y) = x v J2(x v y)",
    "x ^ J2(x) = x",
    "J2(x ^ x') = 0",
    "J2(x) = J2(y) & J2(x') = J2(y') -> x = y",
)
_X, _Y = variable("x"), variable("y")


class ClassAxioms(NamedTuple):
    sections: list[Section]
    left_out: list[str]
    """The filters that are not stated in full, by name. The axioms then allow more algebras."""


class _TooLargeError(Exception):
    """A sentence would have to name more than `EXPORTED_ELEMENTS` elements."""


def class_axioms(asked: Selection) -> ClassAxioms:
    of_ibsls = {label: _read(text) for label, text in AXIOMS.items()}
    sections = [Section("The axioms of IBSLs.", of_ibsls)]
    left_out = []
    for name, value in asked.given.items():
        if FILTERS[name].takes_formulas:
            continue
        try:
            sentences = _EXACT_SENTENCES[name](value)
        except _TooLargeError:
            sentences = list(map(_read, FILTERS[name].sentences(value)))
            left_out.append(name)
        if sentences:
            stem = name.rstrip("_")
            labelled = {f"{stem}{number}": node for number, node in enumerate(sentences, 1)}
            comment = f"The class of {FILTERS[name].phrase(value, 'IBSLs')}."
            if name in left_out:
                comment = f"Only a part of what holds in {comment[0].lower()}{comment[1:]}"
            sections.append(Section(comment, labelled))
    return ClassAxioms(sections, left_out)


def _read(text: str) -> Node:
    sentence, _ = read_sentence(text, (), bochvar=True)
    return sentence


def _join(left: Node, right: Node) -> Node:
    return Node("join", (left, right))


def _neg(element: Node) -> Node:
    return Node("neg", (element,))


def _top_of_component(element: Node) -> Node:
    return _join(element, _neg(element))


def _is_a_top(element: Node) -> Node:
    """Each component has one top, so counting the tops counts the components."""
    return equal(_top_of_component(element), element)


def _is_a_trivial_component(element: Node) -> Node:
    return equal(_neg(element), element)


def _elements(number: int) -> list[Node]:
    if number > EXPORTED_ELEMENTS:
        raise _TooLargeError
    return [variable(f"x{place}") for place in range(1, number + 1)]


def _there_are(elements: Sequence[Node], facts: Iterable[Node]) -> Node:
    return quantified("exists", [element.name for element in elements], Node("and", tuple(facts)))


def _distinct(elements: Sequence[Node]) -> list[Node]:
    return [negated(equal(left, right)) for left, right in combinations(elements, 2)]


def _is_among(term: Node, elements: Sequence[Node]) -> Node:
    return Node("or", tuple(equal(term, element) for element in elements))


def _so_many(numbers: range, is_counted: Callable[[Node], Node]) -> list[Node]:
    """The number of elements with a property lies in a range."""
    sentences = []
    if fewest := _elements(numbers[0]):
        sentences.append(_there_are(fewest, [*map(is_counted, fewest), *_distinct(fewest)]))
    most = _elements(numbers[-1])
    no_others = quantified("all", ["y"], implication([is_counted(_Y)], _is_among(_Y, most)))
    return [*sentences, _there_are(most, [no_others])]


def _lattice(join: Table) -> list[Node]:
    """The tops of the components are these, and join as in the table."""
    tops = _elements(len(join))
    joins = [
        equal(_join(tops[i], tops[j]), tops[join[i][j]])
        for i, j in combinations(range(len(tops)), 2)
    ]
    no_others = quantified("all", ["y"], _is_among(_top_of_component(_Y), tops))
    return [_there_are(tops, [*map(_is_a_top, tops), *_distinct(tops), *joins, no_others])]


def _shape(sizes: Sequence[int]) -> list[Node]:
    """These are all the elements. They lie in components of these sizes, which form a chain."""
    elements = _elements(sum(sizes))
    facts, tops, start = [], [], 0
    for size in sizes:
        component = elements[start : start + size]
        start += size
        tops.append(component[0])
        facts += [equal(_top_of_component(element), component[0]) for element in component]
    facts += [equal(_join(lower, upper), upper) for lower, upper in pairwise(tops)]
    no_others = quantified("all", ["y"], _is_among(_Y, elements))
    return [_there_are(elements, [*facts, *_distinct(elements), no_others])]


def _quasivariety(generators: Sequence[Tables]) -> list[Node]:
    """Any two elements u and w are separated by a homomorphism into one of the generators.

    That defines the quasivariety. To say it in first-order terms, we choose a homomorphism for
    each pair, and give each element of each generator a new relation of three places. It says
    that the homomorphism chosen for u and w sends x to that element.
    """
    if sum(len(generator.neg) for generator in generators) > EXPORTED_ELEMENTS:
        raise _TooLargeError
    u, w = variable("u"), variable("w")
    clauses, choices = [], []
    for number, generator in enumerate(generators, 1):

        def sends(term: Node, element: int, number: int = number) -> Node:
            # No symbol of the user's has spaces in its name.
            meaning = (
                f"the relation on u, w and x that the homomorphism for u and w sends x to element "
                f"{element} of generator {number}"
            )
            return Node("relation", (u, w, term), meaning)

        elements = range(len(generator.neg))
        is_chosen = sends(ZERO, generator.zero)
        choices.append(is_chosen)
        has_an_image = Node("or", tuple(sends(_X, element) for element in elements))
        clauses.append(implication([is_chosen], has_an_image))
        for a in elements:
            clauses.append(implication([sends(u, a)], negated(sends(w, a))))
            clauses.append(implication([sends(_X, a)], sends(_neg(_X), generator.neg[a])))
        for a, b in combinations_with_replacement(elements, 2):
            preserves_join = sends(_join(_X, _Y), generator.join[a][b])
            clauses.append(implication([sends(_X, a), sends(_Y, b)], preserves_join))
            if a != b:
                clauses.append(implication([sends(_X, a)], negated(sends(_X, b))))
    clauses.append(Node("or", (equal(u, w), *choices)))
    return [quantified("all", clause.free(), clause) for clause in clauses]


def _as_in_our_proofs(name: str) -> Callable[[Any], list[Node]]:
    """For a filter whose usual sentences say all of it."""
    return lambda value: list(map(_read, FILTERS[name].sentences(value)))


# For each filter but the formulas, the way from its value to its sentences.
_EXACT_SENTENCES: dict[str, Callable[[Any], list[Node]]] = {
    "class_": _as_in_our_proofs("class_"),
    "injective": _as_in_our_proofs("injective"),
    "bochvar": lambda _: list(map(_read, BOCHVAR_AXIOMS)),
    "shape": _shape,
    "components": lambda numbers: _so_many(numbers, _is_a_top),
    "trivial": lambda numbers: _so_many(numbers, _is_a_trivial_component),
    "lattice": lambda lattice: _lattice(lattice.join),
    "quasivariety": lambda algebras: _quasivariety(
        [system_of(algebra).tables() for algebra in algebras]
    ),
}
