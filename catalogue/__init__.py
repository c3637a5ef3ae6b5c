"""The reference library of finite involutive bisemilattices.

>>> import catalogue
>>> catalogue.algebra("14.11").maps
((0, 0, 1), (0,))

The names in `__all__` are the public interface. The modules below this one are not.
"""

import os
from importlib import import_module
from typing import TYPE_CHECKING

from catalogue import moved_names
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
    from catalogue.linear.growth import Growth, growth
    from catalogue.linear.records import PartitionRow, ShapeRow
    from catalogue.questions.attempts import Attempt
    from catalogue.questions.expansions import Expansions, expansions
    from catalogue.questions.exports import export_question
    from catalogue.questions.proving import Verdict, prove, prove_each, prove_file
    from catalogue.questions.saved_proofs import Proof, Verification, verify_proof
    from catalogue.questions.searching import SearchResult, search
    from catalogue.sets.algebras import Algebras, algebras
    from catalogue.sets.counting import Count, count, counts
    from catalogue.sets.shapes import partitions, shapes
    from catalogue.store.database import Catalogue
    from catalogue.store.stages import Status
    from catalogue.store.verifying.verify import Finding
    from catalogue.workbench.algebra import (
        Algebra,
        Expansion,
        Product,
        Quotient,
        Subalgebra,
        algebra,
        free,
        product,
    )
    from catalogue.workbench.drawing import Picture, draw, plot
    from catalogue.workbench.elements import Element
    from catalogue.workbench.entailment import Entailment
    from catalogue.workbench.exporting import export
    from catalogue.workbench.identification import (
        Identification,
        identify,
        identify_files,
        identify_text,
    )
    from catalogue.workbench.listing import Listing
    from catalogue.workbench.logics import entails
    from catalogue.workbench.relatives import Congruence, Filter, Homomorphism, Subuniverse
    from catalogue.workbench.sentences import Check, Evaluation
    from catalogue.workbench.table_algebra import TableAlgebra, any_algebra

__version__ = VERSION

moved_names.install()

# Python that starts in a checkout imports the package from there, where `cli`, `data` and
# `migrations` lie beside it.
if not os.path.isdir(os.path.join(__path__[0], "data")):
    __path__.append(os.path.dirname(__path__[0]))

__all__ = [
    "Algebra",
    "Algebras",
    "Attempt",
    "Catalogue",
    "CatalogueError",
    "Check",
    "Congruence",
    "Count",
    "Element",
    "Entailment",
    "Evaluation",
    "Expansion",
    "Expansions",
    "Filter",
    "Finding",
    "Growth",
    "Homomorphism",
    "Identification",
    "InputError",
    "LimitError",
    "Listing",
    "MissingExtraError",
    "NotBuiltError",
    "PartitionRow",
    "Picture",
    "Product",
    "Proof",
    "Quotient",
    "SearchResult",
    "ShapeRow",
    "Status",
    "StoreError",
    "Subalgebra",
    "Subuniverse",
    "TableAlgebra",
    "Verdict",
    "Verification",
    "algebra",
    "algebras",
    "any_algebra",
    "count",
    "counts",
    "draw",
    "entails",
    "expansions",
    "export",
    "export_question",
    "free",
    "growth",
    "identify",
    "identify_files",
    "identify_text",
    "partitions",
    "plot",
    "product",
    "prove",
    "prove_each",
    "prove_file",
    "search",
    "shapes",
    "verify_proof",
]

# Each module is imported on first use, because some take longer to import than most answers take.
_MODULES = {
    "linear.growth": "Growth growth",
    "linear.records": "PartitionRow ShapeRow",
    "workbench.entailment": "Entailment",
    "questions.attempts": "Attempt",
    "questions.expansions": "Expansions expansions",
    "questions.exports": "export_question",
    "questions.proving": "Verdict prove prove_each prove_file",
    "questions.searching": "SearchResult search",
    "questions.saved_proofs": "Proof Verification verify_proof",
    "sets.algebras": "Algebras algebras",
    "sets.counting": "Count count counts",
    "sets.shapes": "partitions shapes",
    "store.database": "Catalogue",
    "store.stages": "Status",
    "store.verifying.verify": "Finding",
    "workbench.algebra": "Algebra Expansion Product Quotient Subalgebra algebra free product",
    "workbench.drawing": "Picture draw plot",
    "workbench.elements": "Element",
    "workbench.exporting": "export",
    "workbench.identification": "Identification identify identify_files identify_text",
    "workbench.listing": "Listing",
    "workbench.logics": "entails",
    "workbench.relatives": "Congruence Filter Homomorphism Subuniverse",
    "workbench.sentences": "Check Evaluation",
    "workbench.table_algebra": "TableAlgebra any_algebra",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names.split():
                return getattr(import_module(f"catalogue.{module}"), name)
        raise AttributeError(f"module 'catalogue' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
