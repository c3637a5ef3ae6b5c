"""A user's program that pickles every kind of result, or loads them. It runs in every release.

`write FILE` stores the pickles, and with each what could be seen of the value. `read FILE` loads
them and prints what is no longer the same. The reader does not import the package itself.
"""

import json
import pickle
import sys

KLEENE = {
    "elements": ["f", "n", "t"],
    "join": [["f", "n", "t"], ["n", "n", "n"], ["t", "n", "t"]],
    "neg": ["t", "n", "f"],
}
SQUARE = [[0, 0, 0, 0], [0, 1, 0, 1], [0, 0, 2, 2], [0, 1, 2, 3]], [0, 1, 2, 3]
# The expressions that a release was the first to have. `c` is the package, and `db` a catalogue.
EXAMPLES = {
    "1.0.0": [
        "c.algebra('14.11')",
        "c.algebra('60.1000')",
        "c.algebra('6.12', db=db)",
        "{c.algebra('3.1'): 'key', c.algebra('4.2'): {c.algebra('2.1')}}",
        "c.algebras('1..6')",
        "c.algebras(8, injective=True)",
        "c.algebras(8, shape='4-2-2', class_='all')",
        "c.algebras('4..6', class_='all', db=db)",
        "c.algebras(6, satisfies=['0 != 1', 'x v y = y v x'], fails=\"x <= y | y <= x'\")",
        'c.algebras(5, satisfies="all x exists y (x != y & (y = y\' <-> exists x (x ^ y = 0)))")',
        "c.algebras(4, satisfies='x = x')",
        "c.algebras(4, fails='x = x')",
        "c.count(14)",
        "c.counts('1..4', class_='all', db=db)",
        "c.growth(5)",
        "list(c.shapes(6))",
        "list(c.partitions(6))",
        "c.search(4, fails='x ^ 0 = 0')",
        "c.search(4, fails='x v y = y v x')",
        "c.entails(['p', '-p'], 'q')",
        "c.entails('p', 'p | q')",
        "c.identify([[0, 0], [0, 1]], [1, 0])",
        "c.identify([[0, 1], [0, 1]], [1, 0])",
        "c.identify(*SQUARE, db=db)",
        "list(c.identify_text(c.export(['3.1', '4.1'], 'mace4')))",
        "c.draw('3.1')",
        "db",
        "db.status()",
        "list(db.sql('SELECT n, number FROM algebras LIMIT 3'))",
        "damaged(db).verify()",
        "raised(c.algebra, '2.3')",
        "raised(c.count, 10**6)",
        "raised(c.Catalogue('absent.db').status)",
        "[c.CatalogueError('a'), c.StoreError('b'), c.MissingExtraError('c')]",
    ],
    "1.1.0": [
        "kleene",
        "labelled(c.algebra('WK'))",
        "c.algebra('WK^3')",
        "c.product(kleene, 'B2')",
        "c.product(kleene, 'B2').projections",
        "c.free(1)",
        "kleene.elements",
        "c.algebra('B4').elements",
        "[kleene.zero, kleene.positive, kleene.join, kleene.neg, kleene.external]",
        "list(kleene.subalgebras())",
        "kleene.subalgebra([]).embedding",
        "list(c.algebra('6.3').congruences())",
        "list(c.algebra('6.12').congruences())",
        "list(kleene.quotients())",
        "c.algebra('B4').quotients().unique()",
        "c.algebra('6.1').factors()",
        "list(kleene.homomorphisms('S2'))",
        "list(kleene.filters())",
        "kleene.check('x ^ 0 = 0')",
        "c.algebra('WK').check('x ^ 0 = 0')",
        "kleene.evaluate(\"J2(x) v y'\", {'y': 'n'})",
        "kleene.evaluate('x ^ y', {'x': 't', 'y': 'f'})",
        "kleene.entails(['p', '-p'], 'q')",
        "list(c.identify_text(c.export(kleene, 'json')))",
        "c.algebras('5..7', class_='all')",
        "c.algebras(10, class_='all', components=3, trivial='0..1')",
        "c.algebras(10, class_='all', components=4, trivial=0)",
        "c.algebras(12, components='2..3')",
        "c.algebras(6, class_='all', lattice='4.5')",
        "c.algebras('1..7', class_='all', bochvar=True, fails='J2(x) = x')",
        "c.algebras(5, define='x * y = x ^ (x v y)', fails='x * y = y * x')",
    ],
    "1.2.0": [
        "c.algebra(kleene, keep='J2')",
        "list(c.expansions(kleene, ['R(x, y) <-> x <= y', 'c = 1']))",
        "list(c.expansions('B4', 'f(x) = x').map(lambda a: a.congruences()[1]))",
        "c.expansions('B2', 'f(x) = 0')[0].evaluate('f(x) v y')",
        "list(c.algebra('6.12').subuniverses())",
        "c.prove('x <= x v y')",
        "c.prove('x <= y', trivial=0)",
        "c.prove('f(x) = x', axiom='f(x) = 0')",
        "c.prove(\"x = x'\", quasivariety='S2', components='1..3').proof",
        "c.verify_proof(c.prove('x v x = x').proof)",
        "c.algebras('1..5', class_='all', quasivariety='WK')",
    ],
}
PROTOCOLS = range(pickle.HIGHEST_PROTOCOL + 1)


def raised(function, *arguments):
    try:
        function(*arguments)
    except Exception as error:
        return error
    raise AssertionError("nothing was raised")


def labelled(algebra):
    algebra.label = "the user's own attribute"
    return algebra


def damaged(db):
    import shutil
    import sqlite3

    shutil.copy(db.path, "damaged.db")
    connection = sqlite3.connect("damaged.db")
    connection.execute("UPDATE shapes SET n_product = n_product + 1 WHERE n = 4")
    connection.commit()
    connection.close()
    return type(db)("damaged.db")


def examples():
    """Each expression that this release has, and its value."""
    import catalogue

    db = catalogue.Catalogue("mine.db")
    db.build(up_to=6, class_="all")
    release = catalogue.__version__
    for first_release, expressions in EXAMPLES.items():
        for expression in expressions if first_release <= release else ():
            kleene = catalogue.algebra(KLEENE) if "kleene" in expression else None
            names = {"c": catalogue, "db": db, "kleene": kleene}
            yield expression, eval(expression, globals() | names)
    if hasattr(catalogue, "TableAlgebra"):
        tables = catalogue.any_algebra({"join": [[0, 0], [1, 1]], "neg": [1, 0], "f": [0, 0]})
        yield "tables that are no IBSL", tables
        yield "values in such tables", tables.evaluate("f(x) v y")
    if hasattr(catalogue, "Attempt"):
        yield "an unknown", catalogue.prove("exists x all y (y <= x)", seconds=0)


def _uses(value):
    """What the methods of a result give."""
    kind = type(value).__name__
    if kind == "Algebras":
        return {"members": [repr(a) for a in value[:20]], "count": value.count()}
    if kind == "Evaluation":
        return {"rows": repr(list(value))}
    if kind == "Congruence":
        return {"itself": value == value & value == value | value, "size": value.quotient.n}
    if kind == "Homomorphism":
        return {"images": repr([value(x) for x in value.source.elements])}
    if isinstance(value, Exception):
        return {"message": str(value)}
    if hasattr(value, "congruences") and value.n < 10:
        return {
            "congruences": repr(list(value.congruences())),
            "hash": isinstance(hash(value), int),
        }
    return {}


def seen(value, depth=2):
    """What a program can see of a value, in the terms of JSON. Looking fills every cache."""
    if isinstance(value, dict):
        return {repr(key): seen(item, depth) for key, item in value.items()}
    if isinstance(value, list | tuple | set) and not hasattr(value, "n"):
        return [seen(item, depth) for item in value]
    if not type(value).__module__.startswith("catalogue"):
        return repr(value)
    if hasattr(value, "number") and hasattr(value, "name"):  # An element.
        return repr([value, ~value, value | value, value.number]) if depth == 2 else repr(value)
    if depth == 0:
        return {"class": type(value).__name__}
    found = {"class": type(value).__name__, **_uses(value)}
    # These two print their fields, which are seen below and to which later releases have added.
    if found["class"] not in ("Identification", "SearchResult") and " at 0x" not in repr(value):
        found["repr"] = repr(value)
    for name in dir(value):
        if not name.startswith("_") and not (name == "value" and len(list(value)) > 1):
            attribute = getattr(value, name)
            if not callable(attribute) or hasattr(attribute, "kernel"):
                found[name] = seen(attribute, depth - 1)
    return found


def differences(before, now, path=""):
    """Where `now` lacks or contradicts what was seen `before`. It may have more."""
    if isinstance(before, dict) and isinstance(now, dict):
        for key in before:
            yield from differences(before[key], now.get(key), f"{path}.{key}")
    elif isinstance(before, list) and isinstance(now, list) and len(before) == len(now):
        for place, pair in enumerate(zip(before, now, strict=True)):
            yield from differences(*pair, f"{path}[{place}]")
    elif before != now:
        yield f"{path} was {before!r:.200} and is {now!r:.200}"


def write(file):
    stored = {}
    for expression, value in examples():
        fresh = [pickle.dumps(value, protocol) for protocol in PROTOCOLS]
        view = seen(value)
        used = [pickle.dumps(value, protocol) for protocol in PROTOCOLS]
        stored[expression] = view, fresh + used
    with open(file, "wb") as stream:
        pickle.dump(stored, stream)


def read(file):
    with open(file, "rb") as stream:
        stored = pickle.load(stream)
    faults = {}
    for expression, (view, pickles) in stored.items():
        try:
            values = [pickle.loads(data) for data in pickles]
            # The protocols differ in how objects are made, and the first and the last differ most.
            values = [values[0], values[-1], pickle.loads(pickle.dumps(values[-1]))]
            found = {fault for value in values for fault in differences(view, seen(value))}
        except Exception as error:
            found = {repr(error)}
        if found:
            faults[expression] = sorted(found)
    print(json.dumps(faults))


if __name__ == "__main__":
    sys.modules["numba"] = None  # Compiling the generator would take longer than all the rest.
    {"write": write, "read": read}[sys.argv[1]](sys.argv[2])
