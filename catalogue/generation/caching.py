"""A cache for Numba that cannot fail a call. Importing this needs the extra `fast`.

Numba's own raises whatever its files make it raise, runs damaged code as it stands, and notices a
change only in the file of the function that was called.
"""

import hashlib
import pickle
import warnings
from functools import cache
from importlib.resources import files
from typing import Any

from numba.core.caching import CompileResultCacheImpl, FunctionCache
from numba.core.serialize import dumps

from catalogue.errors import summary

_KERNEL = ("batches", "compiled", "excess", "lattices", "state", "systems", "words")


@cache
def _source() -> bytes:
    folder = files("catalogue.generation")
    return b"".join(folder.joinpath(f"{name}.py").read_bytes() for name in _KERNEL)


def _seal(code: bytes) -> bytes:
    return hashlib.sha256(_source() + code).digest()


class _Sealed(CompileResultCacheImpl):
    """Code is loaded only if it is whole, and was made from this very kernel."""

    def reduce(self, cres: Any) -> tuple[bytes, bytes]:
        code = dumps(super().reduce(cres))
        return _seal(code), code

    def rebuild(self, target_context: Any, payload: tuple[bytes, bytes]) -> Any:
        seal, code = payload
        return super().rebuild(target_context, pickle.loads(code)) if seal == _seal(code) else None


@cache
def _warn(cause: str) -> None:
    warnings.warn(
        f"Numba cannot keep its cache ({cause}), so every run compiles afresh: "
        "set NUMBA_CACHE_DIR to a folder that can be written",
        stacklevel=1,
    )


class _Cache(FunctionCache):
    _impl_class: Any = _Sealed

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        try:
            return super().load_overload(sig, target_context)
        except Exception:  # Unpickling a damaged file may raise anything.
            return None

    def save_overload(self, sig: Any, data: Any) -> None:
        try:
            try:
                super().save_overload(sig, data)
            except Exception:  # Saving reads the index first.
                self.flush()
                super().save_overload(sig, data)
        except Exception as error:
            _warn(getattr(error, "strerror", None) or summary(error))


def cached(dispatcher: Any) -> Any:
    """What `njit` gave, with this cache in the place of that of `cache=True`."""
    try:
        dispatcher._cache = _Cache(dispatcher.py_func)
    except (RuntimeError, OSError):
        _warn("it finds no folder for it")
    return dispatcher
