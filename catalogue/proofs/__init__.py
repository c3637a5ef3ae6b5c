"""Proofs as data: checking one, and writing it out. Nothing here searches."""
