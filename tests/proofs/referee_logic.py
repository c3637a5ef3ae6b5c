"""Deciding whether a step of a written proof follows. It imports nothing from the package.

A term is ("name", x), ("bound", x), or (symbol, *arguments). A formula is ("=", s, t),
("holds", relation, *arguments), ("not", p), ("and", ...), ("or", ...), ("iff", p, q),
("all", x, p) or ("exists", x, p).

A theory is a list of groups of finite algebras, and stands for the quasi-identities that hold
throughout one of its groups. A group takes the symbols that it lacks for unknowns. Such theories
are convex, so they combine with congruence by passing equations around (Nelson and Oppen).
"""

from itertools import combinations, count, product

from pysat.solvers import Solver


def algebra(size, **operations):
    symbols = {"join": "∨", "meet": "∧", "neg": "¬", "zero": "0", "one": "1", "external": "J2"}
    return size, {symbols[name]: operation for name, operation in operations.items()}


def _infectious(operation):
    return lambda *values: 2 if 2 in values else operation(*values)


_KLEENE = {
    "join": _infectious(max),
    "meet": _infectious(min),
    "neg": _infectious(lambda x: 1 - x),
    "zero": lambda: 0,
    "one": lambda: 1,
}
WK = algebra(3, **_KLEENE)
S2 = algebra(2, join=max, meet=max, neg=lambda x: x, zero=lambda: 0, one=lambda: 0)
IBSLS = [WK, S2]
BOCHVAR_ALGEBRAS = [algebra(3, **_KLEENE, external=lambda x: int(x == 1))]
REARRANGING = [[algebra(2, join=max)], [algebra(2, meet=min)]]
"""The theory of a step that names no laws: joins and meets are semilattice operations."""
FALSE = ("or",)


def subterms(term):
    yield term
    if term[0] not in ("name", "bound"):
        for argument in term[1:]:
            yield from subterms(argument)


def put(item, values):
    """A term or formula with closed terms for some bound variables."""
    if isinstance(item, str) or item[0] == "name":
        return item
    if item[0] == "bound":
        return values.get(item[1], item)
    if item[0] in ("all", "exists"):
        values = {name: term for name, term in values.items() if name != item[1]}
    return (item[0], *(put(part, values) for part in item[1:]))


def _separating_values(terms, equations, model, pairs):
    """Values of the terms that satisfy the equations and separate one of the pairs, or None."""
    size, operations = model
    number = {term: position * size + 1 for position, term in enumerate(terms)}
    fresh = count(len(terms) * size + 1)
    with Solver() as solver:
        for term, first in number.items():
            solver.add_clause([first + value for value in range(size)])
            for one, other in combinations(range(size), 2):
                solver.add_clause([-(first + one), -(first + other)])
            if term[0] in operations:
                for values in product(range(size), repeat=len(term) - 1):
                    given = [-(number[part] + v) for part, v in zip(term[1:], values, strict=True)]
                    solver.add_clause([*given, first + operations[term[0]](*values)])
        for (left, right), value in product(equations, range(size)):
            solver.add_clause([-(number[left] + value), number[right] + value])
        differences = [next(fresh) for _ in pairs]
        for ((left, right), differ), value in product(
            zip(pairs, differences, strict=True), range(size)
        ):
            solver.add_clause([-differ, -(number[left] + value), -(number[right] + value)])
        solver.add_clause(differences)
        if not solver.solve():
            return None
        true = set(solver.get_model())
    return {
        term: [first + v in true for v in range(size)].index(True) for term, first in number.items()
    }


def _implied_blocks(terms, equations, group):
    """The terms, in blocks of those that the equations make equal throughout a group."""
    blocks = [terms]
    for model in group:
        while pairs := [(block[0], term) for block in blocks for term in block[1:]]:
            values = _separating_values(terms, equations, model, pairs)
            if values is None:
                break
            split = [
                [t for t in block if values[t] == v] for block in blocks for v in range(model[0])
            ]
            blocks = [block for block in split if block]
    return blocks


def _classes(terms, equations, theory):
    """For each term, the set of the terms that have to equal it."""
    classes = {term: {term} for term in terms}

    def identify(pairs):
        changed = False
        for left, right in pairs:
            if right not in classes[left]:
                merged = classes[left] | classes[right]
                classes.update(dict.fromkeys(merged, merged))
                changed = True
        return changed

    def congruent():
        compound = [term for term in terms if term[0] != "name"]
        for s, t in combinations(compound, 2):
            alike = s[0] == t[0] and len(s) == len(t)
            if alike and all(b in classes[a] for a, b in zip(s[1:], t[1:], strict=True)):
                yield s, t

    def by_laws():
        known = [(term, other) for term in terms for other in classes[term] if term != other]
        for group in theory:
            for block in _implied_blocks(terms, known, group):
                yield from ((block[0], term) for term in block[1:])

    identify(equations)
    while identify(congruent()) or identify(list(by_laws())):
        pass
    return classes


def _arguments(atom):
    return atom[1:] if atom[0] == "=" else atom[2:]


def _consequences(true, atoms, theory):
    """Those of the atoms that follow from the true ones."""
    terms = list(
        dict.fromkeys(t for atom in atoms for top in _arguments(atom) for t in subterms(top))
    )
    classes = _classes(terms, [atom[1:] for atom in true if atom[0] == "="], theory)

    def follows(atom):
        if atom[0] == "=":
            return atom[2] in classes[atom[1]]
        return any(
            known[:2] == atom[:2]
            and all(b in classes[a] for a, b in zip(known[2:], atom[2:], strict=True))
            for known in true
        )

    return set(filter(follows, atoms))


def _satisfying(formula, true):
    """Some literals that make a formula true when just these atoms are, or None if it is false."""
    if formula[0] not in ("and", "or"):
        holds = formula[1] not in true if formula[0] == "not" else formula in true
        return [formula] if holds else None
    parts = [_satisfying(part, true) for part in formula[1:]]
    if formula[0] == "or":
        return min((part for part in parts if part is not None), key=len, default=None)
    return None if None in parts else [literal for part in parts for literal in part]


def _fewest_premises(premises, conclusion, theory):
    for premise in list(premises):
        others = [other for other in premises if other != premise]
        if conclusion in _consequences(others, [*others, conclusion], theory):
            premises = others
    return premises


def _is_unsatisfiable(formula, theory):
    """For a formula without quantifiers, and with negations only before atoms."""
    numbers, fresh = {}, count(1)
    has_choices = "'or'" in repr(formula)
    with Solver() as solver:

        def literal(part):
            if part[0] == "not":
                return -literal(part[1])
            if part[0] not in ("and", "or"):
                return numbers.setdefault(part, next(fresh))
            whole, inner = next(fresh), [literal(piece) for piece in part[1:]]
            for clause in [inner] if part[0] == "or" else [[piece] for piece in inner]:
                solver.add_clause([-whole, *clause])
            return whole

        solver.add_clause([literal(formula)])
        solver.set_phases([-number for number in numbers.values()])
        while solver.solve():
            model = set(solver.get_model())
            needed = _satisfying(formula, {a for a, number in numbers.items() if number in model})
            true = [part for part in dict.fromkeys(needed) if part[0] != "not"]
            false = [part[1] for part in needed if part[0] == "not"]
            implied = _consequences(true, true + false, theory)
            clash = next((atom for atom in false if atom in implied), None)
            if clash is None:
                return False
            if has_choices:
                true = _fewest_premises(true, clash, theory)
            solver.add_clause([*(-numbers[atom] for atom in true), numbers[clash]])
    return True


def _ground(formula, truth, terms_for, witnesses):
    """A consequence of a formula or of its negation, with instances for its quantifiers."""
    kind, *parts = formula

    def inner(part, inner_truth=truth):
        return _ground(part, inner_truth, terms_for, witnesses)

    if kind == "not":
        return inner(parts[0], not truth)
    if kind == "iff":
        p, q = parts
        return inner(("and", ("or", ("not", p), q), ("or", ("not", q), p)))
    if kind in ("and", "or"):
        return ("and" if (kind == "and") == truth else "or", *map(inner, parts))
    if kind not in ("all", "exists"):
        return formula if truth else ("not", formula)
    name, body = parts
    if (kind == "all") == truth:
        return ("and", *(inner(put(body, {name: term})) for term in terms_for(name)))
    witness = witnesses.setdefault((formula, truth), ("name", f"witness {len(witnesses)}"))
    return inner(put(body, {name: witness}))


def _shape(formula, truth=True, depth=0):
    """What a formula shares with its variants in bound names, order and places of negations."""
    kind, *parts = formula
    if kind == "not":
        return _shape(parts[0], not truth, depth)
    if kind == "iff":
        p, q = parts
        return _shape(("and", ("or", ("not", p), q), ("or", ("not", q), p)), truth, depth)
    if kind in ("all", "exists"):
        body = put(parts[1], {parts[0]: ("name", f"level {depth}")})
        return "all" if (kind == "all") == truth else "exists", _shape(body, truth, depth + 1)
    if kind not in ("and", "or"):
        return truth, formula
    kind = "and" if (kind == "and") == truth else "or"
    shapes = [_shape(part, truth, depth) for part in parts]
    return kind, frozenset(
        x for shape in shapes for x in (shape[1] if shape[0] == kind else [shape])
    )


def is_restatement(one, other):
    return _shape(one) == _shape(other)


def follows(citations, conclusion, theory):
    """Each citation is a formula, with the terms that the text gives for its variables.

    A universal variable without a term stands for itself. If that is not enough, it also stands
    for the witnesses of the existential quantifiers of the step.
    """
    if any(is_restatement(formula, conclusion) for formula, _ in citations):
        return True
    witnesses = {}
    for _ in range(4):
        known = list(witnesses.values())
        ground = []
        for formula, given in [*citations, (("not", conclusion), {})]:

            def terms_for(name, given=given, known=known):
                return [given[name]] if name in given else [("name", name), *known]

            ground.append(_ground(formula, True, terms_for, witnesses))
        if _is_unsatisfiable(("and", *ground), theory):
            return True
        if len(witnesses) == len(known) or len(witnesses) > 12:
            break
    return False


def _flat(term):
    """A term without the brackets, order and repetitions of its joins and meets."""
    if term[0] == "name":
        return term
    parts = [_flat(part) for part in term[1:]]
    if term[0] not in "∨∧":
        return (term[0], *parts)
    operands = {piece for part in parts for piece in (part[1] if part[0] == term[0] else [part])}
    return (term[0], frozenset(operands)) if len(operands) > 1 else operands.pop()


def visible_instances(formula, left, right):
    """The instances of a formula's equations whose added operations all occur in two terms."""
    present = {_flat(term): term for side in (left, right) for term in subterms(side)}
    if formula[0] == "and":
        return [found for part in formula[1:] for found in visible_instances(part, left, right)]
    names = []
    while formula[0] == "all":
        names.append(formula[1])
        formula = formula[2]
    if formula[0] not in ("=", "and"):
        return []
    instances = []
    for values in product(present.values(), repeat=len(names)):
        instance = put(formula, dict(zip(names, values, strict=True)))
        if instance[0] == "and":
            instances += visible_instances(instance, left, right)
            continue
        inside = [term for side in instance[1:] for term in subterms(side)]
        added = [term for term in inside if term[0] not in ("name", *"∨∧¬01")]
        if all(_flat(term) in present for term in added):
            instances.append(instance)
    return instances
