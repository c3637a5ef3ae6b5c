"""Random axioms for added symbols, and what an expansion means to the naive evaluator."""

from tests import naive
from tests.ladr import Seeded

ARITIES = {"e": 0, "f": 1, "g": 2, "d": 1, "r": 2}


def theory(seed):
    """Two small symbols or a binary one, and any first-order axioms in which they occur."""
    generator = Seeded(seed)
    names = generator.choice(["ef", "fd", "ed", "f", "d", "g", "r"])
    operations = naive.OPERATIONS | {x: ARITIES[x] for x in names if x in "efg"}
    relations = naive.RELATIONS | {x: ARITIES[x] for x in names if x in "dr"}
    axioms = [naive.formula(generator, ["x", "y"], operations, relations, generator.randint(0, 2))]
    for name in names:
        head = (name, *"xy"[: ARITIES[name]])
        axioms.append(("->", head, head) if name in "dr" else ("=", head, head))
    return names, axioms


def meanings(expansion):
    def look_up(table):
        return lambda *at: table if not at else table[at[0]] if not at[1:] else table[at[0]][at[1]]

    return naive.meanings(expansion) | {
        x: look_up(table) for x, table in expansion.operations.items()
    }
