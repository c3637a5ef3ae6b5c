"""Reading the formulas of a written proof from its text. It imports nothing from the package."""

import re
from functools import reduce
from itertools import accumulate, pairwise

from tests.proofs.referee_logic import put

_TOKEN = re.compile(r"[\w$′]+|:=|[(),¬∨∧]|[^\w\s(),¬∨∧]+")
_WORDS = {"and", "or", "implies", "imply", "if", "that", "have"}
_DENIALS = {"≠": "=", "≰": "≤", "≱": "≥", "≮": "<", "≯": ">"}


def split(tokens, *separators):
    """The pieces between those separators that stand outside all brackets."""
    pieces, depth = [[]], 0
    for token in tokens:
        depth += (token == "(") - (token == ")")
        if depth == 0 and token in separators:
            pieces.append([])
        else:
            pieces[-1].append(token)
    return pieces


def _is_sign(token):
    return not re.match(r"[\w$(),]", token)


def _is_bracketed(tokens):
    depths = [tokens[:end].count("(") - tokens[:end].count(")") for end in range(1, len(tokens))]
    return tokens[0] == "(" and all(depths)


class FormulaReader:
    """It writes out the definitions that it has been told."""

    def __init__(self):
        self.definitions = {}
        """For a symbol and its number of arguments: the parameters and the body."""
        self.relation_signs = {"=", "≤", "≥", "<", ">", *_DENIALS}

    def define(self, head, body, is_relation):
        tokens = _TOKEN.findall(head)
        if len(tokens) == 3:
            symbol, parameters = tokens[1], tokens[::2]
        elif len(tokens) == 2 and tokens[0][0].isalpha():
            symbol, parameters = tokens[1], tokens[:1]
        else:
            symbol, *parameters = (token for token in tokens if token not in "(),")
        read = self._formula if is_relation else self._term
        self.definitions[symbol, len(parameters)] = (
            parameters,
            read(_TOKEN.findall(body), parameters),
        )
        if is_relation and len(tokens) == 3:
            self.relation_signs.add(symbol)

    def formula(self, text):
        return self._formula(_TOKEN.findall(text), [])

    def term(self, text):
        return self._term(_TOKEN.findall(text), [])

    def sentence(self, text, constants):
        """A formula whose free names, other than the constants, are universal."""
        names = [name for name in names_in(self.formula(text)) if name not in constants]
        body = self._formula(_TOKEN.findall(text), names)
        return reduce(lambda inner, name: ("all", name, inner), reversed(names), body)

    def assignments(self, text):
        pieces = split(_TOKEN.findall(text), ",", "and")
        assert all(piece[1] == ":=" for piece in pieces), text
        return {piece[0]: self._term(piece[2:], []) for piece in pieces}

    def _formula(self, tokens, bound):
        if tokens[0] == "that":
            return self._formula(tokens[1:], bound)
        if tokens[:2] == ["we", "have"]:
            return self._formula(tokens[2:], bound)
        if tokens[:4] == ["it", "is", "false", "that"]:
            return ("not", self._formula(tokens[4:], bound))
        if tokens[0] in ("for", "there"):
            return self._quantified(tokens, bound)
        premises, *conclusion = split(tokens, "implies", "imply")
        if conclusion:
            rest = self._formula(tokens[len(premises) + 1 :], bound)
            return ("or", ("not", self._formula(premises, bound)), rest)
        if len(sides := split(tokens, "if")) == 3:
            return ("iff", self._formula(sides[0], bound), self._formula(sides[2], bound))
        for connective in ("and", "or"):
            if len(split(tokens, connective)) > 1:
                assert len(split(tokens, "and", "or")) == 2, f"a list is ambiguous: {tokens}"
                items = split(tokens, ",", connective)
                return (connective, *(self._formula(item, bound) for item in items))
        if _WORDS & set(tokens):
            assert _is_bracketed(tokens), tokens
            return self._formula(tokens[1:-1], bound)
        return self._literal(tokens, bound)

    def _quantified(self, tokens, bound):
        end = next(i for i in range(2, len(tokens)) if tokens[i] in ("we", "such", "for", "there"))
        names = [token for token in tokens[2:end] if token not in (",", "and")]
        body = self._formula(tokens[end + (tokens[end] == "such") :], [*bound, *names])
        kind = "all" if tokens[0] == "for" else "exists"
        return reduce(lambda inner, name: (kind, name, inner), reversed(names), body)

    def _literal(self, tokens, bound):
        left, *right = split(tokens, *self.relation_signs)
        if right:
            sign = tokens[len(left)]
            sides = [self._term(side, bound) for side in (left, *right)]
            atom = self._applied(_DENIALS.get(sign, sign), sides, is_relation=True)
            return ("not", atom) if sign in _DENIALS else atom
        if tokens[0] == "¬":
            return ("not", self._literal(tokens[1:], bound))
        if _is_bracketed(tokens):
            return self._literal(tokens[1:-1], bound)
        return self._applied(tokens[0], self._arguments(tokens, bound), is_relation=True)

    def _arguments(self, tokens, bound):
        return [self._term(piece, bound) for piece in split(tokens[2:-1], ",") if piece]

    def _term(self, tokens, bound):
        # A sign stands between two operands if something that can end a term comes before it.
        marked = [
            "infix" if _is_sign(token) and not _is_sign(before) and before not in "(," else token
            for before, token in pairwise(["(", *tokens])
        ]
        if len(pieces := split(marked, "infix")) > 1:
            ends = list(accumulate(len(piece) + 1 for piece in pieces))
            (sign,) = {tokens[end - 1] for end in ends[:-1]}  # Two signs would need brackets.
            assert sign in "∨∧" or len(pieces) == 2, f"brackets are missing: {tokens}"
            terms = [self._term(tokens[a : b - 1], bound) for a, b in pairwise([0, *ends])]
            return reduce(lambda left, right: self._applied(sign, [left, right]), terms)
        if _is_sign(tokens[0]):
            return self._applied(tokens[0], [self._term(tokens[1:], bound)])
        if _is_bracketed(tokens):
            return self._term(tokens[1:-1], bound)
        name = tokens[0]
        if name in bound and len(tokens) == 1:
            return ("bound", name)
        if len(tokens) > 1 or name in ("0", "1") or (name, 0) in self.definitions:
            return self._applied(name, self._arguments(tokens, bound))
        return ("name", name)

    def _applied(self, symbol, arguments, is_relation=False):
        if (symbol, len(arguments)) in self.definitions:
            parameters, body = self.definitions[symbol, len(arguments)]
            return put(_renamed_apart(body), dict(zip(parameters, arguments, strict=True)))
        if is_relation and symbol != "=":
            return ("holds", symbol, *arguments)
        return (symbol, *arguments)


def _renamed_apart(item):
    """The body of a definition, with bound variables that cannot capture its arguments."""
    if isinstance(item, str):
        return item
    if item[0] in ("all", "exists"):
        name = f"{item[1]} of a definition"
        return (item[0], name, _renamed_apart(put(item[2], {item[1]: ("bound", name)})))
    return tuple(map(_renamed_apart, item))


def names_in(item):
    if isinstance(item, str):
        return []
    if item[0] == "name":
        return [item[1]]
    return list(dict.fromkeys(name for part in item[1:] for name in names_in(part)))
