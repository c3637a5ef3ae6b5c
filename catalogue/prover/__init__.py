"""Deciding sentences in all IBSLs: a proof that they have no model, or a smallest model."""
