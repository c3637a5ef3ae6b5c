"""The filters, each declared once: as a keyword, an option, a field of a form, and a phrase."""

import inspect
import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, TypedDict, TypeVar

from catalogue.arguments.sizes import Formulas, ShapeLike, Sizes, is_all, parse_numbers, parse_shape
from catalogue.arguments.spelling import listed
from catalogue.files import PathLike
from catalogue.progress import Progress, silent
from catalogue.sets import axioms

if TYPE_CHECKING:
    from catalogue.ibsl.system import System
    from catalogue.workbench.algebra import Algebra, AlgebraLike, AlgebrasLike

F = TypeVar("F", bound=Callable[..., Any])


class Filter(NamedTuple):
    """One whose default is False is a flag, and one whose default is () may be repeated."""

    default: object
    help: str
    label: str
    """On a form."""
    term: str = ""
    """Its key in the glossary."""
    metavar: str = ""
    example: str = ""
    choices: tuple[str, ...] = ()
    read: Callable[[Any], Any] = lambda value: value
    phrase: Callable[[Any, str], str] = lambda value, text: text
    """From the words for the algebras without this filter, those with it."""
    keeps: "Callable[[Any, Algebra], bool]" = lambda value, algebra: True
    test: "Callable[[Any], Callable[[System], bool]] | None" = None
    """In the place of `keeps`, where algebras have to be tried one by one."""
    sentences: Callable[[Any], list[str]] = lambda value: []
    """What a proof may assume of the algebras that are kept. It need not be all."""
    prunes: bool = False
    """Whether it narrows the generation itself, and so reaches algebras that have no ID."""
    names_algebras: bool = False
    """Whether its value is an algebra or, with `several`, a tuple of algebras."""
    several: bool = False
    """Whether it takes several algebras as well as one."""

    @property
    def repeatable(self) -> bool:
        """Whether every value counts when it is given more than once."""
        return self.several or self.default == ()


def _number_of(what: str, option: str, term: str, example: str) -> Filter:
    def phrase(numbers: range, text: str) -> str:
        span = numbers[0] if numbers[0] == numbers[-1] else f"{numbers[0]} to {numbers[-1]}"
        return f"{text} {'and' if ' with ' in text else 'with'} {span} {what}"

    return Filter(
        None,
        f"Only with so many {what}, such as {example}.",
        what.capitalize(),
        term,
        "RANGE",
        example,
        read=lambda value: parse_numbers(value, f"--{option}"),
        phrase=phrase,
        keeps=lambda numbers, algebra: getattr(algebra, option) in numbers,
        sentences=getattr(axioms, option),
        prunes=True,
    )


def _title(algebra: "Algebra") -> str:
    from catalogue.workbench.core import title_of  # Every command loads this module.

    return title_of(algebra)


def _membership(generators: "Sequence[Algebra]") -> "Callable[[System], bool]":
    from catalogue.semantics.quasivarieties import is_member  # Every command loads this module.
    from catalogue.workbench.core import system_of

    return partial(is_member, targets=[system_of(generator) for generator in generators])


def _in_quasivariety(generators: "Sequence[Algebra]", text: str) -> str:
    titles = listed(_title(generator) for generator in generators)
    return f"{text} in the quasivariety of {titles}"


class Filters(TypedDict, total=False):
    class_: Annotated[
        str,
        Filter(
            "linear",
            "Linear IBSLs, or all IBSLs.",
            "Class",
            choices=("linear", "all"),
            read=lambda value: "all" if is_all(value) else "linear",
            phrase=lambda value, text: text if value == "all" else "linear algebras",
            keeps=lambda value, algebra: value == "all" or algebra.linear,
            sentences=lambda value: [axioms.LINEAR] * (value == "linear"),
        ),
    ]
    injective: Annotated[
        bool,
        Filter(
            False,
            "Only where every homomorphism is one-to-one.",
            "Injective",
            "injective",
            phrase=lambda _, text: f"injective {text}",
            keeps=lambda _, algebra: algebra.injective,
            sentences=lambda _: [axioms.INJECTIVE],
        ),
    ]
    bochvar: Annotated[
        bool,
        Filter(
            False,
            "Only Bochvar algebras; formulas may use J0, J1 and J2.",
            "Bochvar",
            "bochvar",
            phrase=lambda _, text: " ".join([*text.split()[:-1], "Bochvar algebras"]),
            keeps=lambda _, algebra: algebra.bochvar,
            prunes=True,
        ),
    ]
    shape: Annotated[
        ShapeLike | None,
        Filter(
            None,
            "Only this shape, such as 4-8-2.",
            "Shape",
            "shape",
            "SHAPE",
            "4-8-2",
            read=parse_shape,
            phrase=lambda shape, text: f"{text} of shape {'-'.join(map(str, shape))}",
            keeps=lambda shape, algebra: algebra.linear and algebra.sizes == shape,
            sentences=axioms.shape,
        ),
    ]
    components: Annotated[Sizes | None, _number_of("components", "components", "component", "2..4")]
    trivial: Annotated[Sizes | None, _number_of("trivial components", "trivial", "trivial", "0..1")]
    lattice: Annotated[
        "AlgebraLike | None",
        Filter(
            None,
            "Only with this semilattice as the index lattice.",
            "Index lattice",
            "lattice",
            "A",
            "4.5",
            phrase=lambda lattice, text: f"{text} over the lattice {_title(lattice)}",
            keeps=lambda lattice, algebra: lattice == algebra.lattice,
            sentences=lambda lattice: axioms.lattice(lattice.join),
            prunes=True,
            names_algebras=True,
        ),
    ]
    quasivariety: Annotated[
        "AlgebrasLike | None",
        Filter(
            None,
            "Only those in the quasivariety that these algebras generate.",
            "In the quasivariety of",
            "quasivariety",
            "A",
            "WK",
            phrase=_in_quasivariety,
            test=_membership,
            prunes=True,
            names_algebras=True,
            several=True,
        ),
    ]
    satisfies: Annotated[
        Formulas,
        Filter((), "Only where F holds.", "These hold", metavar="F", example="x' != x"),
    ]
    fails: Annotated[
        Formulas,
        Filter((), "Only where F fails.", "These fail", metavar="F", example="x v (x ^ y) = x"),
    ]
    define: Annotated[
        Formulas,
        Filter(
            (),
            'A definition, such as "x * y = x ^ (x v y)".',
            "Definitions",
            metavar="D",
            example="x * y = x ^ (x v y)",
        ),
    ]


FILTERS: dict[str, Filter] = {
    name: kind.__metadata__[0] for name, kind in Filters.__annotations__.items()
}


class Keywords(Filters, total=False):
    """The filters say what is asked. These four say how it is run."""

    db: Annotated[PathLike | None, None, "The catalogue to read, where there is one."]
    progress: Annotated[Progress, silent, "Called with a label, the work done and the whole work."]
    jobs: Annotated[int | None, 1, "How many cores to use, or None for all."]
    scheduler: Annotated[str | None, None, "The address of a Dask scheduler."]


DEFAULTS: dict[str, Any] = {
    name: FILTERS[name].default if name in FILTERS else kind.__metadata__[0]
    for name, kind in Keywords.__annotations__.items()
}


def _described(name: str, default: object) -> str:
    """A keyword as `help` shows it."""
    kind = Keywords.__annotations__[name]
    meaning = FILTERS[name].help if name in FILTERS else kind.__metadata__[1]
    if name in FILTERS and (choices := FILTERS[name].choices):
        written = " | ".join(map(repr, choices))
    else:
        written = re.sub(r"\w+\.|ForwardRef\('|'\)", "", inspect.formatannotation(kind.__origin__))
    written = written.replace("AlgebraLike", "Algebra | str")
    written = written.replace("AlgebrasLike", "Algebra | str | Iterable[Algebra | str]")
    meaning = re.sub(r"\bF\b", "each of these formulas", meaning)
    return (
        f"    {name}: {written} = {getattr(default, '__name__', repr(default))}\n        {meaning}"
    )


def takes_filters(**defaults: object) -> Callable[[F], F]:
    """Spell out `**filters` for `help` and for editors."""

    def spelled_out(function: F) -> F:
        signature = inspect.signature(function)
        *own, _ = signature.parameters.values()
        shared = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
            for name, default in (DEFAULTS | defaults).items()
        ]
        vars(function)["__signature__"] = signature.replace(parameters=[*own, *shared])
        keywords = "\n".join(_described(each.name, each.default) for each in shared)
        function.__doc__ = f"{inspect.getdoc(function)}\n\nKeywords:\n{keywords}"
        return function

    return spelled_out
