"""Checking that a proof refutes some premises. This needs no search and no solver.

A proof has `lines`, numbered from 1, each of which says how its formula comes about:

    given              the premise with that label, in negation normal form
    from, part         that conjunct of an earlier line
    from, at, pick     an earlier line with terms for outer universal variables, and new names for
                       outer existential ones
    lemma, then        these equations imply that one, by the truth tables of WK and S2
    law, then, at      they do so in every generator of the quasivariety, taken at terms
    congruence         two terms or atoms of one added symbol agree if their arguments do

Its `argument` is a list of claims, of which the last has no `claim` and is the contradiction. A
claim is shown `by` a line that is false without it, or by an argument of what happens `otherwise`.

A proof may also have `lemmas`. Each states that for `all` values of some variables, `if` some atoms
hold, `then` another does. It has its own `lines` and `argument`, which refute the premises with the
negated lemma in the place of the premise `goal`. So it follows from the other premises, and all
that comes after it may take it as `given`, by the label L1, L2 and so on.

A term or an atom is a name, or a list of a kind of node, perhaps a symbol, and its parts.
"""

from collections.abc import Mapping, Sequence
from functools import reduce
from itertools import product
from operator import and_, index, or_
from typing import Any, NamedTuple

from catalogue.ibsl.tables import Tables
from catalogue.limits import LEMMA_VARIABLES, QUASIVARIETY_STEPS
from catalogue.syntax.nodes import (
    QUANTIFIERS,
    TRUE,
    Node,
    combined,
    equal,
    implication,
    opposite,
    quantified,
    variable,
)

_ARITIES = {"zero": 0, "one": 0, "neg": 1, "external": 1}


class InvalidProofError(Exception):
    pass


def _require(condition: object, fault: str) -> None:
    if not condition:
        raise InvalidProofError(fault)


def encoded(node: Node) -> Any:
    if node.kind == "variable":
        return node.name
    return [node.kind, *[node.name] * bool(node.name), *map(encoded, node.parts)]


def term_of(data: Any) -> Node:
    if isinstance(data, str):
        return variable(data)
    kind, *parts = data
    if kind == "apply" and isinstance(parts[0], str):
        return Node(kind, tuple(map(term_of, parts[1:])), parts[0])
    fits = len(parts) > 1 if kind in ("join", "meet") else len(parts) == _ARITIES.get(kind)
    _require(fits, "a term is malformed")
    return Node(kind, tuple(map(term_of, parts)))


def _equation(data: Any) -> Node:
    kind, left, right = data
    _require(kind == "equal", "an equation is malformed")
    return equal(term_of(left), term_of(right))


def decoded(data: Any) -> Node:
    """A literal."""
    if data[0] == "not" and len(data) == 2:
        return opposite(decoded(data[1]))
    return (
        term_of(["apply", *data[1:]])._replace(kind="relation")
        if data[0] == "relation"
        else _equation(data)
    )


def _unknowns(node: Node) -> set[Node]:
    return (
        {node} if node.kind in ("variable", "apply") else set().union(*map(_unknowns, node.parts))
    )


def _true_in_tables(premises: Sequence[Node], conclusion: Node, kleene: bool) -> bool:
    """In WK or in S2. A bit stands for each row, and a term is where it is 0 or 1, and where 1."""
    unknowns = _unknowns(Node("and", (*premises, conclusion)))
    _require(len(unknowns) <= LEMMA_VARIABLES, f"a lemma has over {LEMMA_VARIABLES} variables")
    rows, at = 1, dict[Node, tuple[int, int]]()
    for each in unknowns:
        at = {
            k: (d | d << rows | d << 2 * rows, t | t << rows | t << 2 * rows)
            for k, (d, t) in at.items()
        }
        at[each], rows = ((1 << 2 * rows) - 1, (1 << rows) - 1), 3 * rows
    every = (1 << rows) - 1

    def value(term: Node) -> tuple[int, int]:
        if term in at or not term.parts:
            return at.get(term) or (every, every * (term.kind == "one"))
        defined, true = zip(*map(value, term.parts), strict=True)
        if term.kind in ("neg", "external"):
            return (
                (defined[0], every ^ true[0])
                if term.kind == "neg"
                else (every, defined[0] & true[0])
            )
        return reduce(and_, defined), reduce(or_ if term.kind == "join" else and_, true)

    def fails(equation: Node) -> int:
        (d, t), (e, u) = map(value, equation.parts)
        return d ^ e | d & (t ^ u) * kleene  # S2 is WK with 0 and 1 taken for one element.

    return not fails(conclusion) & ~reduce(or_, map(fails, premises), 0)


def _true_in(tables: Tables, premises: Sequence[Node], conclusion: Node) -> bool:
    def value(term: Node, at: Mapping[str, int]) -> int:
        if not term.parts:
            return at[term.name] if term.kind == "variable" else int(getattr(tables, term.kind))
        values, table = [value(part, at) for part in term.parts], getattr(tables, term.kind)
        return (
            int(table[values[0]])
            if term.kind == "neg"
            else reduce(lambda x, y: table[x][y], values)
        )

    names = Node("and", (*premises, conclusion)).free()
    _require(len(tables.neg) ** len(names) <= QUASIVARIETY_STEPS, "a law is too large to check")
    for values in product(range(len(tables.neg)), repeat=len(names)):
        at = dict(zip(names, values, strict=True))
        holds = (value(x.parts[0], at) == value(x.parts[1], at) for x in (conclusion, *premises))
        if not next(holds) and all(holds):
            return False
    return True


def _opened(node: Node, terms: Mapping[str, Node], taken: set[str]) -> Node:
    """A new name must not be `taken`, and then is. Alternatives may use the same one."""
    if node.kind in QUANTIFIERS and (term := terms.get(f"{node.kind} {node.name}")):
        if node.kind == "exists":
            _require(term.kind == "variable" and term.name not in taken, "a name is not new")
            taken.add(term.name)
        return _opened(node.parts[0].replace({node.name: term}), terms, taken)
    if node.kind not in ("and", "or"):
        return node
    scopes = [taken if node.kind == "and" else set(taken) for _ in node.parts]
    parts = [_opened(part, terms, scope) for part, scope in zip(node.parts, scopes, strict=True)]
    taken.update(*scopes)
    return combined(node.kind, *parts)


def _false(node: Node, known: set[Node]) -> bool:
    if node.kind in ("and", "or"):
        return (any if node.kind == "and" else all)(_false(part, known) for part in node.parts)
    return opposite(node) in known


def _follow(argument: Any, lines: Mapping[int, Node], known: set[Node]) -> None:
    for step in argument:
        claim = decoded(step["claim"]) if "claim" in step else opposite(TRUE)
        if "by" in step:
            follows = _false(lines[step["by"]], known | {opposite(claim)})
            _require(follows, f"line {step['by']} does not give what the argument takes from it")
        else:
            _follow(step["otherwise"], lines, known | {opposite(claim)})
        known = known | {claim}
    _require(opposite(TRUE) in known, "an argument does not end in a contradiction")


def _refutation(
    premises: Mapping[str, Node], proof: Any, bochvar: bool, within: Sequence[Tables]
) -> dict[int, Node]:
    """The formula of each line. Raises `InvalidProofError` unless the premises are refuted."""
    taken = {node.name for premise in premises.values() for node in premise.walk()}
    bound = {
        x.name for premise in premises.values() for x in premise.walk() if x.kind in QUANTIFIERS
    }
    lines: dict[int, Node] = {}

    def formula(step: Any) -> Node:
        at = {name: term_of(each) for name, each in step.get("at", {}).items()}
        named = {name for term in at.values() for name in term.free()}
        _require(not named & bound, "a term has the name of a bound variable")
        taken.update(named)
        match sorted(step):
            case ["given"]:
                return premises[step["given"]]
            case ["from", "part"]:
                _require(lines[step["from"]].kind == "and", "only a conjunction has parts")
                return lines[step["from"]].parts[index(step["part"])]
            case ["at", "from", "pick"]:
                picks = {f"exists {name}": term_of(each) for name, each in step["pick"].items()}
                return _opened(
                    lines[step["from"]], {f"all {k}": v for k, v in at.items()} | picks, taken
                )
            case ["congruence"]:
                one, other = (
                    decoded(x) if x[0] == "relation" else term_of(x) for x in step["congruence"]
                )
                _require(
                    one.parts and (one.kind, one.name) == (other.kind, other.name), "symbols differ"
                )
                pairs = [equal(x, y) for x, y in zip(one.parts, other.parts, strict=True) if x != y]
                return (
                    implication([*pairs, one], other)
                    if one.kind == "relation"
                    else implication(pairs, equal(one, other))
                )
            case ["lemma", "then"]:
                given, then = list(map(_equation, step["lemma"])), _equation(step["then"])
                tables = (True,) if bochvar else (True, False)
                _require(all(_true_in_tables(given, then, x) for x in tables), "the lemma is false")
                return implication(given, then)
            case ["at", "law", "then"]:
                given, then = list(map(_equation, step["law"])), _equation(step["then"])
                holds = all(_true_in(generator, given, then) for generator in within)
                _require(within and holds, "the law is false")
                return implication(given, then).replace(at)
        raise InvalidProofError("there is no such rule")

    where = "the proof"
    try:
        for number, step in enumerate(proof["lines"], 1):
            where = f"line {number}"
            lines[number] = formula(step)
            kinds = {(node.kind, node.name) for node in lines[number].walk()}
            _require(bochvar or ("external", "") not in kinds, "only a Bochvar algebra has J2")
            taken.update(name for _, name in kinds)
        where = "the argument"
        _follow(proof["argument"], lines, {TRUE})
    except InvalidProofError as error:
        raise InvalidProofError(f"{where}: {error}") from None
    except (AttributeError, LookupError, RecursionError, TypeError, ValueError):
        raise InvalidProofError(f"{where} is malformed, or cites what is not there") from None
    return lines


class CheckedPart(NamedTuple):
    """A lemma, or the main proof, that the checker has accepted."""

    label: str
    """L1, L2 and so on, or `goal` for the main proof."""
    sentence: Node | None
    """What a lemma states."""
    premises: Mapping[str, Node]
    """What its lines may take as given."""
    steps: Mapping[str, Any]
    """Its `lines` and its `argument`, as they were written."""
    lines: dict[int, Node]
    """The formula of each line."""


def lemma_and_negation(lemma: Any) -> tuple[Node, Node]:
    """The sentence that a lemma states, and its negation, both in negation normal form."""
    names, conditions = lemma["all"], list(map(decoded, lemma["if"]))
    conclusion = decoded(lemma["then"])
    are_names = isinstance(names, list) and all(isinstance(name, str) for name in names)
    _require(are_names and len(set(names)) == len(names), "its variables are malformed")
    _require(all(atom.kind != "not" for atom in [*conditions, conclusion]), "it has a negated atom")
    return (
        quantified("all", names, implication(conditions, conclusion)),
        quantified("exists", names, combined("and", *conditions, opposite(conclusion))),
    )


def check_parts(
    premises: Mapping[str, Node], proof: Any, bochvar: bool = False, within: Sequence[Tables] = ()
) -> list[CheckedPart]:
    """The lemmas and then the main proof. Raises `InvalidProofError` unless all are right."""
    # A name means one thing throughout, so a lemma neither binds a constant nor brings a new one.
    constants = {name for premise in premises.values() for name in premise.free()}
    known, parts, where = dict(premises), [], "the list of lemmas"
    try:
        for number, lemma in enumerate(proof.get("lemmas", ()), 1):
            label = f"L{number}"
            where = f"lemma {label}"
            sentence, negation = lemma_and_negation(lemma)
            _require(constants.isdisjoint(lemma["all"]), "a variable has the name of a constant")
            _require(constants.issuperset(sentence.free()), "a variable is not bound")
            usable = known | {"goal": negation}
            lines = _refutation(usable, lemma, bochvar, within)
            parts.append(CheckedPart(label, sentence, usable, lemma, lines))
            known[label] = sentence
    except InvalidProofError as error:
        raise InvalidProofError(f"{where}: {error}") from None
    except (AttributeError, LookupError, RecursionError, TypeError, ValueError):
        raise InvalidProofError(f"{where} is malformed") from None
    lines = _refutation(known, proof, bochvar, within)
    return [*parts, CheckedPart("goal", None, known, proof, lines)]


def check(
    premises: Mapping[str, Node], proof: Any, bochvar: bool = False, within: Sequence[Tables] = ()
) -> dict[int, Node]:
    """The formula of each line of the main proof, once `check_parts` has accepted the whole."""
    return check_parts(premises, proof, bochvar, within)[-1].lines


def cited_premises(proof: Any) -> set[str]:
    """The labels that a proof takes as given, in its lemmas or in its main part."""
    parts = [*proof.get("lemmas", ()), proof]
    return {step["given"] for part in parts for step in part["lines"] if "given" in step}
