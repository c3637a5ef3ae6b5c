"""Which further symbols of a file, or of a Bochvar algebra, stay with an algebra."""

from collections.abc import Sequence

from catalogue.errors import InputError, quoted
from catalogue.ibsl.added import Added, Symbol
from catalogue.ibsl.bochvar import external_operations, is_bochvar
from catalogue.ibsl.names import Roles
from catalogue.workbench.core import Core


def kept(core: Core, roles: Roles, offered: Sequence[Added] = ()) -> Core:
    """The algebra with the symbols that are to be kept. `offered` are those of its file."""
    if not roles.keep:
        return core
    known = {each.symbol.name: each for each in (*core.labelling.added, *offered)}
    names = list(known) if roles.keep is True else roles.keep
    if set(names) - set(known) and is_bochvar(core.system):
        for name, row in external_operations(core.system).items():
            known.setdefault(name, Added(Symbol(name, 1), core.labelling.unary(row)))
    for name in names:
        if name not in known:
            cause = (
                "it is no Bochvar algebra"
                if name in ("J0", "J1", "J2")
                else f"it has {', '.join(known) or 'no further symbol'}"
            )
            raise InputError(f"cannot keep {quoted(name)} of {core.title}: {cause}")
        if (arity := known[name].symbol.arity) > 2:
            raise InputError(
                f"cannot keep {quoted(name)}: it has {arity} arguments, and the limit is two"
            )
    chosen = {*names, *[each.symbol.name for each in core.labelling.added]}
    return core.expanded(tuple(sorted(known[name] for name in chosen)))
