"""Writers of a table as people type it, and ways to compare algebras by their names."""

from catalogue import algebra

NAMES = ["0", "1", "n", "a", "b", "1/2", "α", "t", "f", "e2", "-1", "10", "⊥", "a'", "x", "#"]


AWKWARD = ["=1+1", "<b>&", 'a"b', "\\input", "%$#", "{x}_^~", "Płonka", "'", "a,b"]


def _lines(separator, start="", end="", rule=None):
    def write(table):
        rows = [start + separator.join(row) + end for row in table]
        return "\n".join([rows[0], rule(len(table[0])), *rows[1:]] if rule else rows)

    return write


def _latex(environment, cell):
    def write(table):
        rows = _lines(" & ", end=r" \\", rule=lambda n: r"\hline")(
            [list(map(cell, r)) for r in table]
        )
        return f"\\begin{{{environment}}}{{c|*{{9}}{{c}}}}\n{rows}\n\\end{{{environment}}}"

    return write


def _macro(name):
    macros = {"v": r"\vee", "^": r"\land", "neg": r"\neg", "α": r"\alpha", "⊥": r"\bot"}
    return (macros | {"1/2": r"\frac{1}{2}"}).get(name, name)


STYLES = {
    "text": _lines("  "),
    "ruled": lambda t: _lines(" ", rule=lambda n: "---+------")([[r[0], "|", *r[1:]] for r in t]),
    "markdown": _lines(" | ", "| ", " |", lambda n: "|" + ":-:|" * n),
    "csv": _lines(","),
    "spaced": _lines(", "),
    "quoted": _lines('";"', '"', '"'),
    "tsv": _lines("\t"),
    "array": _latex("array", _macro),
    "tabular": _latex("tabular", lambda name: f"${_macro(name)}$"),
}


def typed(tables, names, style, generator):
    """The rows and the columns are each in an order of their own."""
    n = len(names)
    top, side = (generator.sample(range(n), n) for _ in "ab")
    found = [
        [[symbol, *[names[y] for y in top]]]
        + [[names[x], *[names[tables[key][x][y]] for y in top]] for x in side]
        for symbol, key in (("v", "join"), ("^", "meet"))[: generator.randint(1, 2)]
    ]
    neg = [names[y] for y in tables["neg"]]
    match generator.randrange(3):
        case 0:
            for row, cell in zip(found[0], ["neg", *[neg[x] for x in side]], strict=True):
                row.append(cell)
        case 1:
            found[0].append(["neg", *[neg[y] for y in top]])
        case 2:
            found.append([["element", *[names[y] for y in top]], ["neg", *[neg[y] for y in top]]])
    return "\n\n".join(map(STYLES[style], found)) + "\n"


def named_tables(a):
    name = list(map(str, a.names))
    return {
        (name[x], name[y]): (name[a.join[x][y]], name[a.neg[x]])
        for x in range(a.n)
        for y in range(a.n)
    }


def with_names(tables, names):
    return algebra(
        {
            "elements": names,
            "join": [[names[v] for v in row] for row in tables["join"]],
            "neg": [names[v] for v in tables["neg"]],
        }
    )
