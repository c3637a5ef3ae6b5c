"""Putting the steps of a written proof into sentences.

The sentences of the theorem itself are in `statements.py`, and those of formulas in
`formula_words.py`. A change of phrase goes into one of these three files, and reaches every format.

A step is cited in the shortest way that leaves no doubt. The step just before is "this". A lone
hypothesis is "the hypothesis". Everything else has a label. A short run of steps is a paragraph,
and a longer one is a numbered list.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from catalogue.proofs import statements
from catalogue.proofs.abbreviations import Abbreviator
from catalogue.proofs.formula_words import (
    after_a_comma,
    as_object,
    in_words,
    names_in_words,
    tight,
)
from catalogue.proofs.passages import (
    Article,
    Assignment,
    ChainRow,
    Passage,
    ProvedLemma,
    Words,
    capitalised,
    listed,
)
from catalogue.proofs.written import (
    Body,
    ByInspection,
    ByTruthTables,
    Cases,
    Chain,
    Citation,
    Contradiction,
    Deduction,
    Labelled,
    Let,
    Parts,
    Reason,
    Source,
    Take,
    Terms,
    Theorem,
    WrittenProof,
    cited_in,
    reasons_of,
    steps_in,
)
from catalogue.syntax.nodes import ADDED, Node, variable

_NUMBERS = {2: "two", 3: "three", 4: "four", 5: "five", 6: "six"}
_LONGEST_PARAGRAPH = 2
"""In steps. More are numbered."""


def worded(proof: WrittenProof) -> Article:
    """The statement, the lemmas and the proof of a theorem, in sentences."""
    theorem = proof.theorem
    # Of the sentences that describe the class, only the cited ones are stated. We number these and
    # the lemmas afresh, so that the labels have no gaps.
    cited = cited_in(proof.steps())
    of_class = [sentence for sentence in theorem.class_sentences if sentence in cited]
    labels: dict[Source, str] = {}
    labels |= {sentence: f"(C{number})" for number, sentence in enumerate(of_class, 1)}
    labels |= {lemma: f"(L{number})" for number, (lemma, _) in enumerate(proof.lemmas, 1)}
    statement = statements.statement(theorem)
    opening = statements.opening(
        theorem, [replace(sentence, label=labels[sentence].strip("()")) for sentence in of_class]
    )
    lemmas = [
        ProvedLemma(
            labels[lemma].strip("()"),
            [
                "Under the assumptions of the theorem, ",
                *statements.sentence_in_words(lemma, theorem),
                ".",
            ],
            _ProofWording(theorem, labels, lemma, body).passages(),
        )
        for lemma, body in proof.lemmas
    ]
    main = _ProofWording(theorem, labels, theorem.goal, proof.body).passages()
    before_lemmas: list[Passage] = []
    if lemmas:
        how_many = "a lemma" if len(lemmas) == 1 else f"{_number(len(lemmas))} lemmas"
        before_lemmas = [*opening, Passage([f"We first prove {how_many}."])]
    else:
        main = opening + main
    in_lemmas = [
        passage for lemma in lemmas for passage in (Passage(lemma.statement), *lemma.proof)
    ]
    shown = _symbols_in([*statement, *before_lemmas, *in_lemmas, *main])
    return Article(statement, before_lemmas, lemmas, main, statements.remarks(proof, shown))


def _number(number: int) -> str:
    return _NUMBERS.get(number, str(number))


def _symbols_in(passages: Iterable[Passage]) -> set[str]:
    nodes: list[Node] = []
    for passage in passages:
        nodes += [word for word in passage.words if isinstance(word, Node)]
        nodes += [word for word in passage.after_chain if isinstance(word, Node)]
        nodes += [word.term for word in passage.words if isinstance(word, Assignment)]
        nodes += [row.term for row in passage.chain]
    return {inner.name for node in nodes for inner in node.walk() if inner.kind in ADDED}


class _ProofWording:
    """Words the proof of one theorem or lemma, step by step."""

    def __init__(
        self, theorem: Theorem, labels: dict[Source, str], goal: Labelled, body: Body
    ) -> None:
        self._theorem, self._whole = theorem, body
        self._unspoken = statements.unspoken_variables(goal.formula, theorem)
        """The variables that the statement leaves free. The proof need not introduce them."""
        self._has_several_hypotheses = _most_hypotheses(body) > 1
        """Whether hypotheses are cited as (H1), (H2) and so on, or as "the hypothesis"."""
        self._abbreviated = Abbreviator(theorem.abbreviations)
        self._labels = dict(labels)
        """How each thing that has been stated is cited."""
        self._step_numbers, self._hypothesis_numbers = count(1), count(1)
        self._passages: list[Passage] = []
        self._previous: Source | None = None
        """What "this" would refer to."""

    def passages(self) -> list[Passage]:
        self._body(self._whole, path=(), if_absurd=", so there is nothing to prove")
        return self._passages

    def _body(self, body: Body, path: Sequence[int], if_absurd: str) -> None:
        """`path` has the numbers of the cases and parts that the body stands in.

        `if_absurd` says what a contradiction would show here.
        """
        is_numbered = _needs_numbers(body)
        for step in body:
            match step:
                case Let():
                    self._let(step, is_first=step is body[0] and not path, depth=len(path))
                    if step.for_contradiction:
                        if_absurd = ""
                case Take():
                    terms = self._assignments(step.terms)
                    shown: Words = ["So we may take ", *terms, "."]
                    self._say(shown if step.shown else ["Take ", *terms, "."], len(path))
                    self._previous = None
                case Deduction() | Chain():
                    self._line(step, is_numbered, len(path))
                case Contradiction():
                    self._say([*self._contradiction(step), if_absurd, "."], len(path))
                case Cases():
                    self._cases(step, path)
                case Parts():
                    self._parts(step, path, if_absurd)
                case ByTruthTables():
                    self._say(statements.by_truth_tables(step, self._theorem), len(path))
                case ByInspection():
                    self._say(statements.by_inspection(step, self._theorem), len(path))

    def _say(self, sentence: Words, depth: int) -> None:
        """Add a sentence to the last paragraph or, after a list or a chain, begin a new one."""
        last = self._passages[-1] if self._passages else None
        if last and not last.label and not last.chain:
            last.words += [" ", *sentence] if last.words else sentence
        else:
            self._passages.append(Passage(sentence, depth=depth))

    # The kinds of step.

    def _let(self, step: Let, is_first: bool, depth: int) -> None:
        variables = [name for name in step.variables if not (is_first and name in self._unspoken)]
        if variables:
            self._say(["Let ", *names_in_words(variables), " be arbitrary."], depth)
        stated: list[Words] = []
        for hypothesis in step.hypotheses:
            formula = self._abbreviated(hypothesis.formula)
            if self._has_several_hypotheses:
                self._labels[hypothesis] = f"(H{next(self._hypothesis_numbers)})"
                words = tight(formula) if len(step.hypotheses) > 1 else in_words(formula)
                stated.append([self._labels[hypothesis], " ", *words])
            else:
                self._labels[hypothesis] = "the hypothesis"
                stated.append(in_words(formula))
        denial = stated.pop() if step.for_contradiction else None
        if stated:
            self._say(["Suppose that ", *listed(stated), "."], depth)
        if denial:
            self._say(["Suppose, for a contradiction, that ", *denial, "."], depth)
        self._previous = step.hypotheses[-1] if denial or len(stated) == 1 else None

    def _line(self, step: Deduction | Chain, is_numbered: bool, depth: int) -> None:
        if isinstance(step, Deduction):
            sentence = self._deduction(step)
        else:
            sentence = ["Then" if self._passages and not is_numbered else "We have"]
        if is_numbered:
            number = str(next(self._step_numbers))
            self._labels[step] = f"({number})"
            self._passages.append(Passage(sentence, label=number, depth=depth))
        else:
            self._say(sentence, depth)
        if isinstance(step, Chain):
            self._chain(step)
        self._previous = step

    def _deduction(self, step: Deduction) -> Words:
        """The sentence depends on whether the step uses laws, and continues the step before."""
        formula = self._abbreviated(step.formula)
        continues, others = self._this_and_others(step.reason.citations)
        if step.chosen:
            choice: Words = ["choose ", *names_in_words(step.chosen), " such that "]
            grounds = self._listed_citations(step.reason)
            return [
                "By ",
                *grounds,
                self._laws(step.reason),
                ", ",
                *choice,
                *in_words(formula),
                ".",
            ]
        if step.reason.laws:
            result = [*as_object(formula), self._laws(step.reason), "."]
            if continues and others:
                return ["With ", *listed(others), ", this gives ", *result]
            if continues:
                return ["This gives ", *result]
            return (
                ["From ", *listed(others), " we get ", *result] if others else ["We have ", *result]
            )
        if continues and not others and self._previous and step.formula == self._previous.formula:
            return ["This is as required."]
        if continues:
            return ["So ", *in_words(formula), *([", by ", *listed(others)] if others else []), "."]
        if others:
            return ["By ", *listed(others), ", ", *after_a_comma(formula), "."]
        return ["We have ", *as_object(formula), "."]

    def _chain(self, step: Chain) -> None:
        rows = []
        for link in step.links:
            reason: Words = [self._laws(link.reason).strip()]
            for citation in link.reason.citations:
                # A link cites one equation at most. Its two terms show which instance is meant.
                reason = ["by ", self._label(citation.source)]
            rows.append(ChainRow(self._abbreviated(link.term), reason))
        self._passages[-1].chain_start = self._abbreviated(step.formula.parts[0])
        self._passages[-1].chain = rows
        equation = self._abbreviated(step.formula)
        if equation.kind != "equal":  # It is abbreviated to a relation, such as x ≤ y.
            self._passages[-1].after_chain = ["That is, ", *in_words(equation), "."]

    def _contradiction(self, step: Contradiction) -> Words:
        continues, others = self._this_and_others(step.reason.citations)
        laws = self._laws(step.reason)
        if step.denied.source is self._previous and not step.denied.terms:
            if not others:
                return ["This is impossible", laws]
            return ["This contradicts ", *listed(others), laws]
        denied = self._citation(step.denied)
        if continues and others:
            return ["With ", *listed(others), ", this contradicts ", *denied, laws]
        if continues:
            return ["This contradicts ", *denied, laws]
        if not others:
            return ["But ", *denied, " cannot hold", laws]
        verb = " contradicts " if len(others) == 1 else " contradict "
        return ["But ", *listed(others), verb, *denied, laws]

    def _cases(self, step: Cases, path: Sequence[int]) -> None:
        grounds = self._listed_citations(step.reason)
        sentence: Words = [f"there are {_number(len(step.cases))} cases."]
        if grounds:
            sentence = ["by ", *grounds, self._laws(step.reason), ", ", *sentence]
        self._say(capitalised(sentence), len(path))
        for number, (hypothesis, body) in enumerate(step.cases, 1):
            name = "Case " + ".".join(map(str, [*path, number]))
            self._labels[hypothesis] = name
            words = [*in_words(self._abbreviated(hypothesis.formula)), "."]
            self._passages.append(Passage(words, heading=f"{name}:", depth=len(path) + 1))
            self._previous = hypothesis
            self._body(body, [*path, number], ", so this case does not occur")

    def _parts(self, step: Parts, path: Sequence[int], if_absurd: str) -> None:
        for number, (formula, body) in enumerate(step.parts, 1):
            if step.are_directions:
                heading = "From left to right." if number == 1 else "From right to left."
                words: Words = []
            else:
                heading = "Part " + ".".join(map(str, [*path, number])) + "."
                words = ["We show that ", *in_words(self._abbreviated(formula)), "."]
            self._passages.append(Passage(words, heading=heading, depth=len(path) + 1))
            self._previous = None
            self._body(body, [*path, number], if_absurd)

    # Citations.

    def _this_and_others(self, citations: Sequence[Citation]) -> tuple[bool, list[Words]]:
        """Whether the step just before is cited, and the words for the other citations."""
        others = [cited for cited in citations if cited.terms or cited.source is not self._previous]
        is_line = isinstance(self._previous, Deduction | Chain)
        if len(others) > 2 and is_line and self._previous in self._labels:
            others = list(citations)  # One more label is clearer than "this" beside a long list.
        return len(others) < len(citations), [self._citation(one) for one in self._in_order(others)]

    def _in_order(self, citations: Iterable[Citation]) -> list[Citation]:
        """In the order of their statement, but an instance last, so that its terms end the list."""
        stated = list(self._labels)

        def place(cited: Citation) -> tuple[bool, int, str]:
            position = stated.index(cited.source) if cited.source in stated else len(stated)
            if isinstance(cited.source, Labelled):  # Assumptions and lemmas come before any step.
                return bool(cited.terms), -1, self._label(cited.source)
            return bool(cited.terms), position, ""

        return sorted(citations, key=place)

    def _listed_citations(self, reason: Reason) -> Words:
        """The citations as one list, in which only a step without a label is "this"."""
        return listed(
            [
                ["this"]
                if cited.source not in self._labels and cited.source is self._previous
                else self._citation(cited)
                for cited in self._in_order(reason.citations)
            ]
        )

    def _citation(self, citation: Citation) -> Words:
        label = self._label(citation.source)
        return [label, " with ", *self._assignments(citation.terms)] if citation.terms else [label]

    def _label(self, source: Source) -> str:
        if isinstance(source, Labelled) and source not in self._labels:
            return f"({source.label})"  # An assumption keeps the label that it has in the theorem.
        return self._labels[source]

    def _assignments(self, terms: Terms) -> Words:
        pairs = [(variable(name), self._abbreviated(term)) for name, term in sorted(terms)]
        return listed([[Assignment(*pair)] for pair in pairs])

    def _laws(self, reason: Reason) -> str:
        """A space and the words that say in which algebras a step holds, if it uses any laws."""
        return f" {statements.where(reason.laws, self._theorem)}" if reason.laws else ""


def _needs_numbers(body: Body) -> bool:
    """Whether the lines of a body are too many for a paragraph, or "this" cannot cite them all."""
    lines = [step for step in body if isinstance(step, Deduction | Chain)]
    return len(lines) > _LONGEST_PARAGRAPH or not set(lines).isdisjoint(_cited_by_label(body))


def _cited_by_label(body: Body) -> Iterator[Source]:
    """What the steps of a body cite in any other way than as "this"."""
    for before, step in zip((None, *body), body, strict=False):
        inner = list(steps_in((step,)))[1:]  # The steps within its cases or parts.
        yield from cited_in(inner)
        if isinstance(step, Chain):
            yield from cited_in([step])
            continue
        for reason in reasons_of(step):
            for citation in reason.citations:
                if citation.terms or citation.source is not before:
                    yield citation.source


def _most_hypotheses(body: Body) -> int:
    """The most hypotheses that are in force at any one place, without those of cases."""
    own = sum(len(step.hypotheses) for step in body if isinstance(step, Let))
    inner: list[Body] = []
    if isinstance(body[-1], Cases):
        inner = [case for _, case in body[-1].cases]
    elif isinstance(body[-1], Parts):
        inner = [part for _, part in body[-1].parts]
    return own + max(map(_most_hypotheses, inner), default=0)
