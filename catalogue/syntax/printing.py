"""Terms and formulas as text that the grammar reads back."""

from catalogue.syntax.nodes import QUANTIFIERS, Node

_SIGNS = {"join": " v ", "meet": " ^ ", "and": " & ", "or": " | ", "iff": " <-> "}
_CONSTANTS = {"zero": "0", "one": "1", "true": "$T"}


def text_of(node: Node, order: bool = False) -> str:
    """With `order`, x v y = y is written x <= y."""

    def tight(part: Node) -> str:
        return f"({text_of(part, order)})" if part.kind in _SIGNS else text_of(part, order)

    kind, parts, name = node
    if not parts:
        return _CONSTANTS.get(kind, name)
    if kind == "neg":
        return tight(parts[0]) + "'"
    if kind == "equal":
        left, right = parts
        if order and left.kind == "join" and left.parts[1:] == (right,):
            return f"{text_of(left.parts[0])} <= {text_of(right)}"
        return f"{text_of(left)} = {text_of(right)}"
    if kind == "not":
        inner = text_of(parts[0], order)
        if parts[0].kind == "equal" and " = " in inner:
            return inner.replace(" = ", " != ")
        return "$F" if inner == "$T" else f"-({inner})"
    if kind in QUANTIFIERS:
        body = text_of(parts[0], order)
        return f"{kind} {name} {body if parts[0].kind in QUANTIFIERS else f'({body})'}"
    premises = [part.parts[0] for part in parts if part.kind == "not"]
    if kind == "or" and 0 < len(premises) < len(parts):
        conclusions = [part for part in parts if part.kind != "not"]
        return f"{' & '.join(map(tight, premises))} -> {' | '.join(map(tight, conclusions))}"
    if kind in _SIGNS:
        return _SIGNS[kind].join(map(tight, parts))
    return f"{name or 'J2'}({', '.join(map(text_of, parts))})"
