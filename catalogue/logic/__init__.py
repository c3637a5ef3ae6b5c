"""First-order sentences about IBSLs, and consequence in the weak Kleene logics."""
