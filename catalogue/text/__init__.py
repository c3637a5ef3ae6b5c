"""Plain text, in and out: what people type, rows of results, TeX, and the files that ship."""
