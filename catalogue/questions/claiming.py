"""The claim of a question: a statement of it that shows everything it depends on.

The text of a goal need not say what was proved. An input file can define `<=`, declare how an
operator binds, or make `x` a constant. So we word the claim, read that wording afresh as the
command line would, and compare the result with the question's formulas. There are three wordings:

1. The user's own sentences, with the definitions and the conventions that they rely on.
2. The formulas written out in v, ^ and ', which need no definitions.
3. The formulas written out, with plain names such as a1 and f1 for the user's new symbols.

We take the first wording that reads back correctly. The third is the last resort, and is not read
back: it has no definitions, and no name to which a convention applies.
"""

import re
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple

from catalogue.errors import InputError
from catalogue.ibsl.added import Symbol
from catalogue.proofs.claims import Assumption, Claim, Role
from catalogue.semantics.conditions import Conditions
from catalogue.sets.selection import Selection
from catalogue.syntax.grammar import Key
from catalogue.syntax.meaning import Sentence
from catalogue.syntax.nodes import ADDED, QUANTIFIERS, Node, combined, has_added, variable
from catalogue.syntax.printing import text_of
from catalogue.syntax.vocabulary import PLAIN_SPELLINGS, Vocabulary, operation_of

_COMMENT = re.compile(r"%BEGIN.*?END%|%[^\n\r]*", re.DOTALL)
# The command line takes such a name for a universal variable, even without a quantifier.
_FREE_VARIABLE = re.compile(r"[u-z]_?[0-9]*")
# A bound variable may keep such a name. The letter v is missing because it is the join.
_PLAIN_VARIABLE = re.compile(r"[a-uw-zA-Z]_?[0-9]*")
# A new symbol may keep such a name. Missing are the variables u to z, the J of the operations J0,
# J1 and J2, and the capitals from V on.
_PLAIN_SYMBOL = re.compile(r"[a-tA-IK-U][0-9]*")
_MEANINGS = {"join": "x v y", "meet": "x ^ y", "neg": "x'", "zero": "0", "one": "1"}
_ASSOCIATIVE = ("join", "meet", "and", "or")


class _Part(NamedTuple):
    """An assumption or the goal, with the formula that its wording has to give."""

    label: str
    role: Role
    sentence: Sentence

    @property
    def formula(self) -> Node:
        """The formula as the user stated it, before any constant was replaced by its value."""
        return self.sentence.as_stated or self.sentence.node


def claim_of(asked: Selection, heading: Mapping[str, Any]) -> Claim:
    """The claim of a question. The arguments are the two fields of its `Conjecture`.

    `heading` is the question in JSON form, and a saved proof will do for it. We use it only to tell
    the assumptions from the sentences of the filter `satisfies`.
    """
    assert asked.conditions
    vocabulary = asked.conditions.vocabulary
    parts = _parts(asked.conditions, heading)
    symbols = _symbols_in([part.formula for part in parts], vocabulary)

    def worded(texts: Sequence[str], definitions: Sequence[str], names: Mapping[str, str]) -> Claim:
        """The claim with a text for each part. `names` gives some symbols new names."""
        *assumed, goal = texts
        in_axioms = _symbols_in(
            [part.formula for part in parts if part.role == "axiom"], vocabulary
        )
        shown = {x: x._replace(name=names.get(x.name, x.name)) for x in symbols}
        return Claim(
            class_=asked.describe(),
            definitions=tuple(definitions),
            assumptions=tuple(
                Assumption(part.label, part.role, text)
                for part, text in zip(parts[:-1], assumed, strict=True)
            ),
            goal=goal,
            symbols=tuple(shown.values()),
            renamed={new: old for old, new in names.items()},
            declarations=tuple(_declaration(shown[x]) for x in symbols if x not in in_axioms),
        )

    def written_out(names: Mapping[str, str]) -> Claim:
        taken = {names.get(symbol.name, symbol.name) for symbol in symbols}
        return worded([_printed(part.formula, names, taken) for part in parts], (), names)

    definitions = [*asked.define, *vocabulary.file_definitions, *_readings(parts)]
    own_words = worded(
        [_on_one_line(part.sentence.text) for part in parts],
        list(map(_on_one_line, definitions)),
        {},
    )
    if _reads_back(own_words, parts, asked.bochvar):
        return own_words
    if _reads_back(in_signature := written_out({}), parts, asked.bochvar):
        return in_signature
    return written_out(_plain_names(symbols))


def _parts(conditions: Conditions, heading: Mapping[str, Any]) -> list[_Part]:
    """The assumptions, labelled as `premises_of` labels them, and last the goal.

    The goal has the role "fails", because a question asks for the algebras in which it fails.
    """
    # `holding` has the assumptions, then the sentences of the filter `satisfies`, then the axioms.
    first_filter = len(heading["assume"])
    filters = range(first_filter, first_filter + len(heading["filters"].get("satisfies", ())))
    parts = []
    for i, sentence in enumerate(conditions.holding):
        part = _Part(f"A{i + 1}", "satisfies" if i in filters else "assume", sentence)
        has_new_symbols = part.formula.free() or has_added(part.formula)
        # On the command line, only an axiom may introduce a symbol.
        parts.append(part._replace(role="axiom") if has_new_symbols else part)
    goal, *failing = conditions.failing
    parts += [_Part(f"F{i}", "fails", sentence) for i, sentence in enumerate(failing, 1)]
    return [*parts, _Part("goal", "fails", goal)]


def _symbols_in(formulas: Iterable[Node], vocabulary: Vocabulary) -> list[Symbol]:
    """The new symbols of some sentences. The free names of a sentence are its constants."""
    whole = Node("and", tuple(formulas))
    added = dict.fromkeys(node.name for node in whole.walk() if node.kind in ADDED)
    return [Symbol(name, 0) for name in whole.free()] + [vocabulary.symbols[x] for x in added]


def _on_one_line(text: str) -> str:
    return " ".join(_COMMENT.sub(" ", text).split())


def _applied(key: Key) -> str:
    """A symbol on the variables x and y."""
    name, arity = key
    if arity == 2 and not re.match(r"[\w$]", name):
        return f"x {name} y"
    return f"{name}({', '.join('xy'[:arity])})" if arity else name


def _declaration(symbol: Symbol) -> str:
    """An axiom such as `f(x) = f(x)`, which introduces a symbol and says nothing about it."""
    applied = _applied((symbol.name, symbol.arity))
    return f"{applied} -> {applied}" if symbol.relation else f"{applied} = {applied}"


def _readings(parts: Iterable[_Part]) -> Iterator[str]:
    """A definition for each symbol that is read as one of ours by convention, such as `+`."""
    for key in sorted({key for part in parts for key in part.sentence.conventional}):
        if (kind := operation_of(key)) and key[0] not in PLAIN_SPELLINGS:
            yield f"{_applied(key)} = {_MEANINGS[kind]}"


def _plain_names(symbols: Sequence[Symbol]) -> dict[str, str]:
    """New names: a1 for a constant, f1 for an operation and R1 for a relation.

    A symbol keeps its name if that is a letter to which we give no meaning, perhaps with digits.
    """
    taken = {symbol.name for symbol in symbols}
    names = {}
    for symbol in symbols:
        is_plain = _PLAIN_SYMBOL.fullmatch(symbol.name)
        if not is_plain or operation_of((symbol.name, symbol.arity)):
            letter = "R" if symbol.relation else "f" if symbol.arity else "a"
            names[symbol.name] = _unused(letter, taken)
            taken.add(names[symbol.name])
    return names


def _unused(letter: str, taken: set[str]) -> str:
    return next(f"{letter}{i}" for i in count(1) if f"{letter}{i}" not in taken)


def _printed(sentence: Node, names: Mapping[str, str], symbol_names: set[str]) -> str:
    """The text of a sentence, with its new symbols renamed by `names`.

    A bound variable is renamed too, if its name is not plain or is one of the `symbol_names`.
    """
    taken = symbol_names | {node.name for node in sentence.walk()}

    def renamed(node: Node, variables: Mapping[str, str]) -> Node:
        if node.kind == "variable":
            return variable(variables.get(node.name) or names.get(node.name, node.name))
        name = names.get(node.name, node.name)
        if node.kind in QUANTIFIERS:
            name = node.name
            if name in symbol_names or not _PLAIN_VARIABLE.fullmatch(name):
                name = _unused("x", taken)
                taken.add(name)
            variables = {**variables, node.name: name}
        return Node(node.kind, tuple(renamed(part, variables) for part in node.parts), name)

    formula = renamed(sentence, {})
    # Leave out the outer quantifiers that the command line supplies by itself.
    while formula.kind == "all" and _FREE_VARIABLE.fullmatch(formula.name):
        formula = formula.parts[0]
    return text_of(formula)


def _reads_back(claim: Claim, parts: Sequence[_Part], bochvar: bool) -> bool:
    """Whether the command line, given the claim, would read the formulas of the question."""
    texts = [*[assumption.text for assumption in claim.assumptions], claim.goal]
    wording = dict(zip([part.label for part in parts], texts, strict=True))
    satisfies = [part for part in parts if part.role in ("assume", "satisfies")]
    axioms = [part for part in parts if part.role == "axiom"]
    fails = [part for part in parts if part.role == "fails"]
    try:
        again = Conditions.parse(
            [wording[part.label] for part in satisfies],
            [wording[part.label] for part in fails],
            claim.definitions,
            bochvar,
            axioms=[*[wording[part.label] for part in axioms], *claim.declarations],
        )
    except InputError:
        return False
    read = again.holding[: len(satisfies) + len(axioms)] + again.failing
    return not again.vocabulary.doubtful and all(
        _shape(sentence.node) == _shape(part.formula)
        for sentence, part in zip(read, satisfies + axioms + fails, strict=True)
    )


def _shape(sentence: Node) -> Hashable:
    """What is left of a sentence without the differences that printing it may make.

    These are the names of its variables, the order of its outer universal quantifiers, the brackets
    of associative operations, and the place of the negated parts in a disjunction.
    """
    numbers: dict[str, int] = {}
    outer = set()
    while sentence.kind == "all":
        outer.add(sentence.name)
        sentence = sentence.parts[0]

    def shape(node: Node, bound: tuple[str, ...]) -> Hashable:
        if node.kind == "variable":
            if node.name in bound:
                return "bound", bound.index(node.name)
            if node.name in outer:
                return "outer", numbers.setdefault(node.name, len(numbers))
            return "constant", node.name
        if node.kind in QUANTIFIERS:
            return node.kind, shape(node.parts[0], (node.name, *bound))
        parts = node.parts
        while node.kind in _ASSOCIATIVE and any(part.kind == node.kind for part in parts):
            parts = combined(node.kind, *parts).parts
        if node.kind == "or":
            parts = tuple(sorted(parts, key=lambda part: part.kind != "not"))
        return node.kind, node.name, tuple(shape(part, bound) for part in parts)

    return shape(sentence, ())
