"""An algebra as the package `answers` takes it, which knows nothing of `Algebra`."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from catalogue.answers.exhibits import AnyExhibit, Exhibit, TablesExhibit
from catalogue.ibsl.labelling import shown_name
from catalogue.ibsl.system import System
from catalogue.workbench.core import HasCore, core_of
from catalogue.workbench.elements import ElementLike
from catalogue.workbench.familiar import familiar_name, what_it_is

if TYPE_CHECKING:
    from catalogue.workbench.carriers import AnyAlgebra

# To name or describe a larger algebra we would have to factor it, which would hold up the answer.
_DESCRIBED_SIZE = 512
# Up to here, the form is found at once.
_QUICK_FORM_SIZE = 64


def exhibit_of(algebra: HasCore) -> Exhibit:
    core = core_of(algebra)
    size, plain = core.system.size, core.expanded(())
    is_described = size <= _DESCRIBED_SIZE
    familiar = familiar_name(plain) if is_described else None
    needs_form = not (core.id or familiar) and (core.listed or size <= _QUICK_FORM_SIZE)
    return Exhibit(
        core.labelling,
        core.id,
        form=core.form if needs_form else None,
        familiar=familiar,
        description=what_it_is(plain, familiar) if is_described else "",
    )


def any_exhibit_of(algebra: "AnyAlgebra") -> AnyExhibit:
    """That of an IBSL, or of tables that are none."""
    from catalogue.workbench.carriers import HasCarrier, carrier_of  # It loads NumPy.

    if not isinstance(algebra, HasCarrier):
        return exhibit_of(algebra)
    carrier = carrier_of(algebra)
    assert not isinstance(carrier.system, System)
    elements = [shown_name(label) for label in carrier.labels]
    return TablesExhibit(algebra.title, carrier.system, carrier.added, elements)


def inner_values(algebra: "AnyAlgebra", values: Mapping[str, ElementLike]) -> dict[str, int]:
    """The values of some variables, as the evaluator numbers them."""
    from catalogue.workbench.carriers import carrier_of  # It loads NumPy.

    carrier = carrier_of(algebra)
    return {name: carrier.inward[carrier.place_of(value)] for name, value in values.items()}
