"""Every stated limit. docs/limits.md gives the reasons."""

from catalogue.errors import InputError, LimitError

COUNT_SIZE = 10_000
ALGEBRA_SIZE = 2_048
STORED_SIZE = 100
NON_LINEAR_SIZE = 18
SPECTRUM_SIZE = 20
CONFIRMED_SIZE = 19  # So far a second program has counted all IBSLs.
INDEXED_SIZE = 16
FEW_COMPONENTS = 8
FEW_COMPONENTS_SIZE = 32
GENERATED_SIZE = 63
GENERATED_ALGEBRAS = 10**9
NARROWED_SIZE = 256
FORM_STEPS = 10**7
STRUCTURE_STEPS = 10**7
FREE_RANK = 3
UNIQUE_MEMBERS = 200_000
GROWTH_DIGITS = 50
JOBS = 256

MODEL_CHARACTERS = 128 * 2**20
XML_CHARACTERS = 64 * 2**20
TYPED_CHARACTERS = 48 * 2**20
NAME_CHARACTERS = 200
TITLE_LINES = 100_000
WORKBOOK_CELLS = 10**7
PROBLEM_CHARACTERS = 2**20

FORMULA_CHARACTERS = 10_000
FORMULA_DEPTH = 100
FORMULA_VARIABLES = 20
FORMULA_SYMBOLS = 100_000
PROPOSITIONAL_VARIABLES = 16
EVALUATION_STEPS = 10**13
CLUSTER_STEPS = 10**15
CHECK_STEPS = 10**11
DECISION_STEPS = 10**9
CONSEQUENCE_STEPS = 10**10
RANDOM_STEPS = 10**10

PROOF_STEPS = 10**10
PROOF_WITNESSES = 13
PROOF_GENERATORS = 60
SATURATION_STEPS = 4 * 10**9
LEMMA_VARIABLES = 16
PROOF_CHARACTERS = 2**24
EXPORTED_ELEMENTS = 64
WRITING_STEPS = 10**6
QUASIVARIETY_STEPS = 10**7
EXPANSIONS = 10**8
EXPANSION_STEPS = 6 * 10**10
EXPANSION_CLAUSES = 10**6
EXPANSION_SYMMETRIES = 400_000

LATEX_SIZE = 64
HASSE_COMPONENT = 64
HASSE_SIZE = 256
SHEET_ALGEBRAS = 500
SHEET_ELEMENTS = 20_000
TIKZ_PARTS = 50_000
LATTICE_NODES = 256
PICTURE_SYMBOLS = 12

TEXT_TABLE_SIZE = 8
DISPLAY_ROWS = 20
DISPLAY_LIST_ROWS = 100
DISPLAY_SIZE = 32
DISPLAY_CHARACTERS = 500
DISPLAY_STRUCTURE_STEPS = 10**6
DISPLAY_STEPS = 10**9
GRAPH_NODES = 5_000

WEB_QUERY_MILLISECONDS = 2_000
WEB_QUERY_ROWS = 1_000
WEB_PASTE_BYTES = 2**20
WEB_PASTE_ALGEBRAS = 500
WEB_GALLERY_SIZE = 128
WEB_DRAWING_SIZE = 256
WEB_TABLE_SIZE = 64
WEB_STRUCTURE_SIZE = 64
WEB_STRUCTURE_STEPS = 10**4
WEB_FORM_STEPS = 10**5
WEB_MEMBERS = 3_000
WEB_RELATIVES = 60
WEB_SEARCH_SECONDS = 5
WEB_GLANCE_SECONDS = 1
WEB_FILE_SECONDS = 20
WEB_GOALS = 100


def check_size(n: int, limit: int, job: str) -> int:
    """Return `n` as Python's own integer, if it is a size that `job` accepts."""
    if isinstance(n, bool) or not hasattr(n, "__index__"):
        raise InputError(f"a size is a whole number, not {type(n).__name__}")
    if (n := int(n)) < 1:
        raise InputError("sizes start at 1: an algebra has at least one element")
    if n > limit:
        raise LimitError(f"{job} stops at size {limit:,}: ask for a smaller size")
    return n


class Budget:
    """Steps that a job may take. Counting them, and not seconds, gives every machine one answer."""

    def __init__(self, steps: float = float("inf"), refusal: str = "") -> None:
        self.left, self.refusal = steps, refusal

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise LimitError(self.refusal)
