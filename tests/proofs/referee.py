"""A referee for written proofs. It reads the plain text, and checks each sentence as it stands.

It imports nothing from the package. A sentence that it does not know is an error, so nothing passes
unread. A step may use only what it cites, and only the laws that it names.
"""

import re
from copy import copy
from functools import reduce

from tests.proofs import referee_logic as logic
from tests.proofs.referee_logic import FALSE, REARRANGING, follows, put
from tests.proofs.referee_reading import FormulaReader, names_in

_LAWS = r" in every (?:IBSL|Bochvar algebra)(?: of the quasivariety)?"
_LABEL = r"\([^()\s]+\)"
_SOURCE = rf"(?:{_LABEL}|[Tt]his|the hypothesis|Case [\d.]*\d)"
_CITED = rf"(?P<cited>{_SOURCE}(?:(?:, | and ){_SOURCE})*(?: with \S+ := .*?)?)"
_IN = rf"(?P<laws>{_LAWS})?"
_THIS = rf"(?:With {_CITED}, this|This)"
_ALL = "(?:, for all values of the variables,)?"
_WRITTEN_OUT = "With the definitions written out"
_CONTRADICTS = r"contradicts? (?P<denied>.*?)"
_CONSEQUENCE = r"(?:, so there is nothing to prove|, so this case does not occur)?"
_KIND = r"(?:constant|proposition|\w+ary (?:operation|relation))"
_SYMBOLS = rf"(?:a {_KIND} [^\s,]+|{_KIND}s (?:[^\s,]+, )*[^\s,]+ and [^\s,]+)"
_SETTING = rf"(?:[^,]*?(?:, endowed)? with {_SYMBOLS}(?:(?:, | and ){_SYMBOLS})*|.*?)"
_HEADING = r"(Case [\d.]+:|Part [\d.]+|From left to right|From right to left)"


class RejectedError(AssertionError):
    pass


def _require(condition, fault):
    if not condition:
        raise RejectedError(fault)


def _sentences(text):
    """With the reason of each link of a chain in square brackets."""
    text = re.sub(r"(?<=\S) {4,}((?:by|in every) .*?)(\.?(?: ∎?)?)$", r" [\1]\2", text, flags=re.M)
    return re.split(r"\.(?: |$)", " ".join(text.split()))[:-1]


def _items(text):
    """A list of labelled formulas, separated by semicolons."""
    return [re.fullmatch(rf"({_LABEL}) (.*)", item).groups() for item in text.split("; ")]


class Report:
    """What the text claims. Making a report checks the proof, or raises `RejectedError`.

    `generators` are the algebras of the quasivariety, as `referee_logic.algebra` makes them.
    """

    def __init__(self, text, generators=()):
        self.reader, self.generators = FormulaReader(), list(generators)
        self.constants, self.assumptions, self.of_class = [], {}, {}
        self.steps = 0
        text = text.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789"))
        proofs, _, remarks = text.rpartition("∎")
        statement, _, rest = f"{proofs}∎".partition("\n\n")
        self._read_definitions(_sentences(remarks) + _sentences(statement))
        self._read_statement(_sentences(statement)[1:])
        self._check_proofs(rest)
        for remark in _sentences(remarks):
            if remark.startswith("The proof does not use"):
                unused = re.findall(_LABEL, remark)
                _require(not any(label in rest for label in unused), f"false: {remark}")

    def _read_definitions(self, sentences):
        for sentence in sentences:
            if found := re.fullmatch(r"(?:We write|Write) (.*?) (for|to mean that) (.*)", sentence):
                self.reader.define(found[1], found[3], is_relation=found[2] != "for")

    def _read_statement(self, sentences):
        first, *rest = [sentence for sentence in sentences if not sentence.startswith("Write ")]
        if rest:
            self.setting, listed = re.fullmatch(
                rf"In an? (.*?), suppose that{_ALL} (.*)", first
            ).groups()
            (goal,) = (sentence.removeprefix("Then ") for sentence in rest)
        else:
            self.setting, goal = re.fullmatch(rf"In every ({_SETTING}), (.*)", first).groups()
            listed = ""
        if constants := re.search(
            r"constants? ((?:\S+, )*\S+ and (?!a |\w+ary )\S+|[^\s,]+)", self.setting
        ):
            self.constants = re.split(", | and ", constants[1].rstrip(","))
        for label, text in _items(listed) if listed else ():
            self.assumptions[label] = self.reader.sentence(text, self.constants)
        self.goal_text = "0 ≠ 0" if goal == "we have a contradiction" else goal
        self.goal = self.reader.sentence(self.goal_text, self.constants)

    def _check_proofs(self, text):
        known = dict(self.assumptions)
        for block in text.split("∎")[:-1]:
            sentences, goal, label = [], self.goal_text, None
            for sentence in _sentences(block):
                if found := re.fullmatch(
                    rf"In every algebra of this class(?:{_ALL}|,) (.*)", sentence
                ):
                    for name, formula in _items(found[1]):
                        known[name] = self.of_class[name] = self.reader.sentence(formula, ())
                elif found := re.fullmatch(r"Lemma (L\d+)", sentence):
                    label = f"({found[1]})"
                elif found := re.fullmatch("Under the assumptions of the theorem, (.*)", sentence):
                    goal = found[1]
                elif not re.fullmatch(
                    r"Proof( of the theorem)?|We first prove .* lemmas?", sentence
                ):
                    sentences.append(sentence)
            _Body(self, sentences, self.reader.formula(goal), known).check()
            _require(not sentences, f"sentences are left over: {sentences}")
            if label:
                known[label] = self.reader.sentence(goal, self.constants)
        _require(label is None, "the theorem has no proof")

    def theory(self, phrase):
        if not phrase:
            return REARRANGING
        groups = [logic.BOCHVAR_ALGEBRAS if "Bochvar" in phrase else logic.IBSLS]
        _require("Bochvar" not in phrase or "Bochvar" in self.setting, "these are not the algebras")
        if "quasivariety" in phrase:
            _require(self.generators, "there is no quasivariety")
            groups.append(self.generators)
        return groups


class _Body:
    """The proof of one goal. It takes its sentences off the front of a list that it shares."""

    def __init__(self, report, sentences, goal, known):
        self.report, self.reader, self.sentences = report, report.reader, sentences
        self.goal, self.known = goal, dict(known)
        self.names = {*report.constants, *names_in(goal)}
        self.supposed = []
        self.last = None
        """The formula that "this" refers to."""
        self.is_closed = False
        self.label, self.sentence = None, ""
        """The sentence that is being read, and its label."""

    def inner(self):
        body = copy(self)
        body.known, body.names = dict(self.known), set(self.names)
        body.supposed = list(self.supposed)
        return body

    def check(self):
        while self.sentences and not self.is_closed:
            if re.match(_HEADING, self.sentences[0]):
                break
            self.read(self.sentences.pop(0))
        following = self.sentences[0] if self.sentences else ""
        if not self.is_closed and re.fullmatch(r"Part (\d+\.)*1|From left to right", following):
            self.parts()
        if not self.is_closed:
            self.require([*self.supposed, *filter(None, [self.last])], self.goal, "the end")

    def require(self, formulas, conclusion, where):
        cited = [(formula, {}) for formula in formulas]
        _require(follows(cited, conclusion, REARRANGING), f"{where} does not follow: {conclusion}")

    def read(self, sentence):
        numbered = re.fullmatch(r"(\(\d+\)) (.*)", sentence)
        self.label, self.sentence = numbered.groups() if numbered else (None, sentence)
        kinds = {
            r"Let (?P<names>.*) be arbitrary": self.let,
            r"Suppose(?:, for a contradiction,)? that (?P<text>.*)": self.suppose,
            r"(?P<shown>So we may take|Take) (?P<text>.*)": self.take,
            rf"(?:{_WRITTEN_OUT}, t|T)he (?P<text>\S*identity .*|claim .*)": self.by_tables,
            r"The assumptions give (?P<text>.*), so we replace .*": self.fix_constants,
            rf"(?:By {_CITED}{_IN}, t|T)here are (?P<number>\w+) cases": self.cases,
            rf"By {_CITED}{_IN}, choose (?P<names>.*?) such that (?P<text>.*)": self.choose,
            r"(?:Then|We have) (?P<text>.*\])": self.chain,
            r"This is as required": lambda: None,
            rf"(?P<this>{_THIS}) {_CONTRADICTS}{_IN}{_CONSEQUENCE}": self.absurd,
            rf"(?P<this>This) is impossible{_IN}{_CONSEQUENCE}": self.absurd,
            rf"But {_CITED} (?:{_CONTRADICTS}|cannot hold){_IN}{_CONSEQUENCE}": self.absurd,
            rf"(?P<this>{_THIS}) gives (?P<text>.*?){_IN}": self.deduce,
            rf"From {_CITED} we get (?P<text>.*?){_IN}": self.deduce,
            rf"(?P<this>So|That is,) (?P<text>.*?)(?:, by {_CITED})?": self.deduce,
            rf"By {_CITED}, (?P<text>(?:we have|for all|there) .*)": self.deduce,
            rf"We have (?P<text>.*?){_IN}": self.deduce,
        }  # fmt: skip
        for pattern, check in kinds.items():
            if found := re.fullmatch(pattern, self.sentence):
                check(**found.groupdict())
                return
        raise RejectedError(f"cannot read: {sentence}")

    def citations(self, cited, this=None):
        sources, _, terms = (cited or "").partition(" with ")
        labels = re.findall(_SOURCE, sources)
        found = []
        for label in ["this", *labels] if this else labels:
            formula = self.last if label == "this" else self.known.get(label)
            _require(formula, f"{label} is not known in: {self.sentence}")
            found.append((formula, {}))
        if terms:
            given = self.reader.assignments(terms)
            self.check_names(("terms", *given.values()))
            found[-1] = found[-1][0], given
        return found

    def check_names(self, item):
        _require(set(names_in(item)) <= self.names, f"a name is unknown in: {self.sentence}")

    def new_names(self, names):
        names = re.split(", | and ", names)
        _require(self.names.isdisjoint(names), f"a name is not new in: {self.sentence}")
        self.names.update(names)
        return names

    def infer(self, citations, conclusion, laws):
        self.report.steps += 1
        is_valid = follows(citations, conclusion, self.report.theory(laws))
        _require(is_valid, f"this does not follow: {self.sentence}")

    def state(self, formula):
        self.check_names(formula)
        self.last = formula
        if self.label:
            self.known[self.label] = formula

    def let(self, names):
        for name in self.new_names(names):
            self.goal = _opened(self.goal, name) or self.goal

    def suppose(self, text):
        pieces = re.split(r"(?:^|, | and )(\(H\d+\)) ", text)[1:] or ["the hypothesis", text]
        for label, words in zip(pieces[::2], pieces[1::2], strict=True):
            _require(label not in self.known, f"{label} is ambiguous")
            self.label = label
            self.state(self.reader.formula(words))
            self.require([("not", self.goal)], self.last, self.sentence)
            self.supposed.append(self.last)

    def take(self, shown, text):
        terms = self.reader.assignments(text)
        self.check_names(("terms", *terms.values()))
        self.goal = _witnessed(self.goal, terms)
        if shown != "Take":
            self.supposed += self.known.values()

    def fix_constants(self, text):
        values = self.reader.formula(text)
        equations = values[1:] if values[0] == "and" else [values]
        for _, constant, value in equations:
            at_zero = [(known, {known[1]: ("0",)}) for known in self.known.values()]
            self.infer(at_zero, ("=", constant, value), "IBSL")
            self.goal = _replaced(self.goal, constant, value)
            self.known = {k: _replaced(known, constant, value) for k, known in self.known.items()}

    def by_tables(self, text):
        form = "identity" if "quasi-identit" not in text else "quasi-identity"
        _require(_is_horn(self.goal, form == "identity"), f"the goal is no {form}")
        if "Boolean algebras" in text:
            _require(form == "identity", "only an identity goes by Boolean algebras")
        phrase = "Bochvar" if "J2" in text else "IBSL"
        if "quasivariety" in text or "both of" in text:
            phrase += " quasivariety"
        self.infer([], self.goal, phrase)
        self.is_closed = True

    def deduce(self, text, cited=None, this=None, laws=None):
        formula = self.reader.formula(text)
        self.infer(self.citations(cited, this), formula, laws)
        self.state(formula)

    def choose(self, cited, laws, names, text):
        citations, formula = self.citations(cited), self.reader.formula(text)
        claim = formula
        for name in reversed(self.new_names(names)):
            claim = (
                "exists",
                f"chosen {name}",
                _replaced(claim, ("name", name), ("bound", f"chosen {name}")),
            )
        self.infer(citations, claim, laws)
        self.state(formula)

    def chain(self, text):
        start, _, links = text.partition(" = ")
        first = left = self.reader.term(start)
        for term, reason in re.findall(r"(?:^|= )(.*?) \[(.*?)\]", links):
            right = self.reader.term(term)
            self.check_names(right)
            instances, laws = [], reason
            if reason.startswith("by "):
                ((formula, _),) = self.citations(reason.removeprefix("by "))
                instances, laws = logic.visible_instances(formula, left, right), None
            self.infer([(instance, {}) for instance in instances], ("=", left, right), laws)
            left = right
        self.state(("=", first, left))

    def absurd(self, laws, cited=None, this=None, denied=None):
        self.infer(self.citations(cited, this) + self.citations(denied), FALSE, laws)
        self.is_closed = True

    def cases(self, cited, laws, number):
        citations, formulas = self.citations(cited), []
        words = ("two", "three", "four", "five", "six")
        for _ in range(words.index(number) + 2 if number in words else int(number)):
            name, text = re.fullmatch(r"(Case [\d.]+): (.*)", self.sentences.pop(0)).groups()
            case = self.inner()
            case.label = name
            case.state(self.reader.formula(text))
            formulas.append(case.last)
            case.supposed.append(case.last)
            case.check()
        self.infer(citations, ("or", *formulas), laws)
        self.is_closed = True

    def parts(self):
        if self.sentences[0] == "From left to right":
            _, p, q = _equivalence_in(self.goal)
            goals = [("or", ("not", p), q), ("or", ("not", q), p)]
            for heading, goal in zip(("left to right", "right to left"), goals, strict=True):
                _require(self.sentences.pop(0) == f"From {heading}", "a direction is missing")
                self.prove_part(goal)
        else:
            stem, goals = self.sentences[0].removesuffix("1"), []
            while self.sentences and self.sentences[0] == f"{stem}{len(goals) + 1}":
                self.sentences.pop(0)
                goals.append(self.reader.formula(self.sentences.pop(0).removeprefix("We show ")))
                self.prove_part(goals[-1])
        self.require([*self.supposed, *goals], self.goal, "the whole of the parts")
        self.is_closed = True

    def prove_part(self, goal):
        part = self.inner()
        part.goal, part.last = goal, None
        part.check()


def _opened(goal, name):
    """The goal with a name for its first universal variable, or None if it has none."""
    if goal[0] == "all":
        return put(goal[2], {goal[1]: ("name", name)})
    for position in range(1, len(goal)) if goal[0] == "or" else ():
        if opened := _opened(goal[position], name):
            return (*goal[:position], opened, *goal[position + 1 :])
    return None


def _witnessed(goal, terms):
    """A goal that implies the given one, with terms for some of its existential variables."""
    if goal[0] == "exists" and goal[1] in terms:
        others = {name: term for name, term in terms.items() if name != goal[1]}
        return _witnessed(put(goal[2], {goal[1]: terms[goal[1]]}), others)
    if goal[0] in ("and", "or"):
        return (goal[0], *(_witnessed(part, terms) for part in goal[1:]))
    return goal


def _replaced(item, old, new):
    if item == old or isinstance(item, str):
        return new if item == old else item
    return tuple(_replaced(part, old, new) for part in item)


def _equivalence_in(goal):
    if goal[0] == "or":
        return reduce(lambda found, part: found or _equivalence_in(part), goal[1:], None)
    return goal if goal[0] == "iff" else None


def _is_horn(goal, without_premises):
    """Whether a goal is a conjunction of identities, or else of quasi-identities."""
    if goal[0] in ("and", "all"):
        parts = goal[1:] if goal[0] == "and" else goal[2:]
        return all(_is_horn(part, without_premises) for part in parts)
    if goal[0] == "=" or without_premises:
        return goal[0] == "="
    if goal[0] == "iff":
        return all(_is_horn(part, True) for part in goal[1:])
    alternatives = _alternatives(goal)
    conclusions = [p for p in alternatives if not (p[0] == "not" and _is_horn(p[1], True))]
    return goal[0] == "or" and len(conclusions) == 1 and _is_horn(conclusions[0], False)


def _alternatives(formula):
    if formula[0] != "or":
        return [formula]
    return [alternative for part in formula[1:] for alternative in _alternatives(part)]
