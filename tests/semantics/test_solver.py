"""The SAT solver can be interrupted."""

import signal

from tests.support import PROGRAM, started


def test_ctrl_c_stops_the_solver():
    script = (
        "from itertools import combinations\n"
        "from catalogue.limits import Budget\n"
        "from catalogue.semantics.solver import Solver\n"
        "s = Solver(Budget()); holes = [[s.new() for _ in range(13)] for _ in range(14)]\n"
        "for row in holes: s.add(row)\n"
        "for a, b in combinations(holes, 2): [s.add([-x, -y]) for x, y in zip(a, b)]\n"
        "s.budget.spend = lambda _: print(flush=True); s.solve()"
    )
    with started(PROGRAM[0], "-c", script, stdout=-1) as child:
        child.stdout.readline()
        child.stdout.readline()
        child.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in child.communicate(timeout=20)[1]
