"""The filters that counting, listing, sampling and searching share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from catalogue.api.algebra import Algebra
from catalogue.api.arguments import Formulas, ShapeLike, as_list, is_all, parse_shape
from catalogue.api.families import AllOfSize, Family, OfShape, OfSize
from catalogue.errors import InputError, LimitError
from catalogue.limits import EVALUATION_STEPS
from catalogue.linear.shapes import Shape, sizes_text
from catalogue.progress import Progress
from catalogue.store.files import PathLike, resolve_path

if TYPE_CHECKING:
    from catalogue.logic.conditions import Conditions


@dataclass(frozen=True)
class Selection:
    all: bool
    injective: bool
    shape: Shape | None
    conditions: "Conditions | None"
    path: Path
    narrowed: bool
    """Whether a shape has narrowed the class `all` to linear algebras."""

    @classmethod
    def of(
        cls,
        class_: str,
        injective: bool,
        shape: ShapeLike | None,
        satisfies: Formulas,
        fails: Formulas,
        db: PathLike | None,
    ) -> "Selection":
        holding, failing = as_list(satisfies), as_list(fails)
        conditions = None
        if holding or failing:
            from catalogue.logic.conditions import Conditions

            conditions = Conditions.parse(holding, failing)
        narrowed = is_all(class_) and shape is not None
        every = is_all(class_) and not narrowed
        parsed = None if shape is None else parse_shape(shape)
        return cls(every, injective, parsed, conditions, resolve_path(db), narrowed)

    @property
    def notes(self) -> tuple[str, ...]:
        shape = ("only a linear algebra has a shape, so the non-linear ones are left out",)
        return shape * self.narrowed + (self.conditions.notes if self.conditions else ())

    @property
    def evaluates(self) -> bool:
        """Whether algebras have to be tried one by one."""
        return self.conditions is not None and bool(self.conditions.sentences)

    @property
    def impossible(self) -> str | None:
        return self.conditions.impossible if self.conditions else None

    def describe(self) -> str:
        words = ("injective " * self.injective) + ("IBSLs" if self.all else "linear algebras")
        return f"the {words}" + (f" of shape {sizes_text(self.shape)}" if self.shape else "")

    def check_shape(self, sizes: range) -> None:
        if self.shape and sum(self.shape) not in sizes:
            raise InputError(
                f"the shape {sizes_text(self.shape)} has size {sum(self.shape)}: ask for that size"
            )

    def family(self, n: int) -> Family:
        if self.shape:
            return OfShape(n, self.shape, self.injective)
        return AllOfSize(n, self.injective, self.path) if self.all else OfSize(n, self.injective)

    def admits(self, algebra: Algebra) -> bool:
        return (
            (self.all or algebra.linear)
            and (algebra.injective or not self.injective)
            and self.shape in (None, algebra.sizes)
            and (self.conditions is None or self.conditions.match(algebra._system))
        )

    def cost(self, n: int) -> int:
        """The most steps that trying every algebra of a size can take."""
        if not self.conditions or not self.evaluates or self.impossible:
            return 0
        return self.family(n).count * self.conditions.cost(n)

    def out_of_reach(self, n: int, first: int) -> LimitError:
        cure = f"stop at size {n - 1}" if n > first else "take a smaller size"
        return LimitError(
            f"this is out of reach: by size {n} the formulas can take more than the limit of "
            f"{EVALUATION_STEPS:.0e} steps. Use fewer variables, or {cure}"
        )

    def check_reach(self, sizes: Sequence[int]) -> int:
        """Refuse now what would be incomplete or endless. Returns the cost."""
        if self.all:
            self.family(sizes[-1])
        total = 0
        for n in sizes:
            if (total := total + self.cost(n)) > EVALUATION_STEPS:
                raise self.out_of_reach(n, sizes[0])
        return total

    def matches(self, n: int, progress: Progress, done: int, total: int) -> Iterator[Algebra]:
        """The matching algebras of a size. `done` of `total` steps came before this size."""
        if not self.conditions or not self.evaluates:
            yield from self.family(n)
        elif not self.impossible:
            steps, label = self.conditions.cost(n), f"trying size {n}"
            for algebra in self.family(n):
                if self.conditions.match(algebra._system):
                    yield algebra
                progress(label, done := done + steps, total)
