"""The lattice kernel, compiled by Numba. Importing this needs the extra `fast`."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numba import njit
from numba.cpython.unsafe.numbers import leading_zeros
from numba.extending import intrinsic, overload, register_jitable

from catalogue.general import kernel


def _ctpop(context: Any, mask: Any) -> tuple[Any, Callable[..., Any]]:
    return mask(mask), lambda context, builder, signature, args: builder.ctpop(args[0])


def _compile(function: Callable[..., Any]) -> Any:
    try:
        return njit(cache=True, nogil=True)(function)
    except RuntimeError:  # There is no writable folder for the cache.
        return njit(nogil=True)(function)


_popcount: Any = intrinsic(_ctpop)
_leading_zeros: Any = leading_zeros
overload(kernel.zeros)(lambda length: lambda length: np.zeros(length, np.int64))
overload(kernel.popcount)(lambda mask: lambda mask: _popcount(mask))
overload(kernel.highest)(lambda mask: lambda mask: 63 - _leading_zeros(mask))
for _function in (
    kernel.add_generators,
    kernel.count_automorphisms,
    kernel.describe,
    kernel.lowest,
    kernel.offer,
    kernel.width,
    kernel.workspace,
):
    register_jitable(_function)
_grow, _generators = _compile(kernel.grow), _compile(kernel.generators)


def grow(root: Sequence[int], size: int, record: int) -> tuple[int, list[int]]:
    result: tuple[int, list[int]] = _grow(np.array(root, np.int64), size, record)
    return result


def generators(code: Sequence[int]) -> list[int]:
    result: list[int] = _generators(np.array(code, np.int64))
    return result
