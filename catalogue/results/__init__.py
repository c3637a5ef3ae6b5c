"""Results as rows: for a terminal, a file, pandas and Jupyter."""
