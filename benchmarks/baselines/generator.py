"""The bare generator: pass over every algebra of a size, on so many threads."""

import sys
from concurrent.futures import ThreadPoolExecutor

from catalogue.generation.units import Unit, harvest
from catalogue.generation.walks import compiles, root_groups

n, threads = map(int, sys.argv[1:])
assert compiles(True)
units = [Unit(n, size, roots) for size in range(1, n + 1) for roots in root_groups(size, 5, 16)]
with ThreadPoolExecutor(threads) as pool:
    print(sum(each.tally.algebras for each in pool.map(harvest, units)))
