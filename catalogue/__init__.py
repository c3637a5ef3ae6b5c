"""The reference library of finite involutive bisemilattices.

>>> import catalogue
>>> catalogue.algebra("14.11").maps
((0, 0, 1), (0,))

The names in `__all__` are the public interface. The modules below this one are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from catalogue.errors import (
    CatalogueError,
    InputError,
    LimitError,
    MissingExtraError,
    NotBuiltError,
    StoreError,
)
from catalogue.version import VERSION

if TYPE_CHECKING:
    from catalogue.api.algebra import Algebra, algebra
    from catalogue.api.asymptotics import growth
    from catalogue.api.counting import Count, count, counts, partitions, shapes
    from catalogue.api.database import Catalogue
    from catalogue.api.drawing import Picture, draw, plot
    from catalogue.api.exporting import export
    from catalogue.api.identification import Identification, identify, identify_files, identify_text
    from catalogue.api.searching import SearchResult, entails, search
    from catalogue.api.sets import Algebras, algebras

__version__ = VERSION

__all__ = [
    "Algebra",
    "Algebras",
    "Catalogue",
    "CatalogueError",
    "Count",
    "Identification",
    "InputError",
    "LimitError",
    "MissingExtraError",
    "NotBuiltError",
    "Picture",
    "SearchResult",
    "StoreError",
    "algebra",
    "algebras",
    "count",
    "counts",
    "draw",
    "entails",
    "export",
    "growth",
    "identify",
    "identify_files",
    "identify_text",
    "partitions",
    "plot",
    "search",
    "shapes",
]

# Each module is imported on first use, because some take longer to import than most answers take.
_MODULES = {
    "algebra": ("Algebra", "algebra"),
    "asymptotics": ("growth",),
    "counting": ("Count", "count", "counts", "partitions", "shapes"),
    "database": ("Catalogue",),
    "drawing": ("Picture", "draw", "plot"),
    "exporting": ("export",),
    "identification": ("Identification", "identify", "identify_files", "identify_text"),
    "searching": ("SearchResult", "entails", "search"),
    "sets": ("Algebras", "algebras"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(f"catalogue.api.{module}"), name)
        raise AttributeError(f"module 'catalogue' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
