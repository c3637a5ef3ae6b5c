"""The start of the program `catalogue`, and of `python -m catalogue`."""

import gc
import os
import sys
from contextlib import suppress
from importlib import import_module

from catalogue.errors import summary


def main() -> None:
    """Python's own status for a program that does not load is 1, which here means "no"."""
    # Loading makes no garbage, and rows have no cycles: collecting often only costs time.
    gc.set_threshold(200_000)
    try:
        import_module("catalogue.cli.main").main()
    except KeyboardInterrupt:
        sys.exit(130)
    except Exception as error:
        message = f"Error: cannot start ({summary(error)}): install ibsl-catalogue again\n"
        with suppress(OSError):
            os.write(2, message.encode(errors="replace"))
        sys.exit(2)


if __name__ == "__main__":
    main()
