"""What users' programs depend on. A line of interface.txt is never changed or removed."""

import inspect
from pathlib import Path

import typer
from catalogue.cli.main import application

import catalogue
from catalogue.store.verifying.verify import Finding
from catalogue.web.routes import ROUTES


def parameters(name, function):
    for i, each in enumerate(inspect.signature(function).parameters.values()):
        place = "keyword" if each.kind is each.KEYWORD_ONLY else f"argument {i}"
        default = getattr(each.default, "__name__", repr(each.default))
        yield f"{name} {place}: {each.name}" + (f" = {default}" * (each.default is not each.empty))


def members(name, kind):
    for member in sorted({*vars(kind), *inspect.get_annotations(kind)}):
        if not member.startswith("_") and member != "toDict":  # That is a hook for pandas.
            yield f"{name}.{member}"
            if inspect.isfunction(value := getattr(kind, member, None)):
                yield from parameters(f"{name}.{member}", value)


def python(built):
    for name in catalogue.__all__:
        value = getattr(catalogue, name)
        yield name
        if inspect.isfunction(value) or value is catalogue.Catalogue:
            yield from parameters(name, value)
        if inspect.isclass(value):
            bases = [x for x in value.__mro__[1:-1] if not x.__module__.startswith("catalogue.")]
            yield from (f"{name} is a {base.__name__}" for base in bases)
            yield from members(name, value)
    for call, result in {
        "entails()": catalogue.entails([], "p"),
        "growth()[]": catalogue.growth(1)["shapes"],
        "partitions()[]": next(catalogue.partitions(1)),
        "shapes()[]": next(catalogue.shapes(1)),
        "Catalogue.sql()": built.sql("SELECT 1"),
        "Catalogue.status()[]": built.status()[0],
    }.items():
        yield from members(call, type(result))
    yield from members("Catalogue.verify()[]", Finding)


def commands():
    for name, command in typer.main.get_command(application()).commands.items():
        for each in command.params:
            choices = getattr(each.type, "choices", ())
            yield f"catalogue {name} {' '.join(each.opts + each.secondary_opts)} = {each.default}"
            yield from (f"catalogue {name} {each.opts[0]} {choice}" for choice in choices)


def columns(built, cli):
    for (name,) in built.sql("SELECT name FROM sqlite_master WHERE name NOT LIKE '%alembic%'"):
        for i, column in enumerate(built.sql(f"SELECT * FROM {name}").columns):
            yield f"table {name} column {i}: {column}"
    Path("a").write_text(catalogue.export(catalogue.algebra("2.1"), "json"))
    for command in (
        "count 4",
        "count 4 --class all",
        "partitions 4",
        "shapes 4",
        "status",
        "verify",
        "list 4",
        "list 4 --class all --tables",
        "random 4",
        "show 4.1",
        "identify a",
        "search --up-to 4 --fails x=y",
        "entails p",
        "growth --digits 1",
        "list 4 --bochvar --tables",
        "search --up-to 4 --trivial 0",
        "subalgebras WK --unique",
        "subalgebras WK --count",
        "congruences WK --unique",
        "homomorphisms WK WK",
        "automorphisms WK",
        "filters WK",
        "factors WK",
        "check WK x=y",
        "evaluate WK x",
        "prove x=y",
        "expansions WK --axiom d(x)",
        "expansions --size 2 --axiom d(x) --count",
        "subalgebras WK --no-constants --unique",
        "prove x=y --tables",
    ):
        header = cli(*command.split(), "--format", "csv").out.split()[0]
        yield f"catalogue {command} prints {header}"


def interface(built, cli):
    routes = [f"route {pattern}" for pattern, _ in ROUTES]
    return [*python(built), *commands(), *columns(built, cli), *routes]


def test_the_interface_is_the_pinned_one(copy, cli):
    pinned = set((Path(__file__).parents[1] / "interface.txt").read_text().splitlines())
    found = set(interface(copy, cli))
    # A new column goes after the released ones.
    longer = {line for line in pinned if any(x.startswith(f"{line},") for x in found & pinned)}
    # An argument may gain a default.
    pinned -= {line for line in pinned - found if any(x.startswith(f"{line} = ") for x in found)}
    assert pinned - found - {x for x in longer if " prints " in x} == set(), (
        "this breaks users' programs"
    )
    assert found - pinned == set(), "pin what is new"
