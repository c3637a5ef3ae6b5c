"""Load the pickles of releases 1.0.0 to 1.2.0, by turning their states into those of today.

The *state* of an object is the dictionary that a pickle keeps of it. Those releases pickled the
private attributes as they were, so the keys of a state show which release wrote it. An old state
arrives here in one of two ways:

- The `__setstate__` of a public class calls `pickling.current_state`, which looks in `UPGRADES`.
- For a class with no such `__setstate__`, `moved_names.py` has pickle make an `OldSearchResult` or
  an `OldIdentification`. That object completes its state, and then takes on the public class.

An old state also holds instances of private classes. `moved_names.py` has pickle load each as an
`OldObject`, an `OldTuple`, or today's class of that name. In every case we only read it, by `vars`
or by position, with the attribute names that the release used. None of its methods is called, so
nothing here depends on today's private code.

An algebra keeps its `number` and `automorphisms`, if they were known. Whatever else a release had
cached is dropped, and is computed again on demand.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, Self

State = dict[str, Any]

# In 1.1.0 a filter on a number of components had this range where it was not given.
_ANY_NUMBER = range(10_002)
# The public attributes that an old algebra set on itself. Any other was attached by the user.
_COMPUTED = {
    *("n", "number", "automorphisms", "bochvar", "external"),
    *("neg", "elements", "operations", "familiar"),
}
_INFIX = {"join": "v", "meet": "^", "equal": "=", "and": "&", "or": "|", "iff": "<->"}
_CONSTANTS = {"zero": "0", "one": "1", "true": "$T"}


class OldObject:
    """Stands in for a private class, and only holds the attributes of its instance."""


class OldTuple(tuple[Any, ...]):
    """Stands in for a private named tuple, and only holds its entries."""

    def __new__(cls, *entries: object) -> Self:
        return super().__new__(cls, entries)


def _public(name: str) -> Any:
    """The public class or function `catalogue.name`."""
    return getattr(import_module("catalogue"), name)


# Python lets an object change its class only to one with the same slots, so the next two classes
# share the base of those that they turn into. It lies in a higher layer than this module.
_Answering: Any = import_module("catalogue.answers.base").Answering


class OldSearchResult(_Answering):  # type: ignore[misc]
    """Turns into a `SearchResult`. Before 1.2.0, only `valid` said that no size has a match."""

    def __setstate__(self, state: State) -> None:
        self.__dict__.update({"complete": True, "impossible": state["valid"]} | state)
        self.__class__ = _public("SearchResult")


class OldIdentification(_Answering):  # type: ignore[misc]
    """Turns into an `Identification`, from one of 1.0.0.

    That release had no algebra for an IBSL of a size that was not built, but only a system, which
    was the target of the isomorphism. Today the target is always the catalogue's copy.
    """

    def __setstate__(self, state: State) -> None:
        system = state.pop("_system")
        if system is not None and state["algebra"] is None:
            found = _public("identify")(_algebra_with_core(_core_state(system)))
            isomorphism = tuple([found.isomorphism[x] for x in state["isomorphism"]])
            state.update(algebra=found.algebra, isomorphism=isomorphism, note=found.note)
        self.__dict__.update(state)
        self.__class__ = _public("Identification")


def _core_state(system: object, labelling: object = None, **known: object) -> State:
    """The dictionary of `Core.state`, from an old system and perhaps an old labelling.

    A labelling, which 1.1.0 called a presentation, has the user's order and names of the elements.
    `known` overrides the defaults. Its `listed` says that the system is the catalogue's own copy.
    """
    numbering = {} if labelling is None else vars(labelling)
    return {
        **{name: vars(system)[name] for name in ("covers", "atoms", "maps")},
        "order": numbering.get("order"),
        "names": numbering.get("names"),
        "added": tuple([(*symbol, values) for symbol, values in numbering.get("added", ())]),
        "db": None,
        "listed": False,
        "number": None,
        "automorphisms": None,
        **known,
    }


def _algebra_with_core(state: State) -> Any:
    """The `Algebra` whose core has this state."""
    algebra = object.__new__(_public("Algebra"))
    algebra.__setstate__({"algebra": state, "attached": {}})
    return algebra


def _upgrade_algebra(old: State) -> State:
    if "_core" in old:  # 1.2.0
        computed = dict(vars(old["_core"]))
        labelling, db, listed = computed["labelling"], computed["db"], computed["listed"]
    elif "_presentation" in old:  # 1.1.0
        computed = old
        labelling, db, listed = old["_presentation"], old["_db"], old["_is_representative"]
    else:  # In 1.0.0 every algebra was the catalogue's copy.
        computed = old
        labelling, db, listed = None, None, True
    algebra = _core_state(
        old["_system"],
        labelling,
        db=db,
        listed=listed,
        number=computed.get("number"),
        automorphisms=computed.get("automorphisms"),
    )
    attached = {
        name: value
        for name, value in old.items()
        if not name.startswith("_") and name not in _COMPUTED
    }
    return {"algebra": algebra, "attached": attached}


def _upgrade_homomorphism(old: State) -> State:
    return {"source": old["source"], "target": old["target"], "images": old["_numbers"]}


def _upgrade_congruence(old: State) -> State:
    return {"algebra": old["algebra"], "mask": old["_mask"]}


def _upgrade_evaluation(old: State) -> State:
    labelling = old["_given"]
    if "_values" in old:  # 1.2.0
        algebra = old["_values"][0].algebra
    else:
        algebra = _algebra_with_core(_core_state(vars(labelling)["system"], labelling))
    # The given values were elements of the Płonka sum, and are now places in the tables.
    order = vars(labelling)["order"]
    at = {name: order.index(x) if order else x for name, x in old["_at"].items()}
    return {"algebra": algebra, "term": old["_term"], "at": at, "notes": old["notes"]}


def _formula_text(formula: tuple[Any, ...], variables: dict[str, str]) -> str:
    """A parsed formula of 1.0.0 or 1.1.0 as text, with every bracket written out.

    Those releases made up names for bound variables that the parser does not accept. `variables`
    maps the names that are bound so far to x0, x1 and so on.
    """
    kind, parts, name = formula
    if kind == "variable":
        return variables[name]
    if kind in _CONSTANTS:
        return _CONSTANTS[kind]
    if kind in ("all", "exists"):
        variable = f"x{len(variables)}"
        # New names are numbered by the length of `variables`, so it must grow even if `name` is
        # in it already. The second entry sees to that, with a key that is no variable's name.
        inner = variables | {name: variable, f" {variable}": variable}
        return f"({kind} {variable} {_formula_text(parts[0], inner)})"
    texts = [_formula_text(part, variables) for part in parts]
    if kind in _INFIX:
        return "(" + f" {_INFIX[kind]} ".join(texts) + ")"
    return {"neg": "({}')", "not": "(-{})", "external": "J2({})"}[kind].format(*texts)


def _keywords_before_1_2(selection: State) -> State:
    """The keywords of `algebras` that ask for a selection of 1.0.0 or 1.1.0."""
    keywords = {"class_": "all" if selection["all"] else "linear", "db": selection["path"]}
    for name in ("injective", "shape", "lattice", "bochvar", "progress", "jobs", "scheduler"):
        if name in selection:
            keywords[name] = selection[name]
    for name in ("components", "trivial"):
        if selection.get(name, _ANY_NUMBER) != _ANY_NUMBER:
            keywords[name] = selection[name]
    if selection["conditions"] is not None:
        # Those releases kept the parsed sentences, and not their text. A sentence of `fails` was
        # kept as its negation, so all go to `satisfies`. Valid sentences were dropped, and if none
        # is left, `x = x` stands for them.
        sentences = vars(selection["conditions"])["sentences"]
        keywords["satisfies"] = [_formula_text(formula, {}) for formula in sentences] or ["x = x"]
    return keywords


def _notes_of_1_0(selection: State) -> tuple[str, ...]:
    notes = []
    if selection["narrowed"]:
        notes.append("only a linear algebra has a shape, so the non-linear ones are left out")
    if selection["conditions"] is not None:
        notes.extend(vars(selection["conditions"])["notes"])
    return tuple(notes)


def _upgrade_algebras(old: State) -> State:
    selection = dict(vars(old["_selection"]))
    if "_resources" in old:  # 1.2.0
        resources = zip(("db", "progress", "jobs", "scheduler"), old["_resources"], strict=False)
        keywords, notes = selection["given"] | dict(resources), selection["notes"]
    elif "_progress" in old:  # 1.0.0
        keywords = _keywords_before_1_2(selection) | {"progress": old["_progress"]}
        notes = _notes_of_1_0(selection)
    else:  # 1.1.0
        keywords, notes = _keywords_before_1_2(selection), selection["notes"]
    return {"sizes": old["_sizes"], "keywords": keywords, "notes": notes, "counts": {}}


UPGRADES: dict[str, Callable[[State], State]] = {
    "Algebra": _upgrade_algebra,
    "Algebras": _upgrade_algebras,
    "Congruence": _upgrade_congruence,
    "Evaluation": _upgrade_evaluation,
    "Homomorphism": _upgrade_homomorphism,
}
"""For each public class that had private attributes, what makes its state current."""
