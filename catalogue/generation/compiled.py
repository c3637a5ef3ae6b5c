"""The kernel, compiled by Numba. Importing this needs the extra `fast`."""

from collections.abc import Callable
from dataclasses import fields
from functools import cache
from inspect import getmembers, isfunction
from typing import Any

import numpy as np
from numba import config, int64, njit
from numba.extending import intrinsic, overload, register_jitable

from catalogue.generation import batches, excess, lattices, state, systems, words
from catalogue.generation.caching import cached

if vars(config)["DISABLE_JIT"]:
    raise ImportError("NUMBA_DISABLE_JIT switches it off")

_MODULES = batches, excess, lattices, systems, words
_RECORD = np.dtype(
    [(each.name, *each.metadata.get("array", ("int64",))) for each in fields(state.Walk)],
    align=True,
)
# The kernel allocates nothing, so it needs no reference counts.
_OPTIONS: Any = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def _replace(function: Callable[[int], int], emit: Callable[[Any, Any], Any]) -> None:
    """Compile a function of one mask as a few instructions."""

    def typed(context: Any, mask: Any) -> Any:
        return int64(int64), lambda context, builder, signature, args: emit(builder, args[0])

    instruction: Any = intrinsic(typed)
    overload(function, jit_options=_OPTIONS)(lambda mask: lambda mask: instruction(mask))


def _false(mask: Any) -> Any:
    """The flag by which LLVM defines a count of zeros for the mask 0 too."""
    return type(mask.type)(1)(0)


_replace(state.popcount, lambda builder, mask: builder.ctpop(mask))
_replace(state.lowest, lambda builder, mask: builder.cttz(mask, _false(mask)))
_replace(
    state.highest,
    lambda builder, mask: builder.sub(mask.type(63), builder.ctlz(mask, _false(mask))),
)
for _module in _MODULES:
    for _, _function in getmembers(_module, isfunction):
        if _function.__module__ == _module.__name__:
            register_jitable(no_cpython_wrapper=True, **_OPTIONS)(_function)


@cache
def compiled(function: Callable[..., Any]) -> Any:
    return cached(njit(nogil=True, **_OPTIONS)(function))


def new_walk() -> Any:
    """A record with the fields of a `Walk`."""
    return np.zeros(1, _RECORD).view(np.recarray)[0]
