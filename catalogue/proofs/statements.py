"""The wording of what a proof claims, and of the remarks on what its steps rest on."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import reduce
from operator import or_

from catalogue.ibsl.added import Symbol
from catalogue.limits import DISPLAY_ROWS
from catalogue.proofs.abbreviations import Abbreviator
from catalogue.proofs.formula_words import in_words, names_in_words
from catalogue.proofs.passages import AlgebraName, Passage, Quoted, Words, capitalised, listed
from catalogue.proofs.written import (
    Abbreviation,
    ByInspection,
    ByTruthTables,
    Chain,
    Form,
    Labelled,
    Laws,
    Theorem,
    WrittenProof,
    cited_in,
    reasons_of,
)
from catalogue.syntax.nodes import TRUE, Node, equal, negated, variable

_WK, _S2 = AlgebraName("WK"), AlgebraName("S", "2")
_J2 = Node("apply", name="J2")
_WK_IN_FULL: Words = ["the weak Kleene algebra ", _WK]
_BOTH_IN_FULL: Words = [*_WK_IN_FULL, " and in the two-element semilattice ", _S2]
_OPERATIONS = ("constant", "unary operation", "binary operation")
_RELATIONS = ("proposition", "unary relation", "binary relation")
_UNSPOKEN_VARIABLE = re.compile(r"[^\W\d_]_?[0-9₀-₉]*")


def unspoken_variables(sentence: Node, theorem: Theorem) -> list[str]:
    """The leading universal variables, if they are letters that need no "for all"."""
    constants = {symbol.name for symbol in theorem.symbols}
    names = []
    while sentence.kind == "all":
        if sentence.name in constants or not _UNSPOKEN_VARIABLE.fullmatch(sentence.name):
            return []
        names.append(sentence.name)
        sentence = sentence.parts[0]
    # "For all x there is y" is not the same to a reader as "there is y".
    return [] if sentence.kind == "exists" else names


def sentence_in_words(sentence: Labelled, theorem: Theorem) -> Words:
    formula = sentence.typed or Abbreviator(theorem.abbreviations)(sentence.formula)
    for _ in unspoken_variables(formula, theorem):
        formula = formula.parts[0]
    return in_words(formula)


def labelled_items(sentences: list[Labelled], theorem: Theorem) -> list[Passage]:
    """A list that ends a sentence."""
    return [
        Passage(
            [*sentence_in_words(sentence, theorem), "." if sentence is sentences[-1] else ";"],
            label=sentence.label,
        )
        for sentence in sentences
    ]


def statement(theorem: Theorem) -> list[Passage]:
    """The definitions, the class, the new symbols, the assumptions and the goal."""
    algebra = _singular(theorem.among)
    setting: Words = [algebra]
    if theorem.symbols:
        is_plain = algebra.endswith(("IBSL", "algebra"))
        setting += [
            " with " if is_plain else ", endowed with ",
            *_symbols_in_words(theorem.symbols),
        ]
    definitions = _definitions(theorem)
    goal = sentence_in_words(theorem.goal, theorem)
    if not theorem.assumptions:
        return [Passage([*definitions, "In every ", *setting, ", ", *goal, "."])]
    if theorem.goal.formula == negated(TRUE):
        goal = ["we have a contradiction"]
    article = "an" if algebra[0] in "aeiouI" else "a"
    return [
        Passage(
            [
                *definitions,
                f"In {article} ",
                *setting,
                ", suppose that",
                _universally(theorem.assumptions, theorem),
            ]
        ),
        *labelled_items(list(theorem.assumptions), theorem),
        Passage(["Then ", *goal, "."]),
    ]


def _universally(sentences: Sequence[Labelled], theorem: Theorem) -> str:
    """The words that make a list of sentences universal, if any of them shows free variables."""
    formulas = (sentence.typed or sentence.formula for sentence in sentences)
    if any(unspoken_variables(formula, theorem) for formula in formulas):
        return ", for all values of the variables,"
    return ""


def _singular(algebras: str) -> str:
    """One member of a class. In a paper, "linear algebra" would mean something else."""
    algebras = algebras.replace("linear algebras", "linear IBSLs")
    return re.sub(r"\b(IBSL|algebra)s\b", r"\1", algebras, count=1)


def _symbols_in_words(symbols: Sequence[Symbol]) -> Words:
    """As in "a constant c and unary operations f and g"."""
    by_kind: dict[str, list[Words]] = defaultdict(list)
    for name, arity, is_relation in sorted(symbols):
        kind = (_RELATIONS if is_relation else _OPERATIONS)[arity]
        by_kind[kind].append([variable(name) if kind == "constant" else Node("apply", name=name)])
    return listed(
        [
            [f"a {kind} " if len(names) == 1 else f"{kind}s ", *listed(names)]
            for kind, names in by_kind.items()
        ]
    )


def _definitions(theorem: Theorem) -> Words:
    """A sentence with the user's definitions. Each may use those before it."""
    clauses = [
        _definition(abbreviation, Abbreviator(theorem.abbreviations[:position]))
        for position, abbreviation in enumerate(theorem.abbreviations)
        if not abbreviation.conventional
    ]
    return [word for clause in clauses for word in ("Write ", *clause, ". ")]


def _definition(abbreviation: Abbreviation, earlier: Abbreviator) -> Words:
    body = earlier(abbreviation.body)
    if abbreviation.head.kind != "relation":
        return [abbreviation.head, " for ", body]
    return [abbreviation.head, " to mean that ", *in_words(body)]


def where(laws: Laws, theorem: Theorem) -> str:
    """The words that mark a step which uses these laws."""
    algebra = "Bochvar algebra" if Laws.BOCHVAR_ALGEBRAS in laws else "IBSL"
    if Laws.QUASIVARIETY not in laws:
        return f"in every {algebra}"
    return f"in every {algebra} of the quasivariety"


def by_truth_tables(step: ByTruthTables, theorem: Theorem) -> Words:
    """The whole proof of an identity or a quasi-identity."""
    noun = "identity" if step.form is Form.IDENTITY else "quasi-identity"
    subject = f"the {noun}"
    if step.several:
        subject = f"the claim is a conjunction of {noun[:-1]}ies, each of which"
    if step.form is Form.IDENTITY and step.laws is Laws.IBSLS:
        proof: Words = [
            f"{subject} holds in Boolean algebras and has the same variables on both sides, "
            "which suffices for it to hold in every IBSL."
        ]
    else:
        proof = [f"{subject} holds in ", *_test_algebras(step.laws, theorem), "."]
    defined = {known.head.name for known in theorem.abbreviations if not known.conventional}
    if theorem.goal.typed and any(node.name in defined for node in theorem.goal.typed.walk()):
        return ["With the definitions written out, ", *proof]
    return capitalised(proof)


def by_inspection(step: ByInspection, theorem: Theorem) -> Words:
    """The whole proof for a finite class."""
    if not step.algebras:
        return ["The class is empty, so there is nothing to prove."]
    members = listed([[name] for name in step.algebras])
    if len(step.algebras) > DISPLAY_ROWS:
        members = ["that the JSON form of this proof lists"]
    if len(step.algebras) == 1:
        words: Words = ["Up to isomorphism, the only algebra of this class is ", *members]
        words.append(". Evaluating the sentences in it")
    else:
        words = [f"Up to isomorphism, the class consists of the {len(step.algebras)} algebras "]
        words += [*members, ". Evaluating the sentences in each of them"]
    values = "the variables and of the new symbols" if theorem.symbols else "the variables"
    words.append(f", at all values of {values}, shows that the conclusion holds")
    return [*words, " wherever the assumptions do." if theorem.assumptions else "."]


def _test_algebras(laws: Laws, theorem: Theorem) -> Words:
    """Where a quasi-identity is tested, and why that suffices."""
    generators = listed([[f"the algebra {name}"] for name in theorem.generators])
    generate = "generates" if len(theorem.generators) == 1 else "generate"
    if laws is Laws.QUASIVARIETY | Laws.BOCHVAR_ALGEBRAS:
        return ["every algebra that satisfies the quasi-identities both of ", *generators,
                " and of ", *_WK_IN_FULL, " with ", _J2]  # fmt: skip
    if Laws.QUASIVARIETY in laws:
        return [*generators, f", which {generate} the quasivariety"]
    if Laws.BOCHVAR_ALGEBRAS in laws:
        return [
            *_WK_IN_FULL,
            " with ",
            _J2,
            ", which suffices since every Bochvar algebra embeds in a power of it",
        ]
    return [
        *_BOTH_IN_FULL,
        ", which suffices since every IBSL embeds in a product of copies of these",
    ]


def opening(theorem: Theorem, of_class: list[Labelled]) -> list[Passage]:
    """The constants that the proof replaces, and the sentences that it takes from the class."""
    passages = []
    if theorem.fixed:
        values = listed([[equal(variable(name), term)] for name, term in theorem.fixed.items()])
        names = names_in_words(list(theorem.fixed))
        passages.append(
            Passage(["The assumptions give ", *values, ", so we replace ", *names, "."])
        )
    if of_class:
        passages.append(
            Passage([f"In every algebra of this class{_universally(of_class, theorem) or ','}"])
        )
        passages += labelled_items(of_class, theorem)
    return passages


def remarks(proof: WrittenProof, heads_shown: set[str]) -> Words:
    """`heads_shown` are the names of the abbreviations that the reader has met."""
    theorem = proof.theorem
    words: Words = []
    ours = [
        defined
        for defined in theorem.abbreviations
        if defined.conventional and defined.head.name in heads_shown
    ]
    for position, defined in enumerate(ours):
        words += ["We write ", *_definition(defined, Abbreviator(ours[:position])), ". "]
    words += _remarks_on_laws(proof)
    cited = cited_in(proof.steps())
    unused = [sentence for sentence in theorem.assumptions if sentence not in cited]
    if unused and not theorem.fixed and not isinstance(proof.body[0], ByInspection):
        labels = listed([[f"({sentence.label})"] for sentence in unused], "or")
        words += ["The proof does not use ", *labels, ". "]
    return words


def _remarks_on_laws(proof: WrittenProof) -> Words:
    theorem = proof.theorem
    in_chains, elsewhere = set(), set()
    for step in proof.steps():
        laws = {reason.laws for reason in reasons_of(step) if reason.laws}
        if isinstance(step, Chain):
            in_chains |= laws
        elif not isinstance(step, ByTruthTables):
            elsewhere |= laws
    words: Words = []
    for phrase in sorted({where(laws, theorem) for laws in in_chains | elsewhere}):
        alike = [laws for laws in elsewhere if where(laws, theorem) == phrase]
        words += ["A step ", Quoted(phrase)]
        if alike:
            tested = _test_algebras(reduce(or_, alike), theorem)
            words += [" applies a quasi-identity that holds in ", *tested, ". "]
        else:
            words.append(" applies a Boolean identity with the same variables on both sides. ")
    return words
