"""A system as one line of text, which is safe in a shell and in an address.

After `ibsl_` come the sizes. Unless the lattice is a chain, `_c` has the lower covers of each
component but the bottom. If there are maps, `_m` has each as a string of digits.
"""

import re

from catalogue.errors import InputError, quoted
from catalogue.ibsl.checking import checked_system
from catalogue.ibsl.system import System

PREFIX = "ibsl_"
_NUMBERS = r"[0-9]{1,4}(?:-[0-9]{1,4})*"
_FORM = re.compile(
    rf"{PREFIX}({_NUMBERS})(?:_c([0-9]{{1,4}}(?:[-.][0-9]{{1,4}})*))?(?:_m([0-9]+(?:-[0-9]+)*))?"
)


def form_of(system: System) -> str:
    text = PREFIX + "-".join(map(str, system.sizes))
    if not system.linear:
        text += "_c" + "-".join([".".join(map(str, lowers)) for lowers in system.covers[1:]])
    # Below another component there is room for ten atoms at most, so a parent is one digit.
    maps = "-".join(["".join(map(str, parents)) for parents in system.maps])
    return f"{text}_m{maps}" if maps else text


def system_of_form(text: str) -> System:
    if not (found := _FORM.fullmatch(text)):
        raise InputError(f"{quoted(text)} is not a form, such as ibsl_4-8-2_m001-0")
    sizes, covers, maps = (group.split("-") if group else [] for group in found.groups())
    lowers = [[], *[list(map(int, lower.split("."))) for lower in covers]] if covers else None
    return checked_system(
        list(map(int, sizes)), lowers, [list(map(int, digits)) for digits in maps]
    )
