"""The filters that counting, listing, sampling and searching share, as keyword arguments."""

import inspect
from collections.abc import Callable
from typing import Any, TypedDict, TypeVar

from catalogue.files import PathLike
from catalogue.progress import Progress
from catalogue.sets.selection import Selection
from catalogue.text.arguments import Formulas, ShapeLike, Sizes
from catalogue.workbench.algebra import AlgebraLike

F = TypeVar("F", bound=Callable[..., Any])


class Filters(TypedDict, total=False):
    """For a type checker, the arguments of `Selection.of`."""

    class_: str
    injective: bool
    shape: ShapeLike | None
    satisfies: Formulas
    fails: Formulas
    db: PathLike | None
    progress: Progress
    define: Formulas
    components: Sizes | None
    trivial: Sizes | None
    lattice: AlgebraLike | None
    bochvar: bool
    jobs: int | None
    scheduler: str | None


def takes_filters(function: F) -> F:
    """Spell out `**filters` for `help` and for editors."""
    signature = inspect.signature(function)
    *own, _ = signature.parameters.values()
    shared = [
        each
        for each in inspect.signature(Selection.of).parameters.values()
        if each.kind is each.KEYWORD_ONLY
    ]
    vars(function)["__signature__"] = signature.replace(parameters=[*own, *shared])
    return function
