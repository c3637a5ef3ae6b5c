"""IDs, sizes, shapes and classes as people write them."""

import re
from collections.abc import Iterable, Sequence

from catalogue.errors import InputError, LimitError, quoted
from catalogue.limits import ALGEBRA_SIZE, COUNT_SIZE, check_size
from catalogue.linear.shapes import Shape
from catalogue.spelling import plain

Formulas = str | Iterable[str]
Sizes = int | str | range
ShapeLike = str | Sequence[int]

# More digits than any size or any ID within the limits has.
_DIGITS = 2_000


def _integer(digits: str) -> int:
    if len(digits) > _DIGITS:
        raise LimitError(f"the number {quoted(digits)} is past every limit")
    return int(digits)


def parse_id(text: str) -> tuple[int, int]:
    if not isinstance(text, str):
        raise InputError('an ID is text, because 8.10 is not 8.1: write it in quotes, as in "8.10"')
    if not (found := re.fullmatch(r"([0-9]+)\.([0-9]+)", plain(text).strip())):
        raise InputError(f"{quoted(text)} is not an ID: write the size and a number, as in 14.11")
    return check_size(_integer(found[1]), ALGEBRA_SIZE, "fetching algebras"), _integer(found[2])


def parse_sizes(sizes: Sizes, limit: int, job: str) -> range:
    if isinstance(sizes, range):
        if not sizes or sizes.step < 0:
            raise InputError(f"{sizes} is empty or runs backwards")
        first, last, step = sizes[0], sizes[-1], sizes.step
    elif isinstance(sizes, str):
        pattern = r"(-?[0-9]+)(?:\s*(?:\.\.\.?|…|[-—:])\s*([0-9]+))?"
        if not (found := re.fullmatch(pattern, plain(sizes).strip())):
            raise InputError(f"{quoted(sizes)} is not a size or a range: write 14 or 1..30")
        first, last, step = _integer(found[1]), _integer(found[2] or found[1]), 1
    else:
        first, last, step = sizes, sizes, 1
    first, last = check_size(first, limit, job), check_size(last, limit, job)
    if first > last:
        raise InputError(f"the range {first}..{last} is reversed: write {last}..{first}")
    return range(first, last + 1, step)


def parse_shape(shape: ShapeLike) -> Shape:
    text = plain(shape).strip(" ()[]") if isinstance(shape, str) else "-".join(map(str, shape))
    pieces = re.split(r"\s*(?:-+>|=>|[-—,→⟶])\s*|\s+", text)
    if not all(piece.isascii() and piece.isdigit() for piece in pieces):
        raise InputError(
            f"{quoted(text)} is not a shape: write the sizes bottom first, as in 4-8-2"
        )
    sizes = tuple(map(_integer, pieces))
    for size in sizes:
        if size.bit_count() != 1:
            raise InputError(f"a component's size is a power of two, and {quoted(size)} is not")
    if any(size > 1 for size in sizes[len(sizes) - sizes.count(1) :]):
        raise InputError(f"in {quoted(text)} the 1s must come last: only 1s can lie above a 1")
    check_size(sum(sizes), COUNT_SIZE, "a shape")
    return sizes


def is_all(class_: str) -> bool:
    if class_ not in ("linear", "all"):
        raise InputError(f"there is no class {quoted(class_)}: choose linear or all")
    return class_ == "all"


def as_list(formulas: Formulas) -> list[str]:
    return [formulas] if isinstance(formulas, str) else list(formulas)
