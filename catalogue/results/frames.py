"""The adapter between results and pandas.

`DataFrame(results)` makes a list of whatever it is given, so only the members can name the
columns. pandas knows two kinds of member that do. It asks a named tuple for its `_fields`, and
it calls `dataclasses.asdict` on a dataclass. It has no hook for any other class. A result must not
pass for a tuple, since an algebra is no list. So it has to pass for a dataclass.

A dataclass whose row is its fields needs nothing from here. Every other class of results is
decorated with `row_for_asdict`. What `DataFrame(results)` and `asdict(result)` give is released
behaviour.
"""

from dataclasses import InitVar, field, make_dataclass
from typing import Any, TypeVar

from catalogue.results.base import Result, columns_of

ResultClass = TypeVar("ResultClass", bound=type[Result])


def row_for_asdict(kind: ResultClass) -> ResultClass:
    """Make `dataclasses.asdict` give the row of a result, as `as_row` does.

    `asdict` reads the attributes that the class lists in `__dataclass_fields__`, so that list is
    replaced by one of the columns. If the class is a dataclass, its methods are made by then, and
    stay as they are. Only `dataclasses.replace` reads the list again, and two rules keep it right:

    - A column that is no field has `init=False`, so `replace` does not pass it to the class.
    - A field that is no column becomes an `InitVar`, which `replace` passes on and `asdict` omits.
    """
    columns = columns_of(kind)
    own_fields = vars(kind).get("__dataclass_fields__", {})
    listed: list[Any] = [
        (name, Any, field(init=name in own_fields, repr=False)) for name in columns
    ]
    listed += [(name, InitVar, field(default=None)) for name in own_fields if name not in columns]
    # With a docstring and no methods to generate, this costs next to nothing at start-up.
    pattern = make_dataclass(
        "Row", listed, namespace={"__doc__": "A row."}, init=False, repr=False, eq=False
    )
    for name in ("__dataclass_fields__", "__dataclass_params__"):
        setattr(kind, name, getattr(pattern, name))
    return kind


class JsonCell:
    """An object that has no row, and that pandas can write as JSON from a cell of a frame.

    pandas asks an object that it does not know for `toDict`. Without that method it goes through
    all the object's attributes, and theirs in turn, which for an algebra never ends.
    """

    def toDict(self) -> dict[str, Any]:
        """Return the printed form in a dictionary. pandas calls this method when it writes JSON.

        >>> draw("WK").toDict()
        {'value': "Picture(format='svg')"}
        """
        return {"value": repr(self)}
