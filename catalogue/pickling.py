"""How the public classes are pickled, so that every later release can load them.

A pickle names only public classes, each as `catalogue.X`, and holds only stable values: Python's
own, and other public objects. So nothing in it depends on where the code lives.

A class whose attributes are all public needs only the decorator `public`. Any other class also
defines `__getstate__`, whose keys are then a stored format: they keep their meaning for ever, and
none begins with an underscore.
"""

from typing import Any, TypeVar

AnyClass = TypeVar("AnyClass", bound=type)
State = dict[str, Any]
"""What a pickle keeps of an object."""


def public(kind: AnyClass) -> AnyClass:
    """Make a class known to pickles, and to tracebacks, as `catalogue.X`."""
    kind.__module__ = "catalogue"
    return kind


def attached_to(value: object) -> State:
    """The public attributes that were set on an object, as opposed to computed by its class."""
    kind = type(value)
    return {
        name: attribute
        for name, attribute in vars(value).items()
        if not name.startswith("_") and not hasattr(kind, name)
    }


def current_state(kind: type, state: State) -> State:
    """The state in a pickle, in the form that `kind.__getstate__` gives today.

    Releases 1.0.0 to 1.2.0 wrote the private attributes themselves, which tells their states apart.
    """
    if not any(name.startswith("_") for name in state):
        return state
    from catalogue.old_pickles import UPGRADES  # Few programs ever need it.

    return UPGRADES[kind.__name__](state)
