"""Check a proof by inspection: a list of all the algebras of a shape, none a counterexample.

A shape fixes the components of an algebra and their order, so its class consists of finitely many
finite algebras. A sentence that holds in each of them is a theorem about that class, whatever its
quantifiers. No other filter allows this proof. Such a proof has, in the place of `lines` and
`argument`, the list `algebras` of their forms. We check two things, with neither the search nor
a solver:

1. The list is the whole class. We make the algebras of the shape again, by a method that shares no
   code with the catalogue's formulas for counting and listing them.
2. The premises, which describe a counterexample, have no model on any algebra of the list.

For step 1, an algebra of a shape is the same as a forest. Level i of the forest has the atoms of
the i-th component that is not trivial, and each atom above level 0 has a parent one level down. Two
algebras are isomorphic exactly when their forests are. We write a tree as the sorted tuple of the
trees of its children, so that isomorphic forests are equal as tuples.
"""

from collections.abc import Callable, Iterator, Sequence

from catalogue.errors import quoted
from catalogue.ibsl.added import Symbol
from catalogue.ibsl.forms import form_of, system_of_form
from catalogue.ibsl.system import System
from catalogue.limits import Budget
from catalogue.proofs.checker import InvalidProofError
from catalogue.proofs.table_cases import has_tables
from catalogue.semantics.evaluator import Evaluator
from catalogue.syntax.nodes import TRUE, Node, has_added, quantified
from catalogue.syntax.scopes import narrowed, table_cost

Forest = tuple["Forest", ...]
"""Some trees, in sorted order. A tree is given by the forest of its children."""

_STEPS_PER_FOREST = 3_000
_STEPS_PER_FILTERED_ALGEBRA = 100_000


def check_inspection(
    forms: Sequence[str],
    shape: Sequence[int] | None,
    passes_filters: Callable[[System], bool],
    premises: Sequence[Node],
    symbols: Sequence[Symbol],
    budget: Budget,
) -> None:
    """Raise `InvalidProofError` unless the forms are the class, and none satisfies the premises.

    The class consists of the algebras of the shape that pass the filters. `symbols` are the new
    constants, operations and relations of the premises, which may have any values.
    """
    if not shape:
        raise InvalidProofError("a list of algebras proves a claim only for a class with a shape")
    if not isinstance(forms, list):
        raise InvalidProofError("its algebras are not a list of forms")
    systems = [system_of_form(form) for form in forms]
    _check_is_whole_class(systems, tuple(shape), passes_filters, budget)
    all_premises = Node("and", (TRUE, *premises))
    for system in systems:
        if _has_model(system, all_premises, symbols, budget):
            raise InvalidProofError(f"the claim fails in {form_of(system)}")


def _check_is_whole_class(
    systems: Sequence[System],
    shape: tuple[int, ...],
    passes_filters: Callable[[System], bool],
    budget: Budget,
) -> None:
    listed = set()
    for system in systems:
        if not (system.linear and system.sizes == shape and passes_filters(system)):
            raise InvalidProofError(f"{quoted(form_of(system))} is not in the class")
        if (forest := _forest_of(system)) in listed:
            raise InvalidProofError(f"{quoted(form_of(system))} is listed twice, up to isomorphism")
        listed.add(forest)
    for forest in sorted(all_forests(_levels(shape), budget) - listed):
        budget.spend(_STEPS_PER_FILTERED_ALGEBRA)
        if passes_filters(missing := _system_of(forest, shape)):
            raise InvalidProofError(f"its list lacks {form_of(missing)}, which is in the class")


def _levels(shape: Sequence[int]) -> list[int]:
    """A Boolean algebra of size 2^k has k atoms. The trivial components come last."""
    return [size.bit_length() - 1 for size in shape if size > 1]


def all_forests(levels: Sequence[int], budget: Budget) -> set[Forest]:
    """Every forest with so many nodes on each level, roots first, up to isomorphism.

    We begin above the top level, with the empty forest. To go down a level, we hang the trees of a
    forest on the nodes of that level in every way.
    """
    forests: set[Forest] = {()}
    for nodes in reversed(levels):
        forests = {lower for upper in forests for lower in _hung(upper, nodes, budget)}
    return forests


def _hung(trees: Forest, roots: int, budget: Budget) -> set[Forest]:
    """The forests with so many roots whose children, taken together, are these trees."""
    forests: set[Forest] = {((),) * roots}
    for tree in trees:
        budget.spend(_STEPS_PER_FOREST * roots * len(forests))
        forests = {larger for forest in forests for larger in _with_child(forest, tree)}
    return forests


def _with_child(forest: Forest, tree: Forest) -> Iterator[Forest]:
    """The forest with one more tree, under each of its roots in turn."""
    for place, children in enumerate(forest):
        others = forest[:place] + forest[place + 1 :]
        yield tuple(sorted([*others, tuple(sorted([*children, tree]))]))


def _forest_of(system: System) -> Forest:
    levels = _levels(system.sizes)
    trees: list[Forest] = [()] * levels[-1] if levels else []
    for nodes, parents in zip(levels[-2::-1], system.maps[::-1], strict=True):
        children: list[list[Forest]] = [[] for _ in range(nodes)]
        for tree, parent in zip(trees, parents, strict=True):
            children[parent].append(tree)
        trees = [tuple(sorted(siblings)) for siblings in children]
    return tuple(sorted(trees))


def _system_of(forest: Forest, shape: Sequence[int]) -> System:
    maps = []
    trees = list(forest)
    for _ in _levels(shape)[1:]:
        maps.append(tuple(parent for parent, children in enumerate(trees) for _ in children))
        trees = [child for children in trees for child in children]
    return System.chain(shape, tuple(maps))


def _has_model(system: System, premises: Node, symbols: Sequence[Symbol], budget: Budget) -> bool:
    """Whether the premises hold in an algebra, for some values of their new symbols."""
    budget.spend(table_cost(system.size))
    if has_added(premises):
        return has_tables(system, premises, symbols, budget)
    sentence = quantified("exists", premises.free(), premises)
    return Evaluator(system, budget.spend).holds(narrowed(sentence))
