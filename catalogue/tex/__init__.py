"""Writing LaTeX: documents that compile by themselves, and text that stays text."""
