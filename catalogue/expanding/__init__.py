"""The expansions of one IBSL by further symbols: as clauses, and as one solution of each orbit."""
