"""Random formulas as nested tuples, their text, and their meaning. It imports nothing of ours."""

from itertools import product

OPERATIONS = {"v": 2, "^": 2, "'": 1, "0": 0, "1": 0}
RELATIONS = {"=": 2, "!=": 2}
CONNECTIVES = {
    "&": lambda p, q: p and q,
    "|": lambda p, q: p or q,
    "->": lambda p, q: q or not p,
    "<->": lambda p, q: p == q,
}
QUANTIFIERS = {"all": all, "exists": any}


def term(generator, names, operations, depth):
    if names and (depth <= 0 or generator.random() < 0.25):
        return generator.choice(names)
    symbol = generator.choice([s for s, arity in operations.items() if depth > 0 or not arity])
    return symbol, *[
        term(generator, names, operations, depth - 1) for _ in range(operations[symbol])
    ]


def formula(generator, names, operations, relations, depth):
    def inner(names):
        return formula(generator, names, operations, relations, depth - 1)

    kind = generator.choice(["atom", "-", *CONNECTIVES, *QUANTIFIERS, *QUANTIFIERS])
    if kind == "atom" or depth <= 0:
        symbol = generator.choice(list(relations))
        return symbol, *[term(generator, names, operations, 2) for _ in range(relations[symbol])]
    if kind in QUANTIFIERS:
        name = generator.choice("xyzu")
        return kind, name, inner([*names, name, name])
    return (kind, inner(names)) if kind == "-" else (kind, inner(names), inner(names))


def text(tree):
    """In Prover9's syntax, with every bracket."""
    if isinstance(tree, str):
        return tree
    symbol, *parts = tree[0], *map(text, tree[1:])
    if symbol in QUANTIFIERS:
        return f"({symbol} {parts[0]} {parts[1]})"
    if symbol in ("'", "-"):
        return f"({parts[0]})'" if symbol == "'" else f"(-({parts[0]}))"
    if len(parts) == 2 and (symbol == "v" or not symbol.isalpha()):
        return f"({parts[0]} {symbol} {parts[1]})"
    return f"{symbol}({','.join(parts)})" if parts else symbol


def free(tree):
    if isinstance(tree, str):
        return [tree]
    names = dict.fromkeys(name for part in tree[1:] for name in free(part))
    return [name for name in names if tree[0] not in QUANTIFIERS or name != tree[1]]


def meanings(algebra, definitions=()):
    """A function for each symbol. A definition is a head, such as ("*", "x", "y"), and a body."""
    known = CONNECTIVES | {
        "v": lambda x, y: algebra.join[x][y],
        "^": lambda x, y: algebra.meet[x][y],
        "'": lambda x: algebra.neg[x],
        "0": lambda: algebra.zero,
        "1": lambda: algebra.one,
        "=": lambda x, y: x == y,
        "!=": lambda x, y: x != y,
        "-": lambda p: not p,
        "elements": range(algebra.n),
    }
    for (symbol, *names), body in definitions:
        table = {
            at: value(body, known, dict(zip(names, at, strict=True))) for at in _all(known, names)
        }
        known[symbol] = lambda *at, table=table: table[at]
    return known


def _all(known, names):
    return product(known["elements"], repeat=len(names))


def value(tree, known, at):
    if isinstance(tree, str):
        return at[tree]
    if tree[0] in QUANTIFIERS:
        values = (value(tree[2], known, at | {tree[1]: x}) for x in known["elements"])
        return QUANTIFIERS[tree[0]](values)
    return known[tree[0]](*[value(part, known, at) for part in tree[1:]])


def counterexample(tree, known):
    """The first values of the free variables at which a formula fails, or None."""
    names = free(tree)
    assignments = (dict(zip(names, at, strict=True)) for at in _all(known, names))
    return next((at for at in assignments if not value(tree, known, at)), None)


def holds(tree, known):
    return counterexample(tree, known) is None
