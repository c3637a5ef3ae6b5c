"""Place the members of an order in layers, with few crossings, and symmetrically if possible.

This is the layered drawing method of Sugiyama, Tagawa and Toda (1981). Its steps are:

1. Give each member a level, so that every cover leads upward (`_levels`).
2. Give a line that passes a layer a stand-in node there, so that lines join adjacent layers.
3. Order each layer. Sweeps sort a layer by the mean place of each node's neighbours, which is the
   barycentre heuristic. We sweep from several starts, and keep the result with the best `_Score`.
4. Give each node an x, which keeps that order and makes the lines steep (`Layering.spread`).

Only step 1 is needed for a correct diagram. The others are heuristics that make it easier to read.
The random starts have a fixed seed, and the work is bounded by counts and not by time, so an order
always gets the same picture.

Every order here has a bottom and a top, and is numbered along a linear extension. `covers[x]` has
the members that x covers.
"""

from bisect import bisect_right, insort
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from random import Random
from typing import NamedTuple

from catalogue.ibsl.system import Covers

# An order that would need more stand-ins gets none. No room is then kept for its long lines in the
# layers that they pass.
_MOST_STAND_INS = 3_000
_SYMMETRIES_TRIED = 48
# The number of random starts times the number of lines is at most about this.
_START_WORK = 800
_MOST_STARTS = 12
_SWEEPS = 4
# In symmetric layers a crossing counts for only this much, and the bonus is subtracted. The bonus
# is less than one crossing, so that `_Score.tangle` is negative only if there is no crossing.
_SYMMETRIC_CROSSING, _SYMMETRY_BONUS = 0.7, 0.5
# The gap beside a stand-in, as a share of the gap between two members.
_STAND_IN_GAP = 0.8
# Straightening goes up and down the layers this many times, but only once if there are many nodes.
_STRAIGHTENING_ROUNDS, _MANY_NODES = 6, 300
# A part of a long line pulls this many times as hard as a short line, which keeps it straight.
_LONG_LINE_PULL = 3
# `Layering.within` tries this many mixtures of the loose and the tight layout.
_MIXTURES = 20

Layers = list[list[int]]
"""The nodes of each layer from left to right, with the bottom layer first."""


class Places(NamedTuple):
    """The level and the x of each member."""

    levels: list[float]
    xs: list[float]


class _Score(NamedTuple):
    """How hard some layers are to read. Less is better, and the first field counts first."""

    tangle: float
    """The crossings, less a discount for symmetry. Negative just if symmetric with no crossing."""
    slant: float
    """The sum over all lines of the squared horizontal distance between their ends."""


def _levels(covers: Covers, halves: bool) -> list[float]:
    """Put each member midway between the lowest and the highest level that it could have.

    Both of those rise by at least 1 along a cover, and so their mean does. It is rounded down
    unless `halves` allows levels such as 1.5.
    """
    heights, depths = [0] * len(covers), [0] * len(covers)
    for upper, lowers in enumerate(covers):
        heights[upper] = max((heights[lower] + 1 for lower in lowers), default=0)
    for upper in reversed(range(len(covers))):
        for lower in covers[upper]:
            depths[lower] = max(depths[lower], depths[upper] + 1)
    top = heights[-1]
    doubled = [height + top - depth for height, depth in zip(heights, depths, strict=True)]
    return [twice / 2 if halves else twice // 2 for twice in doubled]


def _centre(layer: Sequence[int], places: list[float]) -> None:
    """Give the nodes of a layer places that are 1 apart, with 0 in the middle."""
    middle = (len(layer) - 1) / 2
    for position, node in enumerate(layer):
        places[node] = position - middle


def _copied(layers: Layers) -> Layers:
    return [list(layer) for layer in layers]


class Layering:
    """An order in layers. Making one does steps 1 to 3, and `spread` or `within` does step 4.

    The nodes are the members, under their own numbers, followed by the stand-ins. Nothing changes
    once it is made.

    Attributes:
        members: the number of members.
        levels: the level of each member. If all widths are 0, there may be levels such as 1.5.
        layer_of: the layer of each node, which is the rank of its level.
        down, up: the neighbours of each node below and above it.
        layers: the nodes of each layer from left to right, in the best arrangement that was found.
    """

    def __init__(
        self, covers: Covers, widths: Sequence[float], symmetries: Iterable[Sequence[int]]
    ) -> None:
        """`symmetries` are automorphisms of the order. One may become the picture's mirror."""
        self.members = len(covers)
        self.levels = _levels(covers, halves=not any(widths))
        layer_at = {level: layer for layer, level in enumerate(sorted(set(self.levels)))}
        self.layer_of = [layer_at[level] for level in self.levels]
        self.down: list[list[int]] = [[] for _ in covers]
        # The stand-in of the line (lower, upper) in a layer has the key (lower, upper, layer).
        self._stand_ins: dict[tuple[int, int, int], int] = {}
        self._add_lines(covers)
        self._widths = self._node_widths(widths)
        self.up: list[list[int]] = [[] for _ in self.down]
        self.layers: Layers = [[] for _ in layer_at]
        for node, lowers in enumerate(self.down):
            self.layers[self.layer_of[node]].append(node)
            for lower in lowers:
                self.up[lower].append(node)
        self.layers = self._best_layers(symmetries)

    # Step 2: stand-ins.

    def _layers_between(self, lower: int, upper: int) -> range:
        return range(self.layer_of[lower] + 1, self.layer_of[upper])

    def _add_lines(self, covers: Covers) -> None:
        """Enter each cover in `down`, as a path through a new stand-in in each layer between."""
        lines = [(lower, upper) for upper, lowers in enumerate(covers) for lower in lowers]
        needed = sum(len(self._layers_between(lower, upper)) for lower, upper in lines)
        for lower, upper in lines:
            below = lower
            if needed <= _MOST_STAND_INS:
                for layer in self._layers_between(lower, upper):
                    stand_in = len(self.down)
                    self.down.append([below])
                    self.layer_of.append(layer)
                    self._stand_ins[lower, upper, layer] = stand_in
                    below = stand_in
            self.down[upper].append(below)

    def _node_widths(self, member_widths: Sequence[float]) -> list[float]:
        return [*member_widths, *(0.0 for _ in self._stand_ins)]

    def passes(self, lower: int, upper: int) -> list[int]:
        """The stand-ins of the line between two members, from the bottom up."""
        keys = ((lower, upper, layer) for layer in self._layers_between(lower, upper))
        return [self._stand_ins[key] for key in keys if key in self._stand_ins]

    # Step 3: the order within each layer.

    def _best_layers(self, symmetries: Iterable[Sequence[int]]) -> Layers:
        if all(len(layer) == 1 for layer in self.layers):
            return self.layers
        best, best_score = self.layers, self._score(self.layers)
        for layers in self._candidates(symmetries):
            score = self._score(layers)
            if score < best_score:
                best, best_score = layers, score
            if best_score.tangle < 0:
                break
        return best

    def _candidates(self, symmetries: Iterable[Sequence[int]]) -> Iterator[Layers]:
        """The results of sweeping the given numbering, symmetric starts, and random starts."""
        line_count = sum(map(len, self.down))
        starts = min(_MOST_STARTS, _START_WORK // (line_count + 1))
        generator = Random(0)
        yield from self._sweeps(self.layers, swapping=False)
        for start in islice(self._symmetric_starts(symmetries, generator), starts):
            yield from self._sweeps(start, swapping=False)
        for _ in range(starts):
            shuffled = [generator.sample(layer, len(layer)) for layer in self.layers]
            yield from self._sweeps(shuffled, swapping=True)

    def _symmetric_starts(
        self, symmetries: Iterable[Sequence[int]], generator: Random
    ) -> Iterator[Layers]:
        for symmetry in islice(symmetries, _SYMMETRIES_TRIED):
            for _ in range(2):
                if start := self._mirrored(symmetry, generator):
                    yield start

    def _mirrored(self, symmetry: Sequence[int], generator: Random) -> Layers | None:
        """Random layers on which the symmetry acts as a mirror, or None if there are none.

        A mirror is its own inverse, and fixes at most the middle node of a layer.
        """
        image = list(symmetry)
        image += [self._stand_ins[image[a], image[b], layer] for a, b, layer in self._stand_ins]
        layers = []
        for layer in self.layers:
            fixed = [node for node in layer if image[node] == node]
            if len(fixed) > 1 or any(image[image[node]] != node for node in layer):
                return None
            left = [generator.choice((node, image[node])) for node in layer if node < image[node]]
            generator.shuffle(left)
            right = [image[node] for node in reversed(left)]
            layers.append(left + fixed + right)
        return layers

    def _places(self, layers: Layers) -> list[float]:
        places = [0.0] * len(self.down)
        for layer in layers:
            _centre(layer, places)
        return places

    def _sweeps(self, start: Layers, swapping: bool) -> Iterator[Layers]:
        """Sweep up and down in turn, and yield the layers after each of the last two sweeps.

        Sorting keeps a symmetric start symmetric. Swapping neighbours would not.
        """
        layers, places = _copied(start), self._places(start)
        for sweep in range(_SWEEPS):
            upward = sweep % 2 == 0
            # Each layer is sorted by its neighbours on the side that the sweep comes from.
            behind = self.down if upward else self.up
            for layer in layers[1:] if upward else reversed(layers[:-1]):
                layer.sort(key=lambda x: sum([places[y] for y in behind[x]]) / len(behind[x]))
                if swapping and sweep > 0:
                    self._swap_neighbours(layer, places)
                _centre(layer, places)
            if sweep >= _SWEEPS - 2:
                yield _copied(layers)

    def _swap_neighbours(self, layer: list[int], places: list[float]) -> None:
        """Swap adjacent nodes wherever that undoes more crossings than it makes."""
        for position in range(len(layer) - 1):
            left, right = layer[position : position + 2]
            gain = 0
            for neighbours in (self.down, self.up):
                for of_left in neighbours[left]:
                    for of_right in neighbours[right]:
                        if places[of_left] > places[of_right]:
                            gain += 1
                        elif places[of_left] < places[of_right]:
                            gain -= 1
            if gain > 0:
                layer[position : position + 2] = right, left

    def _crossings(self, layers: Layers, places: list[float]) -> int:
        """Count the pairs of lines whose upper ends and lower ends are in opposite orders."""
        crossings = 0
        for layer in layers:
            earlier_starts: list[float] = []
            for node in layer:
                for lower in self.down[node]:
                    crossings += len(earlier_starts) - bisect_right(earlier_starts, places[lower])
                for lower in self.down[node]:
                    insort(earlier_starts, places[lower])
        return crossings

    def _score(self, layers: Layers) -> _Score:
        places, widths = self._places(layers), self._widths
        # A line is the places of its two ends, and its look: its layer and the widths of its ends.
        # The layers are symmetric if the mirror image of each line is a line with the same look.
        lines = {
            (places[lower], places[upper], (self.layer_of[upper], widths[lower], widths[upper]))
            for upper, lowers in enumerate(self.down)
            for lower in lowers
        }
        symmetric = all((-start, -end, look) in lines for start, end, look in lines)
        slant = sum((start - end) ** 2 for start, end, _ in lines)
        crossings = self._crossings(layers, places)
        if symmetric:
            return _Score(_SYMMETRIC_CROSSING * crossings - _SYMMETRY_BONUS, slant)
        return _Score(crossings, slant)

    # Step 4: the x of each node.

    def _packed(self, widths: Sequence[float], gap: float) -> list[float]:
        """Centre each layer, with its nodes a gap apart. A stand-in needs a little less."""
        xs = [0.0] * len(self.down)
        for layer in self.layers:
            for left, right in pairwise(layer):
                room = gap if max(left, right) < self.members else _STAND_IN_GAP * gap
                xs[right] = xs[left] + (widths[left] + widths[right]) / 2 + room
            # Midway between the left edge of the first node, whose x is 0, and the right edge of
            # the last.
            middle = xs[layer[-1]] / 2 + (widths[layer[-1]] - widths[layer[0]]) / 4
            for node in layer:
                xs[node] -= middle
        return xs

    def _pulls(self, node: int) -> list[int]:
        """The neighbours of a node, each repeated as often as its line's strength says."""
        pulls = []
        for other in self.down[node] + self.up[node]:
            is_long_line = max(other, node) >= self.members
            pulls += [other] * (_LONG_LINE_PULL if is_long_line else 1)
        return pulls

    def _straightened(self, packed: list[float]) -> list[float]:
        """Move the nodes of each layer in turn to where their lines have the least squared slant.

        A node moves from its packed place by a shift. The nodes of a layer stay apart just when
        their shifts never decrease from left to right. The best such shifts are an isotonic
        regression, which we find by the pool-adjacent-violators algorithm: nodes that would run
        into one another form a pool, and share the mean of the shifts that they want.
        """
        xs = list(packed)
        if len(xs) == 1:
            return xs
        pulls = [self._pulls(node) for node in range(len(xs))]
        rounds = _STRAIGHTENING_ROUNDS if len(xs) < _MANY_NODES else 1
        for layer in (self.layers + self.layers[::-1]) * rounds:
            # For each pool: the sum of the wanted shifts, their number, and the number of nodes.
            pools: list[tuple[float, int, int]] = []
            for node in layer:
                total = sum([xs[other] - packed[node] for other in pulls[node]])
                weight, count = len(pulls[node]), 1
                while pools:
                    left_total, left_weight, left_count = pools[-1]
                    if left_total * weight <= total * left_weight:
                        break
                    pools.pop()
                    total += left_total
                    weight += left_weight
                    count += left_count
                pools.append((total, weight, count))
            shifts = (total / weight for total, weight, count in pools for _ in range(count))
            for node, shift in zip(layer, shifts, strict=True):
                xs[node] = packed[node] + shift
        return xs

    def spread(self, gap: float) -> list[float]:
        """The x of each node, with the nodes of a layer at least about a gap apart."""
        return self._straightened(self._packed(self._widths, gap))

    def within(
        self, member_widths: Sequence[float], room: float, tight: float, roomy: float
    ) -> list[float]:
        """The x of each node, spread as loosely as fits in a picture of the width `room`.

        `member_widths` replace the widths that the layering was made with. The gap between nodes is
        between `tight` and `roomy`. If nothing fits, the tightest layout is returned.
        """
        widths = self._node_widths(member_widths)
        loose = self._straightened(self._packed(widths, roomy))
        packed = self._packed(widths, tight)
        # Both layouts keep neighbours apart, and so does every mixture of them.
        for share in range(_MIXTURES, 0, -1):
            xs = [
                packed_x + (loose_x - packed_x) * share / _MIXTURES
                for loose_x, packed_x in zip(loose, packed, strict=True)
            ]
            left = min(x - width / 2 for x, width in zip(xs, widths, strict=True))
            right = max(x + width / 2 for x, width in zip(xs, widths, strict=True))
            if right - left <= room:
                return xs
        return packed


def arrange(
    covers: Covers, widths: Sequence[float], gap: float, symmetries: Iterable[Sequence[int]]
) -> Places:
    """All four steps, for members of these widths. A chain needs only the first."""
    is_chain = all(len(lowers) == 1 for lowers in covers[1:])
    if is_chain:
        return Places(_levels(covers, halves=False), [0.0] * len(covers))
    layering = Layering(covers, widths, symmetries)
    return Places(layering.levels, layering.spread(gap)[: len(covers)])
