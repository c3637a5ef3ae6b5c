"""Algebras that are not IBSLs, such as strong Kleene's: `TableAlgebra` and `any_algebra`.

Such an algebra has no ID and no Płonka sum, so it cannot be an `Algebra`. It has only the methods
that evaluate formulas. `formats/as_given.py` says which of its tables is which operation, and
`semantics/given_tables.py` which formulas have a meaning in it.
"""

import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from catalogue.arguments.sizes import Formulas
from catalogue.errors import InputError, quoted
from catalogue.files import PathLike
from catalogue.formats.as_given import as_given
from catalogue.formats.model import Model, Operation
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.labelling import Label, shown_name
from catalogue.ibsl.names import Roles
from catalogue.ibsl.tables import Row, Table
from catalogue.pickling import public
from catalogue.progress import Progress, silent, within
from catalogue.semantics.given_tables import GivenTables
from catalogue.syntax.spellings import IMPLIES
from catalogue.syntax.vocabulary import SIGNATURE
from catalogue.tex.symbols import characters_of_commands
from catalogue.workbench import sentences
from catalogue.workbench.algebra import Algebra, AlgebraLike, algebra_of, named
from catalogue.workbench.carriers import Carrier, HasCarrier
from catalogue.workbench.elements import ElementLike, Elements, names_in_groups, no_such_element
from catalogue.workbench.entailment import Entailment, entailment_of
from catalogue.workbench.naming import checked_names, source_of_tables, split_names
from catalogue.workbench.recognising import NotAnIbsl, name_of_role, only_model, recognise

_MOST_ARGUMENTS = 2


@public
@dataclass(frozen=True, repr=False)
class TableAlgebra(HasCarrier):
    """A finite algebra that is not an IBSL, as `any_algebra` returns it.

    >>> any_algebra({"join": [[0, 0], [1, 1]], "neg": [1, 0]})
    <TableAlgebra of 2 elements, with join, neg>

    Such an algebra has no ID, but you can evaluate formulas in it. Each symbol means just its own
    table, and no operation is derived from the others. A formula that needs a missing operation
    raises `InputError`. The tables give each element by its position in `names`.
    """

    title: str
    """What answers call the algebra. This is the name of its file, if it came from a file."""
    names: tuple[Label, ...]
    """The names of the elements, in the order in which the tables list them."""
    join: Table | None
    """The table of the join, or None if there is no such table."""
    meet: Table | None
    """The table of the meet, or None if there is no such table."""
    neg: Row | None
    """The table of the negation, or None if there is no such table."""
    zero: int | None
    """The constant 0, or None if it was not given."""
    one: int | None
    """The constant 1, or None if it was not given."""
    operations: dict[str, Any]
    """The other tables, by the names that formulas use. A relation's table has True and False."""
    notes: tuple[str, ...]
    """Sentences that say why the algebra is not an IBSL."""

    def check(
        self,
        sentence: str,
        *,
        define: Formulas = (),
        seconds: float | None = None,
        progress: Progress = silent,
    ) -> sentences.Check:
        """Decide whether a first-order sentence holds in this algebra, and return a `Check`.

        >>> any_algebra({"join": [[0, 0], [1, 1]]}).check("x v y = y v x").witness
        {'x': 0, 'y': 1}

        The arguments and the errors are those of `Algebra.check`.
        """
        return sentences.check(self, sentence, define, within(seconds, progress))

    def check_file(
        self,
        file: PathLike | BinaryIO,
        *,
        define: Formulas = (),
        seconds: float | None = None,
        progress: Progress = silent,
    ) -> list[sentences.Check]:
        """Check each sentence of a file in this algebra, and return a `Check` for each.

        >>> from io import BytesIO
        >>> any_algebra({"join": [[0, 0], [1, 1]]}).check_file(BytesIO(b"x v y = x"))[0].holds
        True

        The arguments and the errors are those of `Algebra.check_file`.
        """
        return sentences.check_file(self, file, define, within(seconds, progress))

    def evaluate(
        self, term: str, at: Mapping[str, ElementLike] | None = None, *, define: Formulas = ()
    ) -> sentences.Evaluation:
        """Return the table of the values of a term, as an `Evaluation`.

        >>> list(any_algebra({"neg": [1, 2, 0]}).evaluate("x''"))
        [(0, 2), (1, 0), (2, 1)]

        The arguments and the errors are those of `Algebra.evaluate`.
        """
        return sentences.Evaluation(self, term, at or {}, define)

    def entails(
        self,
        premises: Formulas,
        conclusion: str,
        *,
        designated: Elements | None = None,
        define: Formulas = (),
        seconds: float | None = None,
        progress: Progress = silent,
    ) -> Entailment:
        """Decide consequence in a logical matrix on this algebra, and return an `Entailment`.

        >>> any_algebra({"neg": [1, 2, 0]}).entails("p", "--p", designated=[1]).countermodel
        {'p': '1'}

        The arguments are those of `Algebra.entails`. No elements are designated by default, so
        leaving out `designated` raises `InputError`.
        """
        if designated is None:
            raise InputError(
                "these tables are not an IBSL, so no elements are designated by default: choose "
                f"among {', '.join(map(str, self.names[:12]))} with --designated"
            )
        progress = within(seconds, progress)
        decision, logic = sentences.decide_in(
            self, self.title, premises, conclusion, designated, define, progress
        )
        return entailment_of(decision, logic, self)

    def _places(self) -> dict[str, int]:
        """An element without a name goes by its number, and also by e1 and so on."""
        shown = {shown_name(name): place for place, name in enumerate(self.names)}
        return shown | {str(name): place for place, name in enumerate(self.names)}

    def _place_of(self, name: ElementLike) -> int:
        place = self._places().get(str(name))
        if place is None:
            raise no_such_element(name, list(map(shown_name, self.names)))
        return place

    def _read_places(self, given: Elements | ElementLike) -> list[int]:
        if isinstance(given, str):
            given = [name for group in names_in_groups(given, self._places()) for name in group]
        elif not isinstance(given, Iterable):
            given = [given]
        return list(map(self._place_of, given))

    def _carrier(self) -> Carrier:
        size = len(self.names)
        return Carrier(
            system=GivenTables(size, self.join, self.meet, self.neg, self.zero, self.one),
            added=[_flattened(name, table) for name, table in self.operations.items()],
            bochvar=False,
            labels=self.names,
            inward=range(size),
            values=self.names,
            place_of=self._place_of,
            read_places=self._read_places,
            notes=self.notes,
        )

    def __repr__(self) -> str:
        roles = [
            role for role in ("join", "meet", "neg", "zero", "one") if vars(self)[role] is not None
        ]
        symbols = ", ".join([*roles, *self.operations])
        return f"<TableAlgebra of {len(self.names)} elements, with {symbols}>"


def _flattened(name: str, table: Any) -> Added:
    array = np.array(table)
    symbol = Symbol(name, array.ndim, relation=array.dtype == np.bool_)
    return Added(symbol, tuple(array.astype(int).ravel().tolist()))


def _as_sign(name: str) -> str:
    """A command of LaTeX becomes its sign, as it does in a formula. An index stays."""
    command, underscore, index = name.partition("_")
    return characters_of_commands().get(command, command) + underscore + index


def _further_tables(model: Model, operations: list[Operation]) -> dict[str, Any]:
    """Those that a formula can name. The one table of an arrow also answers to `->`."""
    if model.unmarked:  # This style does not say whether a table of 0 and 1 is a relation.
        operations = [operation for operation in operations if not set(operation.values) <= {0, 1}]
    tables = {}
    for is_relation, of_kind in ((False, operations), (True, model.relations)):
        for written, arity, values in of_kind:
            name = _as_sign(written)
            if arity <= _MOST_ARGUMENTS and (name, arity) not in SIGNATURE:
                table = Added(Symbol(name, arity, is_relation), tuple(values))
                tables[name] = table.nested(range(model.size))
    binary = [_as_sign(operation.name) for operation in operations if operation.arity == 2]
    arrows = [name for name in binary if name.partition("_")[0] in IMPLIES.signs]
    if len(arrows) == 1:
        tables["->"] = tables[arrows[0]]
    return tables


def _as_table_algebra(model: Model, title: str, why: NotAnIbsl, roles: Roles) -> TableAlgebra:
    user_names = {role: name_of_role(model, roles, role) for role in ("join", "meet", "neg")}
    join, meet, neg, zero, one, further = as_given(model, user_names)
    names = model.names or tuple(range(model.size))
    if roles.names:
        names = checked_names(split_names(roles.names), model.size)
    operations = _further_tables(model, further)
    for name in () if roles.keep is True else roles.keep or ():
        if name not in operations:
            raise InputError(f"cannot keep {quoted(name)}: these tables have no such operation")
    # Without a join and a negation, the axiom that failed was tried on tables that were guessed.
    if join and neg:
        reason = why.note.removeprefix("not an IBSL: ")
    else:
        reason = f"they have no table that is named as the {'negation' if join else 'join'}"
    note = f"These tables are not an IBSL: {reason}. They are used exactly as they are given."
    return TableAlgebra(title, names, join, meet, neg, zero, one, operations, (note,))


def any_named(item: AlgebraLike, db: PathLike | None, roles: Roles) -> Algebra | TableAlgebra:
    """`any_algebra`, with its options as one value."""
    source = None if isinstance(item, Algebra) else source_of_tables(item)
    if source is None:
        return named(item, db, roles)
    found: Algebra | TableAlgebra
    with only_model(source) as (model, file):
        notes_on_reading = len(model.notes)
        core = recognise(model, None if db is None else Path(db), roles)
        if isinstance(core, NotAnIbsl):
            del model.notes[notes_on_reading:]  # The later ones are about the attempt at an IBSL.
            found = _as_table_algebra(model, file or "the tables", core, roles)
        else:
            found = named(algebra_of(core.representative if model.system else core), db, roles)
    for note in dict.fromkeys(model.notes):
        warnings.warn(f"{file}: {note}" if file else note, stacklevel=1)
    return found


def any_algebra(
    id: AlgebraLike,
    *,
    db: PathLike | None = None,
    join: str | None = None,
    neg: str | None = None,
    meet: str | None = None,
    keep: str | Iterable[str] | bool = (),
    names: str | Iterable[str] = (),
) -> Algebra | TableAlgebra:
    """Return an algebra as `algebra` does, but also accept tables that are not those of an IBSL.

    >>> strong = any_algebra({"join": [[0, 1, 2], [1, 1, 2], [2, 2, 2]], "neg": [2, 1, 0]})
    >>> strong.entails([], "p | -p", designated=[2]).countermodel
    {'p': '1'}

    The example shows that excluded middle fails in strong Kleene logic. The arguments are those of
    `algebra`. The result is an `Algebra` for an IBSL, and a `TableAlgebra` for other tables. Both
    have the methods `check`, `check_file`, `evaluate` and `entails`.
    """
    return any_named(id, db, Roles.of(join=join, neg=neg, meet=meet, keep=keep, names=names))
