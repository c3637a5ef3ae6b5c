"""An algebra as the package `answers` takes it, which knows nothing of `Algebra`."""

from collections.abc import Mapping

from catalogue.answers.exhibits import Exhibit
from catalogue.workbench.core import HasCore, core_of, labelling_of
from catalogue.workbench.elements import Element
from catalogue.workbench.familiar import familiar_name, what_it_is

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


def inner_values(algebra: HasCore, values: Mapping[str, Element]) -> dict[str, int]:
    """The values of some variables, as elements of the Płonka sum."""
    inward = labelling_of(algebra).inward
    return {variable: inward[element.number] for variable, element in values.items()}
