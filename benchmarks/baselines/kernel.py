"""Lattices a second from the compiled kernel on one core, in this release or in 1.0.0."""

import time

try:
    from catalogue.generation.units import Unit, harvest
except ImportError:
    from catalogue.general.units import Unit, harvest

harvest(Unit(11, 11, ((0,),), keep=False))
started = time.perf_counter()
lattices = harvest(Unit(14, 14, ((0,),), keep=False)).tally.lattices
print((time.perf_counter() - started) / lattices)
