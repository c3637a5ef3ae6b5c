"""Pictures."""

from harness import HERE, baseline, released, report


def main():
    before = released(HERE / "baselines" / "crossings.py")
    ours = baseline("crossings.py")
    name = "Pairs of lines that cross, over all IBSLs to size 9"
    report(name, int(ours.output), "release 1.0.0", int(before.output), "far fewer", "pairs")
