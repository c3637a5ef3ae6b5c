"""One finite IBSL: its tables, the axioms, the Płonka sum and the decomposition."""
