"""`python -m catalogue` runs the command line."""

from importlib import import_module

if __name__ == "__main__":
    import_module("catalogue.cli.main").main()
