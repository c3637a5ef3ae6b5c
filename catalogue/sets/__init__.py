"""Sets of algebras: the filters that choose them, and passes through all their members."""
