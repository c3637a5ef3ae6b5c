"""The geometry of arrows. Points are complex numbers here, since the work is mostly turning."""

from cmath import phase, rect
from collections.abc import Sequence
from itertools import pairwise

from catalogue.pictures.scene import Stroke

_HEAD_LENGTH = 4.6
_HEAD_ANGLE = 0.42

Curve = Sequence[complex]
"""The start, the control point and the end of a quadratic Bézier curve."""


def stroke(points: Sequence[complex], colour: str, dashes: Sequence[float] = ()) -> Stroke:
    """A `Stroke` through points that are given as complex numbers."""
    return Stroke([(point.real, point.imag) for point in points], colour, dashes)


def straight(corners: Sequence[complex]) -> list[complex]:
    """The points of a stroke that goes straight from corner to corner."""
    points = [corners[0]]
    for start, end in pairwise(corners):
        points += [start, end, end]
    return points


def head(end: complex, behind: complex, colour: str, set_back: float = 0.0) -> Stroke:
    """An open head for an arrow that reaches `end` from the direction of the point `behind`."""
    backward = phase(behind - end)
    tip = end + rect(set_back, backward)
    left = tip + rect(_HEAD_LENGTH, backward - _HEAD_ANGLE)
    right = tip + rect(_HEAD_LENGTH, backward + _HEAD_ANGLE)
    return stroke(straight([left, tip, right]), colour)


def trimmed(curve: Curve, from_start: float, from_end: float) -> Curve:
    """The part of a curve that keeps these distances from its ends, or else its middle tenth.

    The curve's blossom b gives its points as b(t, t). The part from s to t is again a Bézier
    curve, with the control point b(s, t).
    """
    start, control, end = curve

    def blossom(s: float, t: float) -> complex:
        return (1 - s) * (1 - t) * start + (s + t - 2 * s * t) * control + s * t * end

    shares = [step / 200 for step in range(90)]
    first = next((t for t in shares if abs(blossom(t, t) - start) >= from_start), 0.45)
    last = next((1 - t for t in shares if abs(blossom(1 - t, 1 - t) - end) >= from_end), 0.55)
    return [blossom(first, first), blossom(first, last), blossom(last, last)]
