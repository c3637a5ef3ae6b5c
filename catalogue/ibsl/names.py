"""The names that people give to the operations, in model files and in formulas."""

JOINS = frozenset({"v", "+", "j", "join", "or", "∨", "\\/", "vee", "sup"})
MEETS = frozenset({"^", "*", "m", "meet", "and", "∧", "/\\", "wedge", "inf"})
NEGATIONS = frozenset({"'", "-", "~", "c", "neg", "comp", "prime", "not", "¬", "!"})
ZEROS = frozenset({"0", "zero", "bot", "bottom", "⊥"})
ONES = frozenset({"1", "one", "top", "⊤"})
