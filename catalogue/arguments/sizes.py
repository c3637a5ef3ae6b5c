"""Sizes, ranges, shapes and classes as people write them."""

import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import TypeVar

from catalogue.arguments.spelling import integer, looks_like_a_formula, plain
from catalogue.errors import InputError, LimitError, quoted
from catalogue.limits import COUNT_SIZE, check_size

Formulas = str | Iterable[str]
Sizes = int | str | range
ShapeLike = str | Sequence[int]
Size = TypeVar("Size", bound=Sizes)

_RANGE = r"(-?[0-9]+)(?:\s*(?:\.\.\.?|…|[-—:])\s*([0-9]+))?"


def _range(given: Sizes, what: str, check: Callable[[int], int]) -> range:
    if isinstance(given, range):
        if not given or given.step < 0:
            raise InputError(f"{given} is empty or runs backwards")
        first, last, step = given[0], given[-1], given.step
    elif isinstance(given, str):
        if not (found := re.fullmatch(_RANGE, plain(given).strip())):
            raise InputError(f"{quoted(given)} is not {what}")
        first, last, step = integer(found[1]), integer(found[2] or found[1]), 1
    else:
        first, last, step = given, given, 1
    first, last = check(first), check(last)
    if first > last:
        raise InputError(f"the range {first}..{last} is reversed: write {last}..{first}")
    return range(first, last + 1, step)


def given_once(argument: Size | None, size: Size | None) -> Size:
    """The sizes of a function that takes them as its first argument or as the keyword `size`."""
    if size is None and argument is not None:
        return argument
    if argument is None and size is not None:
        return size
    raise TypeError("give the size either as the first argument or as size=")


def is_sizes(text: str) -> bool:
    return bool(re.fullmatch(_RANGE, plain(text).strip()))


def _as_shape(text: str) -> str | None:
    with suppress(InputError):
        if len(shape := parse_shape(text)) > 1:
            return "-".join(map(str, shape))
    return None


def what_it_looks_like(text: str) -> str:
    """For a shape, sizes or a formula, in the place of an algebra. Empty for anything else."""
    if looks_like_a_formula(text) and not re.search(r"free\s*\(", text, re.IGNORECASE):
        return "it is a formula. To find an algebra that satisfies it, use catalogue search"
    if shape := _as_shape(text):
        return (
            f"it is a shape. To list the algebras of that shape, use catalogue list --shape {shape}"
        )
    if is_sizes(text):
        sizes = "a size" if text.isdigit() else "a range of sizes"
        return f"it is {sizes}. To list those algebras, use catalogue list {text}"
    return ""


def parse_sizes(sizes: Sizes, limit: int, job: str) -> range:
    text = plain(sizes).strip() if isinstance(sizes, str) else ""
    shape = _as_shape(text)
    try:
        found = _range(
            sizes, "a size or a range: write 14 or 1..30", lambda n: check_size(n, limit, job)
        )
    except LimitError:
        raise
    except InputError as error:
        if shape:
            raise InputError(
                f"{error}. If you meant a shape, use catalogue list --shape {shape}"
            ) from None
        if re.fullmatch(r"[0-9]+\.[0-9]+|(WK|[BS][0-9]|free\(|ibsl_).*", text):
            raise InputError(
                f"{error}. To see that one algebra, use catalogue show {text}"
            ) from None
        if looks_like_a_formula(text):
            raise InputError(
                f"{error}. It is a formula: to count or list the algebras that satisfy it, "
                "use catalogue count SIZES --satisfies"
            ) from None
        raise
    if shape:
        warnings.warn(
            f"{text} is read as the sizes {found[0]} to {found[-1]}. If you meant a shape, "
            f"use catalogue list --shape {shape}",
            stacklevel=2,
        )
    return found


def parse_numbers(given: Sizes, option: str) -> range:
    """Numbers of components, which may start at 0."""

    def check(count: int) -> int:
        if isinstance(count, bool) or not hasattr(count, "__index__") or count < 0:
            raise InputError(f"{option} takes whole numbers from 0 on, not {quoted(count)}")
        return int(count)

    if (
        found := _range(given, f"a number or a range for {option}: write 2 or 0..1", check)
    ).step > 1:
        raise InputError(f"{option} takes a range without gaps, not {found}")
    return found


def parse_shape(shape: ShapeLike) -> tuple[int, ...]:
    text = plain(shape).strip(" ()[]") if isinstance(shape, str) else "-".join(map(str, shape))
    pieces = re.split(r"\s*(?:-+>|=>|[-—,→⟶])\s*|\s+", text)
    if not all(piece.isascii() and piece.isdigit() for piece in pieces):
        raise InputError(
            f"{quoted(text)} is not a shape: write the sizes bottom first, as in 4-8-2"
        )
    sizes = tuple(map(integer, pieces))
    for size in sizes:
        if size.bit_count() != 1:
            raise InputError(f"a component's size is a power of two, and {quoted(size)} is not")
    if any(size > 1 for size in sizes[len(sizes) - sizes.count(1) :]):
        raise InputError(
            f"in {quoted(text)} the 1s must come last, because every component above a "
            "trivial one is trivial too"
        )
    check_size(sum(sizes), COUNT_SIZE, "a shape")
    return sizes


def is_all(class_: str) -> bool:
    if class_ not in ("linear", "all"):
        raise InputError(f"there is no class {quoted(class_)}: choose linear or all")
    return class_ == "all"
