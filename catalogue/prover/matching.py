"""Choose the instances of rules that are likeliest to help, by E-matching and by weight.

We work in a snapshot of what is known so far, which `Elements` provides:

- An *element* is a class of terms that are known to be equal. It is coded as an integer, in such a
  way that the join of two elements is their bitwise `&`. It is *light* if it has a short term.
- A *cell* is an added operation with elements as its arguments. It is *filled* if some known term
  gives its value, and otherwise *empty*. The filled cells make up the *partial tables*.
- The *relevance* of a cell is 1 if it occurs in the goal, and less the further it is from the goal.

A *candidate* gives an element to each variable of a rule. Candidates come from two sources:

1. Matching, as in Simplify (Detlefs, Nelson and Saxe, JACM 2005). A trigger is a subterm of a rule
   with an added operation at its root. It is matched against the filled cells of that operation.
   Matching is on elements, so f(x v y) matches f(a) with any light x and y whose join is a.
   Variables that the trigger lacks take the lightest elements.
2. Enumeration: all the variables take the lightest elements.

Each candidate is then evaluated in the partial tables. One that holds there is of no use. The
others are ranked by the weights of their elements, and far more by the weights of the empty cells
that they need, since each such cell becomes a generator that slows all later work. The rank is
lowered where a trigger with all the rule's variables is a relevant cell, since such an instance
rewrites a term of the goal.

Every instance is sound, so nothing here can make a proof wrong. To change which instances come
first, change `_Evaluation.ranks`, or try another `Weighting`.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache, partial, reduce
from itertools import islice, product, repeat
from operator import add, and_
from typing import NamedTuple

from catalogue.limits import Budget
from catalogue.prover.elements import UNKNOWN, Elements
from catalogue.prover.horn_rules import Instance, Rule
from catalogue.syntax.nodes import Node, variable

# In a rank, the weight of a variable's element counts with this factor, and an empty cell counts
# with its own weight and this much more.
_VARIABLE_FACTOR = 0.5
_EMPTY_CELL_PENALTY = 2
# An empty cell in a condition counts so many times, since the condition is then unlikely to be met.
_CONDITION_FACTOR = 3
# An element is matched in at most so many ways as a join, and as the value of an operation.
_WAYS_AS_JOIN = 30
_WAYS_AS_VALUE = 8
# For each candidate that is wanted, we list so many joins of light elements, and allow so many
# calls of `_match`.
_PAIRS_PER_CANDIDATE = 1.5
_VISITS_PER_CANDIDATE = 6
# What each kind of work costs.
_STEPS_PER_VISIT = 1_200
_STEPS_PER_ENTRY = 350
_STEPS_PER_RULE = 60_000

_Binding = Mapping[str, int]
"""The element of each constant, and of each variable that has been matched so far."""


class RankedInstance(NamedTuple):
    """An instance that is not known to hold. A lower rank is better."""

    rank: float
    instance: Instance
    needs_empty_cell: bool
    relevance: float
    """That of the most relevant cell that it rewrites."""


@lru_cache(maxsize=1024)
def _triggers(rule: Rule) -> list[tuple[Node, int]]:
    """Each trigger, with the number of the rule's variables that it lacks."""
    nodes = (node for equation in rule.equations for node in equation.walk())
    applications = dict.fromkeys(node for node in nodes if node.kind == "apply")
    lacking = {node: len(set(rule.variables) - set(node.free())) for node in applications}
    return [(node, count) for node, count in lacking.items() if count < len(rule.variables)]


def _values_each(number: float, degree: int) -> int:
    """How many values each of `degree` variables may take, for about `number` tuples."""
    return int(number ** (1 / degree))


class Matcher:
    """Finds instances in one snapshot. Each source gives about `effort` candidates for a rule."""

    def __init__(self, elements: Elements, effort: int, budget: Budget) -> None:
        self._elements = elements
        self._effort = effort
        self._budget = budget
        self._visits = 0
        """The calls of `_match` for the current trigger. Matching stops when they are many."""
        self._cells: dict[str, list[tuple[int, ...]]] = {}
        """For each added operation, the arguments of its filled cells, the lightest first."""
        self._as_value: dict[tuple[str, int], list[tuple[int, ...]]] = defaultdict(list)
        """For an operation and an element, the arguments at which it has that value."""
        self._as_join: dict[int, list[tuple[int, ...]]] = defaultdict(list)
        """For an element, the pairs that have it as their join."""
        self._matches: dict[tuple[Node, int], list[_Binding]] = {}
        """What `_matches_of` has returned, since several rules may have one trigger."""

        for name, table in elements.tables.items():
            self._cells[name] = sorted(table, key=partial(self._weight_of_cell, name))
            for arguments in self._cells[name]:
                self._as_value[name, table[arguments]].append(arguments)
        light = elements.lightest[: _values_each(_PAIRS_PER_CANDIDATE * effort, 2)]
        mirrored = [(right, left) for left, right in elements.joined]
        pairs = dict.fromkeys([*elements.joined, *mirrored, *product(light, light)])
        budget.spend(2 * _STEPS_PER_ENTRY * len(pairs))
        weight = elements.weight
        for left, right in sorted(pairs, key=lambda pair: weight[pair[0]] + weight[pair[1]]):
            self._as_join[left & right].append((left, right))

    def instances(self, rule: Rule) -> Iterator[RankedInstance]:
        """The candidates for a rule that are not known to hold, in order of rank."""
        self._budget.spend(_STEPS_PER_RULE)
        rows = self._candidates(rule)
        evaluation = _Evaluation(self._elements, rule, rows, self._budget)
        in_doubt = evaluation.rows_in_doubt()
        relevances = evaluation.relevances()
        ranks = evaluation.ranks(relevances)
        crowding = self._elements.weighting.crowding
        # With crowding, a rule's later instances fall behind the first ones of other rules.
        for position, row in enumerate(sorted(in_doubt, key=ranks.__getitem__)):
            instance = Instance(rule, tuple([self._elements.term[value] for value in rows[row]]))
            needs_empty_cell = evaluation.empty_cells[row] > 0
            rank = ranks[row] + crowding * position
            yield RankedInstance(rank, instance, needs_empty_cell, relevances[row])

    def _weight_of_cell(self, name: str, arguments: tuple[int, ...]) -> float:
        elements = self._elements
        saved = elements.weighting.relevance * elements.relevance[name][arguments]
        return (1 - saved) * sum([elements.weight[argument] for argument in arguments])

    def _candidates(self, rule: Rule) -> list[tuple[int, ...]]:
        """Tuples of elements for the variables of a rule."""
        names, lightest = rule.variables, self._elements.lightest
        enumerated = lightest[: _values_each(self._effort, len(names))]
        rows = list(product(enumerated, repeat=len(names)))
        for trigger, lacking in _triggers(rule):
            # The effort is shared between the matches and the values of the other variables.
            # The matches count as one more variable, with half as many values again.
            wanted = 3 * _values_each(self._effort, lacking + 1) // 2 if lacking else self._effort
            matches = self._matches_of(trigger, wanted)
            if not matches:
                continue
            per_match = self._effort / len(matches)
            others = lightest[: _values_each(per_match, lacking)] if lacking else []
            for match in matches:
                rows += product(*[[match[name]] if name in match else others for name in names])
        self._budget.spend(2 * _STEPS_PER_ENTRY * len(rows))
        return list(dict.fromkeys(rows))

    def _matches_of(self, trigger: Node, wanted: int) -> list[_Binding]:
        """About so many ways in which a trigger is a filled cell, the lightest cells first."""
        if (trigger, wanted) not in self._matches:
            matches: list[_Binding] = []
            self._visits = 0
            for arguments in self._cells.get(trigger.name, ()):
                ways = self._match_all(trigger.parts, arguments, self._elements.constants)
                matches += islice(ways, wanted - len(matches))
                if len(matches) == wanted:
                    break
            self._budget.spend(_STEPS_PER_VISIT * self._visits)
            self._matches[trigger, wanted] = matches
        return self._matches[trigger, wanted]

    def _match_all(
        self, patterns: Sequence[Node], elements: Sequence[int], binding: _Binding
    ) -> Iterator[_Binding]:
        if not patterns:
            yield binding
            return
        for extended in self._match(patterns[0], elements[0], binding):
            yield from self._match_all(patterns[1:], elements[1:], extended)

    def _match(self, pattern: Node, element: int, binding: _Binding) -> Iterator[_Binding]:
        """The extensions of a binding under which a pattern has an element as its value."""
        if self._visits > _VISITS_PER_CANDIDATE * self._effort:
            return
        self._visits += 1
        kind, parts, name = pattern
        algebra = self._elements.algebra
        if kind == "variable":
            if name not in binding:
                yield {**binding, name: element}
            elif binding[name] == element:
                yield binding
        elif kind in ("zero", "one"):
            if element == algebra.value(pattern, {}):
                yield binding
        elif kind == "neg":
            yield from self._match(parts[0], algebra.neg(element), binding)
        elif kind == "apply":
            for arguments in self._as_value.get((name, element), [])[:_WAYS_AS_VALUE]:
                yield from self._match_all(parts, arguments, binding)
        elif kind in ("join", "meet"):
            two_parts = parts if len(parts) == 2 else (Node(kind, parts[:-1]), parts[-1])
            join = element if kind == "join" else algebra.neg(element)
            for left, right in self._as_join.get(join, [])[:_WAYS_AS_JOIN]:
                pair = (left, right) if kind == "join" else (algebra.neg(left), algebra.neg(right))
                yield from self._match_all(two_parts, pair, binding)
        # J2 is not matched. A variable under it gets its values by enumeration.


class _Column(NamedTuple):
    """A term under each candidate."""

    values: list[int]
    """Its element. Every element is odd. A term that needs an empty cell has an even value instead,
    since the cell gives `UNKNOWN`, which is 0, and the other operations keep that bit clear."""
    weights: list[float]


class _Evaluation:
    """The terms of one rule under all its candidates at once, which is fast in Python.

    A candidate is a row, and each list here has an entry for each row.
    """

    def __init__(
        self, elements: Elements, rule: Rule, rows: Sequence[tuple[int, ...]], budget: Budget
    ) -> None:
        self._elements = elements
        self._rule = rule
        self._height = len(rows)
        self._budget = budget
        self.empty_cells = [0.0] * len(rows)
        """The penalty for the empty cells that a row needs."""
        self._columns: dict[Node, _Column] = {}
        for name, values in zip(rule.variables, zip(*rows, strict=True), strict=True):
            weights = list(map(elements.weight.__getitem__, values))
            self._columns[variable(name)] = _Column(list(values), weights)
        self._weight_of_variables = _sum(list(self._columns.values()))
        budget.spend(4 * _STEPS_PER_ENTRY * len(rows))
        for condition in rule.conditions:
            for side in condition.parts:
                self._column(side)
        self.empty_cells = [_CONDITION_FACTOR * penalty for penalty in self.empty_cells]
        for side in rule.conclusion.parts if rule.conclusion else ():
            self._column(side)

    def rows_in_doubt(self) -> Sequence[int]:
        """The rows in which no condition is known to fail, nor the conclusion to hold."""
        rows: Sequence[int] = range(self._height)
        # A value is known if it is odd, so `left & right & 1` says that both sides are known.
        for condition in self._rule.conditions:
            left, right = (self._columns[side].values for side in condition.parts)
            rows = [i for i in rows if left[i] == right[i] or not left[i] & right[i] & 1]
        if self._rule.conclusion:
            left, right = (self._columns[side].values for side in self._rule.conclusion.parts)
            rows = [i for i in rows if left[i] != right[i] or not left[i] & 1]
        return rows

    def relevances(self) -> list[float]:
        """The greatest relevance of a cell that is a trigger with all the variables."""
        greatest = [0.0] * self._height
        for trigger, lacking in _triggers(self._rule):
            if not lacking:
                self._budget.spend(_STEPS_PER_ENTRY * self._height)
                cells = zip(*[self._columns[part].values for part in trigger.parts], strict=True)
                of_cells = self._elements.relevance[trigger.name]
                greatest = list(map(max, greatest, map(of_cells.get, cells, repeat(0.0))))
        return greatest

    def ranks(self, relevances: Sequence[float]) -> list[float]:
        """The rank of each row."""
        share = self._elements.weighting.relevance
        columns = zip(self._weight_of_variables, self.empty_cells, relevances, strict=True)
        return [
            (_VARIABLE_FACTOR * weight + penalty) * (1 - share * relevance)
            for weight, penalty, relevance in columns
        ]

    def _column(self, term: Node) -> _Column:
        if term in self._columns:
            return self._columns[term]
        self._budget.spend(_STEPS_PER_ENTRY * self._height)
        parts = list(map(self._column, term.parts))
        values = self._values(term, [part.values for part in parts])
        own_weight = self._elements.weighting.of_symbol(term)
        if term.kind in ("join", "meet"):
            own_weight += self._elements.weighting.novelty
        # The size of the term counts only where its value is no element that has a weight.
        sizes = [own_weight + below for below in _sum(parts)] if parts else repeat(own_weight)
        weights = list(map(self._elements.weight.get, values, sizes))
        if term.kind == "apply":
            self.empty_cells = [
                penalty + _EMPTY_CELL_PENALTY + weight if value == UNKNOWN else penalty
                for penalty, value, weight in zip(self.empty_cells, values, weights, strict=True)
            ]
        self._columns[term] = _Column(values, weights)
        return self._columns[term]

    def _values(self, term: Node, parts: list[list[int]]) -> list[int]:
        algebra = self._elements.algebra
        if term.kind == "apply":
            cells = zip(*parts, strict=True) if parts else repeat((), self._height)
            return list(map(self._elements.tables[term.name].get, cells, repeat(UNKNOWN)))
        if term.kind == "variable":
            return [self._elements.constants.get(term.name, UNKNOWN)] * self._height
        if term.kind in ("zero", "one"):
            return [algebra.value(term, {})] * self._height
        if term.kind == "join":
            return _joins(parts)
        if term.kind == "meet":
            return self._negations(_joins(list(map(self._negations, parts))))
        if term.kind == "neg":
            return self._negations(parts[0])
        j2_of_x = Node("external", (variable("x"),))
        return [algebra.value(j2_of_x, {"x": code}) if code & 1 else UNKNOWN for code in parts[0]]

    def _negations(self, codes: list[int]) -> list[int]:
        """This is `Codes.neg`, written out because most of the time would go to calling it."""
        in_wk = self._elements.algebra.kleene
        return [code ^ (code & in_wk) << 1 for code in codes]


def _joins(columns: list[list[int]]) -> list[int]:
    return reduce(lambda left, right: list(map(and_, left, right)), columns)


def _sum(columns: list[_Column]) -> list[float]:
    weights = [column.weights for column in columns]
    return reduce(lambda left, right: list(map(add, left, right)), weights)
