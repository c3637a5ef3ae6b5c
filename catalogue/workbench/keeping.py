"""Which further symbols of a file, or of a Bochvar algebra, stay with an algebra.

A file may have more than the operations of an IBSL. They are ignored unless the user asks to keep
them, and the algebra is then an expansion. J0, J1 and J2 can be kept of any Bochvar algebra.
"""

from collections.abc import Sequence

from catalogue.errors import InputError, quoted
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.bochvar import external_operations, is_bochvar
from catalogue.ibsl.names import Roles
from catalogue.workbench.core import Core

_MOST_ARGUMENTS = 2


def external_tables(core: Core) -> dict[str, Added]:
    """J0, J1 and J2 in the algebra's own numbering, if it has them."""
    if not is_bochvar(core.system):
        return {}
    return {
        name: Added(Symbol(name, 1), core.labelling.unary(row))
        for name, row in external_operations(core.system).items()
    }


def _check_can_be_kept(name: str, available: dict[str, Added], core: Core) -> None:
    if name not in available:
        if name in ("J0", "J1", "J2"):
            cause = "it is no Bochvar algebra"
        else:
            cause = f"it has {', '.join(available) or 'no further symbol'}"
        raise InputError(f"cannot keep {quoted(name)} of {core.title}: {cause}")
    arity = available[name].symbol.arity
    if arity > _MOST_ARGUMENTS:
        raise InputError(
            f"cannot keep {quoted(name)}: it has {arity} arguments, and the limit is two"
        )


def kept(core: Core, roles: Roles, offered: Sequence[Added] = ()) -> Core:
    """The algebra with the symbols that it has, and those that `roles.keep` asks for.

    `offered` are the further tables of its file. They go before a J of the same name.
    """
    if not roles.keep:
        return core
    available = {table.symbol.name: table for table in (*core.labelling.added, *offered)}
    wanted = list(available) if roles.keep is True else roles.keep
    if any(name not in available for name in wanted):
        for name, table in external_tables(core).items():
            available.setdefault(name, table)
    for name in wanted:
        _check_can_be_kept(name, available, core)
    names = {*wanted, *[table.symbol.name for table in core.labelling.added]}
    return core.expanded(tuple(sorted(available[name] for name in names)))
