"""What the filters ask for, and the parts of each size that hold it."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from catalogue.errors import InputError, LimitError, NotBuiltError
from catalogue.files import PathLike, resolve_path
from catalogue.generation import families
from catalogue.ibsl.bochvar import system_of_family
from catalogue.ibsl.names import Roles
from catalogue.ids import checkpoints, index
from catalogue.limits import (
    COUNT_SIZE,
    FEW_COMPONENTS,
    GENERATED_ALGEBRAS,
    GENERATED_SIZE,
    INDEXED_SIZE,
    NARROWED_SIZE,
    NON_LINEAR_SIZE,
    check_size,
)
from catalogue.linear.narrowed import Narrowed, OfShape
from catalogue.linear.ranking import ranking
from catalogue.linear.shapes import Shape, sizes_text
from catalogue.progress import Progress, silent
from catalogue.sets.sources import Generated, Indexed, Linear, Listed, Part, Stored
from catalogue.store.reading.counts import complete_sizes
from catalogue.text.arguments import Formulas, ShapeLike, Sizes, is_all, parse_numbers, parse_shape
from catalogue.text.spelling import as_list
from catalogue.workbench.algebra import Algebra, AlgebraLike, named
from catalogue.workbench.core import labelling_of, represented, title_of
from catalogue.workers.executors import check_workers

if TYPE_CHECKING:
    from catalogue.logic.conditions import Conditions

ANY = range(COUNT_SIZE + 2)
# Up to this size, trying the stored rows is as quick as making the algebras again.
_READ_SIZE = 9
_NARROWER = "narrow the class with --components, --trivial, --lattice or --bochvar"


def _span(numbers: range) -> str:
    return str(numbers[0]) if len(numbers) == 1 else f"{numbers[0]} to {numbers[-1]}"


@dataclass(frozen=True)
class Selection:
    all: bool
    injective: bool
    shape: Shape | None
    components: range
    trivial: range
    lattice: Algebra | None
    bochvar: bool
    conditions: "Conditions | None"
    notes: tuple[str, ...]
    path: Path
    progress: Progress
    jobs: int | None
    scheduler: str | None

    @classmethod
    def of(
        cls,
        problem: str | None = None,
        /,
        *,
        class_: str = "linear",
        injective: bool = False,
        shape: ShapeLike | None = None,
        satisfies: Formulas = (),
        fails: Formulas = (),
        db: PathLike | None = None,
        progress: Progress = silent,
        define: Formulas = (),
        components: Sizes | None = None,
        trivial: Sizes | None = None,
        lattice: AlgebraLike | None = None,
        bochvar: bool = False,
        jobs: int | None = 1,
        scheduler: str | None = None,
    ) -> "Selection":
        """`problem` is the text of an input file for Mace4."""
        check_workers(jobs, scheduler)
        texts, conditions = list(map(as_list, (satisfies, fails, define))), None
        notes: list[str] = []
        if any(texts) or problem is not None:
            from catalogue.logic.conditions import Conditions

            conditions = Conditions.parse(texts[0], texts[1], texts[2], bochvar, problem)
            notes += conditions.notes
        semilattice = None if lattice is None else named(lattice, db, Roles()).representative
        if semilattice and not semilattice.semilattice:
            raise InputError(
                f"--lattice takes a semilattice, and {title_of(semilattice)} is none: its own "
                f"index lattice is {title_of(semilattice.lattice)}"
            )
        if is_all(class_) and shape is not None:
            notes.insert(
                0, "only a linear algebra has a shape, so the non-linear ones are left out"
            )
        elif not is_all(class_) and semilattice and not semilattice.linear:
            notes.insert(
                0, "this lattice is no chain, so no linear algebra has it: add --class all"
            )
        elif not is_all(class_) and bochvar:
            notes.insert(0, "these are the linear Bochvar algebras: add --class all for the others")
        return cls(
            all=is_all(class_) and shape is None,
            injective=injective,
            shape=None if shape is None else parse_shape(shape),
            components=ANY if components is None else parse_numbers(components, "--components"),
            trivial=ANY if trivial is None else parse_numbers(trivial, "--trivial"),
            lattice=semilattice,
            bochvar=bochvar,
            conditions=conditions if texts[0] or texts[1] or problem is not None else None,
            notes=tuple(notes),
            path=resolve_path(db),
            progress=progress,
            jobs=jobs,
            scheduler=scheduler,
        )

    @property
    def prunes(self) -> bool:
        """Whether a filter narrows the generation itself."""
        return (self.components, self.trivial) != (ANY, ANY) or bool(self.lattice) or self.bochvar

    @property
    def evaluates(self) -> bool:
        """Whether algebras have to be tried one by one."""
        return self.conditions is not None and bool(self.conditions.sentences)

    @property
    def impossible(self) -> str | None:
        return self.conditions.impossible if self.conditions else None

    def describe(self) -> str:
        noun = "Bochvar algebras" if self.bochvar else "IBSLs" if self.all else "algebras"
        words = ["the", *["injective"] * self.injective, *["linear"] * (not self.all), noun]
        if self.shape:
            words.append(f"of shape {sizes_text(self.shape)}")
        numbers = {"components": self.components, "trivial components": self.trivial}
        if limited := [f"{_span(each)} {what}" for what, each in numbers.items() if each != ANY]:
            words.append(f"with {' and '.join(limited)}")
        if self.lattice:
            words.append(f"over the lattice {title_of(self.lattice)}")
        return " ".join(words)

    def check_shape(self, sizes: range) -> None:
        if self.shape and sum(self.shape) not in sizes:
            raise InputError(
                f"the shape {sizes_text(self.shape)} has size {sum(self.shape)}: ask for that size"
            )

    def _fits(self, algebra: Algebra) -> bool:
        return (
            (self.all or algebra.linear)
            and (algebra.injective or not self.injective)
            and (self.shape is None or self.shape == algebra.sizes)
            and algebra.components in self.components
            and algebra.trivial in self.trivial
            and (self.lattice is None or self.lattice == algebra.lattice)
            and (not self.bochvar or algebra.bochvar)
        )

    def admits(self, algebra: Algebra) -> bool:
        system = labelling_of(algebra).system
        return self._fits(algebra) and (self.conditions is None or self.conditions.match(system))

    @property
    def _components(self) -> range:
        if self.lattice is None:
            return self.components
        return range(self.lattice.n, self.lattice.n + (self.lattice.n in self.components))

    def _linear(self, n: int) -> list[Part]:
        if self.lattice and not self.lattice.linear:
            return []
        if shape := self.shape:
            fits = (
                sum(shape) == n
                and len(shape) in self._components
                and shape.count(1) in self.trivial
            )
            return [Linear(n, OfShape(shape, self.injective))] if fits else []
        if not self.prunes:
            return [Linear(n, ranking(n, self.injective))]
        check_size(n, NARROWED_SIZE, "narrowing the linear algebras")
        return [Linear(n, Narrowed(n, self.injective, self._components, self.trivial))]

    def _bochvar(self, n: int) -> Part:
        if self.all:
            check_size(n, GENERATED_SIZE, "listing all Bochvar algebras")
        sets = families.families(n) if self.all else [families.chain(n)]
        found = [Algebra(represented(system_of_family(each))) for each in sets]
        systems = [labelling_of(each).system for each in found if self._fits(each)]
        return Listed(sorted(systems, key=lambda each: (not each.linear, each.precedence)))

    def _block(self, n: int, k: int) -> Part | None:
        """The non-linear algebras with k components."""
        possible = [
            t
            for t in range(min(k, n) + 1)
            if (n - t) % 2 == 0 and (n - t).bit_count() <= k - t <= (n - t) // 2
        ]
        possible = [t for t in possible if t in (0, n) or not self.injective]
        if not (trivial := [t for t in possible if t in self.trivial]):
            return None
        if trivial == possible and not self.lattice and k <= checkpoints.most_components(n):
            return Indexed(index.blocks(n)[k], self.injective)
        check_size(n, GENERATED_SIZE, "generating non-linear algebras")
        code = labelling_of(self.lattice).system.below if self.lattice else None
        part = Generated(n, k, range(trivial[0], trivial[-1] + 1), code, self.injective)
        if k > NON_LINEAR_SIZE or (n > INDEXED_SIZE and part.weight > GENERATED_ALGEBRAS):
            raise LimitError(
                f"the algebras of size {n} with {k} components are past the limit of "
                f"{GENERATED_ALGEBRAS:,} that are generated on the spot: take a smaller size, or "
                "fewer components or trivial ones"
            )
        return part

    @cached_property
    def stored_sizes(self) -> set[int]:
        """The sizes up to which the user's catalogue has every algebra."""
        stored = (
            complete_sizes(self.path, "all_algebras") if self.all and not self.prunes else set()
        )
        return {n for n in stored if stored.issuperset(range(1, n))}

    def _stored(self, n: int) -> Part:
        try:
            return Stored(self.path, n, self.injective)
        except (LimitError, NotBuiltError) as error:
            raise type(error)(
                f"{error}. With no build, all IBSLs are there up to size {INDEXED_SIZE}, and those "
                f"with up to {FEW_COMPONENTS} components further: {_NARROWER}"
            ) from None

    def parts(self, n: int) -> list[Part]:
        """The algebras of a size that pass every filter but the formulas."""
        if self.bochvar:
            return [self._bochvar(n)]
        if not self.all or n < checkpoints.SMALLEST or (self.lattice and self.lattice.linear):
            return self._linear(n)
        read = n in self.stored_sizes and (n <= _READ_SIZE or not self.evaluates)
        if read or (n > INDEXED_SIZE and not self.prunes):
            blocks: list[Part | None] = [self._stored(n)]
        else:
            blocks = [
                self._block(n, k)
                for k in range(checkpoints.SMALLEST, n + 1)
                if k in self._components
            ]
        return [*self._linear(n), *filter(None, blocks)]
