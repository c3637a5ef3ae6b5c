"""Formulas as text and as trees: reading them, printing them and rewriting them."""
