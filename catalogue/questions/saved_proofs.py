"""Proofs as Python values and as files, and checking a proof that was saved.

The *data* of a proof are a dictionary, which is saved as JSON. It has two groups of keys:

- The question, as text: `goal`, `assume`, `filters`, and perhaps `axiom` and the input `file`.
- The evidence: `lines`, `argument` and perhaps `lemmas`, which `proofs/checker.py` describes. A
  proof by inspection has `algebras` instead, the list of all the algebras of a finite class.

To verify a proof, we parse its question afresh, make the premises again, and check the evidence
against those. So the data are not trusted, and neither the search nor the solver is used.

Release 1.2.0 read a few symbols differently. If a proof fails as we read its question today, it is
tried again with that `earlier_reading`.
"""

import json
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO

from catalogue.arguments.spelling import as_list
from catalogue.errors import InputError, ReadError
from catalogue.files import PathLike, opened, write_whole
from catalogue.ibsl.names import Roles
from catalogue.limits import CHECK_STEPS, PROOF_CHARACTERS, Budget
from catalogue.pickling import State, attached_to, public
from catalogue.proofs.checker import CheckedPart, InvalidProofError, check_parts
from catalogue.questions.claiming import claim_of
from catalogue.questions.conjectures import conjectures
from catalogue.questions.inspection import check_list, names_of
from catalogue.questions.premises import premises_of
from catalogue.results import display
from catalogue.results.base import Result
from catalogue.results.results import Results
from catalogue.sets.filters import FILTERS, FilterSpec
from catalogue.sets.selection import Selection, as_read
from catalogue.workbench.algebra import named
from catalogue.workbench.core import labelling_of

if TYPE_CHECKING:
    from catalogue.proofs.passages import Article
    from catalogue.proofs.written import WrittenProof


@public
@dataclass(frozen=True)
class Proof:
    """A proof that the checker has accepted. Print it to read it.

    >>> str(prove("x v x = x").proof).splitlines()[0]
    'Theorem. In every IBSL, x ∨ x = x.'

    You get a proof as the field `proof` of a `Verdict`. Jupyter displays it typeset.
    """

    text: str
    """The theorem and its proof as plain text."""
    data: dict[str, Any] = field(repr=False)
    """The proof as the dictionary that `verify_proof` checks. It can be written as JSON."""

    def as_text(self, ascii_only: bool = False) -> str:
        """Return the theorem and its proof as plain text.

        >>> prove("x v x = x").proof.as_text(ascii_only=True).splitlines()[0]
        'Theorem. In every IBSL, x v x = x.'

        With `ascii_only=True`, the text has `v`, `^` and `'` in the place of ∨, ∧ and ¬.
        """
        from catalogue.proofs.typesetting import text

        return text.as_text(self._article, ascii_only)

    def as_latex(self) -> str:
        r"""Return the theorem and its proof as LaTeX's environments `theorem` and `proof`.

        >>> print(prove("x v x = x").proof.as_latex().splitlines()[1])
        In every IBSL, $x \vee x = x$.

        Your paper should load the packages amsmath, amssymb and amsthm.
        """
        from catalogue.proofs.typesetting import latex

        return latex.as_latex(self._article)

    def as_html(self, inline_styles: bool = True) -> str:
        """Return the theorem and its proof as HTML, with the formulas in MathML.

        >>> "</math>" in prove("x v x = x").proof.as_html()
        True

        With `inline_styles=False`, the HTML has classes for your own style sheet, and no styles.
        """
        from catalogue.proofs.typesetting import html

        return html.as_html(self._article, inline_styles)

    def save(self, file: PathLike) -> None:
        """Write the proof to a file, in the format that the file's suffix names.

        >>> prove("x v x = x").proof.save("proof.json")
        >>> verify_proof("proof.json")[0].valid
        True

        The suffix `.json` gives the data that `verify_proof` checks, `.tex` gives LaTeX, and `.txt`
        gives plain text. Any other suffix gives plain text and a warning.
        """
        save_proofs([self], file)

    @cached_property
    def _article(self) -> "Article":
        from catalogue.proofs.wording import worded

        return worded(written(self.data))

    def __getattr__(self, name: str) -> str:
        """Python asks here for the field `text` of a proof that `checked` left unwritten."""
        if name != "text":
            raise AttributeError(f"'Proof' object has no attribute {name!r}")
        vars(self)["text"] = text = self.as_text()
        return text

    def __getstate__(self) -> State:
        return {**attached_to(self), "text": self.text}

    def __str__(self) -> str:
        return self.text

    __repr__ = __str__

    def _repr_html_(self) -> str:
        return display.block(self.as_html())


@public
@dataclass(frozen=True)
class Verification(Result):
    """The result of checking one proof with `verify_proof`. It is true if the proof is valid.

    >>> verify_proof(prove("x v x = x").proof)[0]
    Verification(valid=True, goal='x v x = x', claim='in the IBSLs', problem='')
    """

    valid: bool
    """Whether the proof shows that `goal` holds under the conditions in `claim`."""
    goal: str
    """The goal as it was written. It is rewritten if it could be misread outside its file."""
    claim: str
    """Everything that the goal depends on: the class, the assumptions and the definitions."""
    problem: str = ""
    """Why the proof is not valid, or "" if it is valid."""

    def __bool__(self) -> bool:
        return self.valid


def save_proofs(proofs: Iterable[Proof], file: PathLike) -> None:
    """Write proofs to one file, as JSON, LaTeX or text according to its suffix.

    In JSON, one proof is an object, and several are an array of objects.
    """
    suffix = Path(file).suffix.lower()
    if suffix == ".json":
        data = [proof.data for proof in proofs]
        text = json.dumps(data if len(data) > 1 else data[0], ensure_ascii=False) + "\n"
    elif suffix == ".tex":
        from catalogue.proofs.typesetting.latex import latex_document

        text = latex_document(proof.as_latex() for proof in proofs)
    else:
        text = "\n".join(proof.text for proof in proofs)
        if suffix not in ("", ".txt"):
            warnings.warn(
                f"{file} is written as plain text, because proofs have no format {suffix}",
                stacklevel=2,
            )
    write_whole(file, [text.encode()])


def _checked_parts(data: dict[str, Any], asked: Selection) -> list[CheckedPart]:
    """Raises `InvalidProofError` unless the proof shows that what is asked has no match.

    A proof by inspection lists the algebras of a finite class, and has no parts.
    """
    if "algebras" in data:
        if "lines" in data:
            raise InvalidProofError("a proof has either lines or a list of algebras, and not both")
        refusal = f"checking all its algebras is past the limit of {CHECK_STEPS:.0e} steps"
        check_list(data["algebras"], asked, Budget(CHECK_STEPS, refusal))
        return []
    formulas = {label: premise.formula for label, premise in premises_of(asked).items()}
    tables = [labelling_of(generator).tables() for generator in asked.quasivariety or ()]
    return check_parts(formulas, data, asked.bochvar, tables)


def checked(data: dict[str, Any], asked: Selection) -> Proof:
    """The proof, once the checker has accepted it. Its text is not written yet."""
    _checked_parts(data, asked)
    return already_checked(data)


def already_checked(data: dict[str, Any]) -> Proof:
    """The proof with these data, which the caller has had checked."""
    # `__init__` would demand the text, which is slow to write. `Proof.__getattr__` supplies it.
    proof = object.__new__(Proof)
    vars(proof)["data"] = data
    return proof


def written(data: dict[str, Any]) -> "WrittenProof":
    """A proof for people, from the JSON form alone, which is checked again first.

    The writer is loaded only here, since most callers of `prove` want just the verdict.
    """
    from catalogue.proofs.prose import written_proof
    from catalogue.proofs.written import ByInspection, WrittenProof
    from catalogue.questions.theorems import theorem_of

    try:
        asked = _asked(data, earlier_reading=False)
        parts = _checked_parts(data, asked)
    except (InvalidProofError, InputError):
        asked = _asked(data, earlier_reading=True)
        parts = _checked_parts(data, asked)
    theorem, given = theorem_of(asked)
    if "algebras" in data:
        return WrittenProof(theorem, (), (ByInspection(names_of(data["algebras"])),))
    return written_proof(theorem, given, parts)


def _saved_filter(declared: FilterSpec, value: Any) -> Any:
    """The value of a filter in a saved proof, with algebras in the place of their forms.

    A form is never taken for the name of a file, so a proof cannot make us open one.
    """
    if declared.several:
        return [named(form, None, Roles(), files=False) for form in as_list(value)]
    if declared.names_algebras:
        return named(value, None, Roles(), files=False)
    return value


def _asked(data: Mapping[str, Any], earlier_reading: bool) -> Selection:
    """The question of a saved proof, read afresh."""
    read = partial(as_read, earlier_reading=earlier_reading)
    keywords = {}
    for name, value in data["filters"].items():
        # The filter `class_` is saved without its underscore.
        name = name if name in FILTERS else f"{name}_"
        keywords[name] = _saved_filter(FILTERS[name], value)
    if not (isinstance(data["goal"], str) and isinstance(data["assume"], list)):
        raise TypeError  # `_verified_as_read` reports this as malformed data.
    if "file" in data:
        found, _ = conjectures(read, keywords, problem=data["file"], axiom=data.get("axiom", ()))
    else:
        found, _ = conjectures(
            read, keywords, data["goal"], data["assume"], axiom=data.get("axiom", ())
        )
    # A file may have several goals, and the proof is of one of them.
    for asked, heading in found:
        if (heading["goal"], heading["assume"]) == (data["goal"], data["assume"]):
            return asked
    raise InvalidProofError("its goal and its assumptions are not those of its file")


def _verified_as_read(data: Any, earlier_reading: bool) -> Verification:
    """Check a proof under one reading of its symbols. `data` may be any value of JSON."""
    # These two are reported if the question cannot even be read.
    goal = str(data.get("goal", "")) if isinstance(data, dict) else ""
    setting = ""
    try:
        asked = _asked(data, earlier_reading)
        claim = claim_of(asked, data)
        goal, setting = claim.goal, claim.setting()
        _checked_parts(data, asked)
    except (InvalidProofError, InputError) as error:
        return Verification(False, goal, setting, str(error))
    except (AttributeError, LookupError, TypeError):
        problem = "this is no proof: it needs goal, assume, filters, lines and argument"
        return Verification(False, goal, setting, problem)
    return Verification(True, goal, setting)


def _verified(data: Any) -> Verification:
    """Check a proof under today's reading and, if that fails, under the reading of release 1.2.0.

    Either makes it valid. That misleads nobody, since the claim spells out the reading that held.
    """
    today = _verified_as_read(data, earlier_reading=False)
    if today.valid:
        return today
    earlier = _verified_as_read(data, earlier_reading=True)
    return earlier if earlier.valid else today


def verify_proof(proof: PathLike | BinaryIO | Mapping[str, Any] | Proof) -> list[Verification]:
    """Check saved proofs again, and return a list with a `Verification` for each proof.

    >>> verify_proof(prove("x v x = x").proof)[0].valid
    True

    `proof` is a `Proof`, its `data`, or a JSON file of one or more proofs. The file may be a path,
    or a file that is open in binary mode. The check reads the question afresh and goes through
    every step. It uses neither the search that found the proof nor a solver.

    A wrong proof raises no error, but has `valid` False. A file that is not JSON raises
    `InputError`.
    """
    from catalogue.formats.records import unrepeated

    data: Any = proof.data if isinstance(proof, Proof) else proof
    if not isinstance(data, Mapping):
        with opened(data) as (stream, _):
            if len(content := stream.read(PROOF_CHARACTERS + 1)) > PROOF_CHARACTERS:
                raise ReadError(
                    None, f"a proof is past the limit of {PROOF_CHARACTERS:,} characters"
                )
            try:
                data = json.loads(content, object_pairs_hook=partial(unrepeated, 0))
            except (ValueError, RecursionError) as error:
                raise ReadError(
                    None,
                    f"this is not JSON ({error}): only a proof that was written to a name ending "
                    "in .json can be checked",
                ) from None
    # An empty array counts as one malformed proof, so that it does not pass with nothing checked.
    proofs = data if isinstance(data, list) and data else [data]
    return Results(map(_verified, proofs))
