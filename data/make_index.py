"""Write the index of IDs, beside this script or into the given folder. A size may follow that.

If it is interrupted, the same command goes on.
"""

import sys
from importlib import import_module
from pathlib import Path

from catalogue.ids.surveying import make
from catalogue.limits import FEW_COMPONENTS_SIZE

if __name__ == "__main__":
    folder = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parent
    up_to = int(sys.argv[2]) if sys.argv[2:] else FEW_COMPONENTS_SIZE
    with import_module("catalogue.cli.meter").Meter() as meter:
        make(folder, up_to, None, meter)
