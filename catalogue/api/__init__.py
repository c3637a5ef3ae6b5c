"""The objects and functions that the package exports."""
