"""Make fresh conjectures about added operations: random identities that hold in small models.

    python benchmarks/law_maker.py SEED COUNT > laws.jsonl

For each family of axioms, random terms are evaluated in its small models, and terms with the same
values everywhere are paired. Such an identity is probably a theorem, but it need not be one. It is
dropped if it holds for arbitrary operations too, since it then says nothing about the axioms.
The prover has no part in any of this.
"""

import json
import sys
from collections import defaultdict
from functools import cache
from itertools import islice, product
from random import Random
from typing import NamedTuple

import numpy as np

import catalogue

MEETS = "f(x ^ y) = f(x) ^ f(y)"
JOINS = "f(x v y) = f(x) v f(y)"
IDEMPOTENT = "f(f(x)) = f(x)"
INCREASING = "x v f(x) = f(x)"
ASSOCIATIVE = "g(g(x, y), z) = g(x, g(y, z))"
COMMUTATIVE = "g(x, y) = g(y, x)"
DISTRIBUTIVE = "g(x, y v z) = g(x, y) v g(x, z)"


class Family(NamedTuple):
    arities: dict[str, int]
    axioms: list[str]
    largest: int
    """The size of the largest models that are used."""


UNARY, TWO_UNARY, BINARY = {"f": 1}, {"f": 1, "h": 1}, {"g": 2}
# None of these occurs in tests/reference/laws.jsonl.
FAMILIES = {
    "closure": Family(UNARY, [INCREASING, IDEMPOTENT, "f(x) v f(x v y) = f(x v y)"], 6),
    "S5 diamond": Family(UNARY, [JOINS, INCREASING, "f(f(x)') = f(x)'"], 6),
    "dual automorphism": Family(UNARY, ["f(x v y) = f(x) ^ f(y)", "f(f(x)) = x"], 6),
    "universal quantifier": Family(
        UNARY, ["f(1) = 1", "x ^ f(x) = f(x)", "f(x v f(y)) = f(x) v f(y)"], 6
    ),
    "derivation": Family(UNARY, [JOINS, "f(x ^ y) = (f(x) ^ y) v (x ^ f(y))"], 6),
    "tense": Family(
        TWO_UNARY,
        [JOINS, "h(x ^ y) = h(x) ^ h(y)", "x v h(f(x)) = h(f(x))", "f(h(x)) v x = x"],
        6,
    ),
    "conjugates": Family(TWO_UNARY, ["f(x) v y' = y' <-> h(y) v x' = x'"], 6),
    "semiring": Family(BINARY, [ASSOCIATIVE, COMMUTATIVE, DISTRIBUTIVE, "g(x, 1) = x"], 5),
    "band": Family(BINARY, [ASSOCIATIVE, "g(x, x) = x", DISTRIBUTIVE], 4),
    "implication": Family(
        BINARY,
        ["g(x, y ^ z) = g(x, y) ^ g(x, z)", "g(x v y, z) = g(x, z) ^ g(y, z)", "g(1, x) = x"],
        5,
    ),
    "relative closure": Family(
        BINARY, [COMMUTATIVE, "g(x, g(x, y)) = g(x, y)", "x v g(x, y) = g(x, y)", DISTRIBUTIVE], 4
    ),
}

VARIABLES = "xyz"
MODELS_LISTED = 3_000
MODELS_PER_SIZE = 150
TERMS_PER_FAMILY = 4_000
SAMPLED_ASSIGNMENTS = 1_000
SYMBOLS_PER_SIDE = 4, 12


class Models(NamedTuple):
    """Many algebras as one: their elements are numbered in turn, and their tables are blocks."""

    operations: dict[str, np.ndarray]
    assignments: np.ndarray
    """A row for each variable, and a column for each way to give them values in one algebra."""


def side_by_side(expanded, arities):
    """`expanded` has pairs of an algebra and the tables of its added operations."""
    total = sum(algebra.n for algebra, _ in expanded)
    arities = {"v": 2, "^": 2, "'": 1} | arities
    operations = {name: np.zeros([total] * arity, np.int16) for name, arity in arities.items()}
    assignments, first = [], 0
    for algebra, added in expanded:
        block = slice(first, first + algebra.n)
        tables = {"v": algebra.join, "^": algebra.meet, "'": algebra.neg} | added
        for name, arity in arities.items():
            table = np.reshape(tables[name], [algebra.n] * arity).astype(np.int16)
            operations[name][(block,) * arity] = table + first
        assignments += product(range(block.start, block.stop), repeat=len(VARIABLES))
        first = block.stop
    return Models(operations, np.array(assignments, np.int16).T)


@cache
def small_models(name):
    """A sample of the models of each size, which is the same for every seed."""
    family, models = FAMILIES[name], []
    for size in range(2, family.largest + 1):
        found = list(islice(catalogue.expansions(size=size, axiom=family.axioms), MODELS_LISTED))
        models += Random(size).sample(found, min(len(found), MODELS_PER_SIZE))
    return side_by_side([(model, model.operations) for model in models], family.arities)


def arbitrary_operations(arities, random):
    """Algebras with random tables, which obey no axiom."""

    def tables(n):
        return {name: random.choices(range(n), k=n**arity) for name, arity in arities.items()}

    algebras = catalogue.algebras("4..6", class_="all")
    return side_by_side([(algebra, tables(algebra.n)) for algebra in algebras], arities)


def random_term(symbols, arities, random):
    """A term with so many symbols: a variable, or a tuple of an operation and its arguments."""
    if symbols == 1:
        return random.choice(VARIABLES)
    operations = [("'", 1), ("v", 2), ("^", 2), *arities.items(), *arities.items()]
    name, arity = random.choice([pair for pair in operations if pair[1] < symbols])
    if arity == 1:
        return name, random_term(symbols - 1, arities, random)
    left = random.randint(1, symbols - 2)
    sizes = left, symbols - 1 - left
    return name, *[random_term(size, arities, random) for size in sizes]


def values(term, models):
    if isinstance(term, str):
        return models.assignments[VARIABLES.index(term)]
    name, *arguments = term
    return models.operations[name][tuple(values(argument, models) for argument in arguments)]


def agree(left, right, models):
    return np.array_equal(values(left, models), values(right, models))


def text(term, outermost=True):
    if isinstance(term, str):
        return term
    name, *arguments = term
    if name == "'":
        return text(arguments[0], outermost=False) + "'"
    if name in "v^":
        infix = f" {name} ".join(text(argument, outermost=False) for argument in arguments)
        return infix if outermost else f"({infix})"
    return f"{name}({', '.join(map(text, arguments))})"


def alike(terms, models, random):
    """The classes, with at least two members, of terms that agree at a sample of assignments."""
    columns = random.choices(range(models.assignments.shape[1]), k=SAMPLED_ASSIGNMENTS)
    sample = models._replace(assignments=models.assignments[:, columns])
    classes = defaultdict(list)
    for term in terms:
        classes[values(term, sample).tobytes()].append(term)
    return [members for members in classes.values() if len(members) > 1]


def laws_of(name, seed, count):
    """Up to `count` conjectures of one family, no two about the same term function."""
    family, random = FAMILIES[name], Random(f"{name} {seed}")
    sizes = [random.randint(*SYMBOLS_PER_SIDE) for _ in range(TERMS_PER_FAMILY)]
    terms = list(dict.fromkeys(random_term(size, family.arities, random) for size in sizes))
    models, lawless = small_models(name), arbitrary_operations(family.arities, random)
    classes = alike(terms, models, random)
    random.shuffle(classes)
    laws = []
    for members in classes:
        left, right = random.sample(members, 2)
        if len(laws) < count and agree(left, right, models) and not agree(left, right, lawless):
            goal = f"{text(left)} = {text(right)}"
            laws.append({"family": name, "axioms": family.axioms, "goal": goal})
    return laws


def fresh_laws(seed, count):
    """So many conjectures of each family."""
    return [law for name in FAMILIES for law in laws_of(name, seed, count)]


if __name__ == "__main__":
    for law in fresh_laws(int(sys.argv[1]), int(sys.argv[2])):
        print(json.dumps(law))
