"""Setting a worded proof as plain text, LaTeX or HTML. Each format has one module."""
