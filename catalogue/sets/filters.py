"""The filters, each declared once.

An entry of `Filters` is all that there is to say about a filter. From it come the keyword of every
function that takes filters, the option on the command line, the field of the web forms, and the
words with which an answer says what it covers.

A new filter is a new entry. It must also take effect in a scan, in one of two ways: either it has a
`test`, which is asked of every algebra, or `source_choice.py` leaves out what it does not keep.
The order of the entries is the order of the options, and the order in which phrases are applied.
"""

import inspect
import re
from collections.abc import Callable, Sequence
from enum import Enum, auto
from functools import partial
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple, TypedDict, TypeVar

from catalogue.arguments.sizes import Formulas, ShapeLike, Sizes, is_all, parse_numbers, parse_shape
from catalogue.arguments.spelling import as_list, listed
from catalogue.files import PathLike
from catalogue.progress import Progress, silent
from catalogue.sets import axioms

if TYPE_CHECKING:
    from catalogue.ibsl.system import System
    from catalogue.workbench.algebra import Algebra, AlgebraLike, AlgebrasLike

F = TypeVar("F", bound=Callable[..., Any])


class ValueKind(Enum):
    """What kind of value a filter takes."""

    FLAG = auto()
    """It is on or off."""
    TEXT = auto()
    """One word or number, such as a shape or a range, which `FilterSpec.read` parses."""
    FORMULAS = auto()
    """Any number of formulas."""
    ALGEBRA = auto()
    ALGEBRAS = auto()
    """One algebra, or several."""


class FilterSpec(NamedTuple):
    """The declaration of one filter.

    The functions from `phrase` on get the value as `read` returns it, and only if it was given.
    """

    kind: ValueKind
    help: str
    label: str
    """Its label on a form."""
    term: str = ""
    """Its key in the glossary."""
    metavar: str = ""
    """What stands for its value in `--help`."""
    example: str = ""
    choices: tuple[str, ...] = ()
    """If there are any, the only values that it takes. The first is the default."""
    read: Callable[[Any], Any] = lambda value: value
    """Checks what the user gave, and returns it in one standard form."""
    phrase: Callable[[Any, str], str] = lambda value, text: text
    """Turns the words for the algebras without this filter into the words for those with it."""
    keeps: "Callable[[Any, Algebra], bool]" = lambda value, algebra: True
    """Whether one given algebra passes. A scan does not ask: its sources hold only those."""
    test: "Callable[[Any], Callable[[System], bool]] | None" = None
    """In the place of `keeps`, makes the test that a scan asks of every algebra."""
    sentences: Callable[[Any], list[str]] = lambda value: []
    """Sentences that hold in every algebra that is kept, and so may be assumed in a proof.

    They may hold in other algebras too.
    """
    prunes: bool = False
    """Whether it narrows the generation itself, and so reaches algebras that have no ID."""

    @property
    def default(self) -> object:
        """The value of its keyword when that is left out."""
        if self.is_flag:
            return False
        if self.takes_formulas:
            return ()
        return self.choices[0] if self.choices else None

    @property
    def is_flag(self) -> bool:
        return self.kind is ValueKind.FLAG

    @property
    def takes_formulas(self) -> bool:
        return self.kind is ValueKind.FORMULAS

    @property
    def names_algebras(self) -> bool:
        """Whether its value is an algebra or, with `several`, a tuple of algebras."""
        return self.kind in (ValueKind.ALGEBRA, ValueKind.ALGEBRAS)

    @property
    def several(self) -> bool:
        """Whether it takes several algebras as well as one."""
        return self.kind is ValueKind.ALGEBRAS

    @property
    def repeatable(self) -> bool:
        """Whether every value counts when it is given more than once."""
        return self.several or self.takes_formulas


def _number_of(what: str, option: str, term: str, example: str) -> FilterSpec:
    """A filter on a number. `option` also names a property of `Algebra` and one of `axioms`."""

    def phrase(numbers: range, text: str) -> str:
        span = numbers[0] if numbers[0] == numbers[-1] else f"{numbers[0]} to {numbers[-1]}"
        link = "and" if " with " in text else "with"
        return f"{text} {link} {span} {what}"

    return FilterSpec(
        ValueKind.TEXT,
        f"Keep the algebras with this number of {what}, such as {example}.",
        label=what.capitalize(),
        term=term,
        metavar="RANGE",
        example=example,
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
    """The type of each keyword is for type checkers, and its annotation is the declaration."""

    class_: Annotated[
        str,
        FilterSpec(
            ValueKind.TEXT,
            "Take the linear IBSLs, whose components form a chain, or take all IBSLs.",
            label="Class",
            choices=("linear", "all"),
            read=lambda value: "all" if is_all(value) else "linear",
            phrase=lambda value, text: text if value == "all" else "linear algebras",
            keeps=lambda value, algebra: value == "all" or algebra.linear,
            sentences=lambda value: [axioms.LINEAR] if value == "linear" else [],
        ),
    ]
    injective: Annotated[
        bool,
        FilterSpec(
            ValueKind.FLAG,
            "Keep the algebras whose homomorphisms between components are all one-to-one.",
            label="Injective",
            term="injective",
            phrase=lambda _, text: f"injective {text}",
            keeps=lambda _, algebra: algebra.injective,
            sentences=lambda _: [axioms.INJECTIVE],
        ),
    ]
    bochvar: Annotated[
        bool,
        FilterSpec(
            ValueKind.FLAG,
            "Keep the Bochvar algebras. Formulas may then use J0, J1 and J2.",
            label="Bochvar",
            term="bochvar",
            phrase=lambda _, text: " ".join([*text.split()[:-1], "Bochvar algebras"]),
            keeps=lambda _, algebra: algebra.bochvar,
            prunes=True,
        ),
    ]
    shape: Annotated[
        ShapeLike | None,
        FilterSpec(
            ValueKind.TEXT,
            "Keep the linear algebras with these component sizes, bottom first, such as 4-8-2.",
            label="Shape",
            term="shape",
            metavar="SHAPE",
            example="4-8-2",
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
        FilterSpec(
            ValueKind.ALGEBRA,
            "Keep the algebras whose components are ordered like this semilattice.",
            label="Index lattice",
            term="lattice",
            metavar="A",
            example="4.5",
            phrase=lambda lattice, text: f"{text} over the lattice {_title(lattice)}",
            keeps=lambda lattice, algebra: lattice == algebra.lattice,
            sentences=lambda lattice: axioms.lattice(lattice.join),
            prunes=True,
        ),
    ]
    quasivariety: Annotated[
        "AlgebrasLike | None",
        FilterSpec(
            ValueKind.ALGEBRAS,
            "Keep the algebras in the quasivariety that the given algebras generate.",
            label="In the quasivariety of",
            term="quasivariety",
            metavar="A",
            example="WK",
            phrase=_in_quasivariety,
            test=_membership,
            prunes=True,
        ),
    ]
    satisfies: Annotated[
        Formulas,
        FilterSpec(
            ValueKind.FORMULAS,
            "Keep the algebras in which F holds.",
            label="These hold",
            metavar="F",
            example="x' != x",
        ),
    ]
    fails: Annotated[
        Formulas,
        FilterSpec(
            ValueKind.FORMULAS,
            "Keep the algebras in which F fails.",
            label="These fail",
            metavar="F",
            example="x v (x ^ y) = x",
        ),
    ]
    define: Annotated[
        Formulas,
        FilterSpec(
            ValueKind.FORMULAS,
            'Define a symbol for use in the formulas, as in "x * y = x ^ (x v y)".',
            label="Definitions",
            metavar="D",
            example="x * y = x ^ (x v y)",
        ),
    ]


FILTERS: dict[str, FilterSpec] = {
    name: hint.__metadata__[0] for name, hint in Filters.__annotations__.items()
}
"""The declarations, by keyword."""


class _RunSetting(NamedTuple):
    """The declaration of a keyword that is no filter."""

    default: object
    help: str


class Keywords(Filters, total=False):
    """The filters say what is asked. These four say how it is run."""

    db: Annotated[
        PathLike | None,
        _RunSetting(None, "Read stored counts and algebras from this catalogue, if it exists."),
    ]
    progress: Annotated[
        Progress,
        _RunSetting(silent, "Call this function with a label, the work done and the total work."),
    ]
    jobs: Annotated[int | None, _RunSetting(1, "Use this many cores. None uses all of them.")]
    scheduler: Annotated[str | None, _RunSetting(None, "Work on the Dask cluster at this address.")]


_DECLARED: dict[str, FilterSpec | _RunSetting] = {
    name: hint.__metadata__[0] for name, hint in Keywords.__annotations__.items()
}
DEFAULTS: dict[str, Any] = {name: declared.default for name, declared in _DECLARED.items()}


def assuming(assume: Formulas, keywords: Keywords) -> Keywords:
    """The keywords with these formulas among those to satisfy: `assume` is another word for it."""
    return {**keywords, "satisfies": [*as_list(keywords.get("satisfies", ())), *as_list(assume)]}


def _type_in_words(name: str) -> str:
    """The type of a keyword, without the names of modules and of our own aliases."""
    if name in FILTERS and FILTERS[name].choices:
        return " | ".join(map(repr, FILTERS[name].choices))
    written = inspect.formatannotation(Keywords.__annotations__[name].__origin__)
    written = re.sub(r"\w+\.|ForwardRef\('|'\)", "", written)
    written = written.replace("AlgebraLike", "Algebra | str")
    return written.replace("AlgebrasLike", "Algebra | str | Iterable[Algebra | str]")


def _described(name: str, default: object) -> str:
    """A keyword as `help` shows it."""
    # On the command line F is one formula, and the option is repeated.
    meaning = re.sub(r"\bF\b", "each of these formulas", _DECLARED[name].help)
    shown_default = getattr(default, "__name__", repr(default))
    return f"    {name}: {_type_in_words(name)} = {shown_default}\n        {meaning}"


def takes_filters(**defaults: object) -> Callable[[F], F]:
    """Spell out `**filters` for `help` and for editors. `defaults` changes only what is shown."""

    def spelled_out(function: F) -> F:
        signature = inspect.signature(function)
        *own, _ = signature.parameters.values()
        shared = [
            inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=default)
            for name, default in (DEFAULTS | defaults).items()
        ]
        vars(function)["__signature__"] = signature.replace(parameters=[*own, *shared])
        keywords = "\n".join(_described(keyword.name, keyword.default) for keyword in shared)
        function.__doc__ = f"{inspect.getdoc(function)}\n\nKeywords:\n{keywords}"
        return function

    return spelled_out
