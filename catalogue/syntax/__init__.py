"""Formulas as text and as trees: reading them, printing them and rewriting them.

A formula is read in four steps:

1. `pasted.py` turns LaTeX into plain signs, and `tokens.py` cuts the text into tokens.
2. `grammar.py` groups the tokens into a tree. `parsing.py` chooses the precedences for it.
3. `meaning.py` turns the tree into a `Node`, with the symbols of a `Vocabulary`.
4. `question.py` does so for all the sentences of a question, and `problems.py` for a file.

`printing.py` goes the other way. Both directions take their signs from `spellings.py`.
"""
