"""Where the members of an order go: in layers, with few crossings, and symmetric where it can be.

This is the method of Sugiyama, Tagawa and Toda (1981). A line that passes a layer has a stand-in
there, and sweeps sort each layer by the mean place of its neighbours.
"""

from bisect import bisect_right, insort
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise
from random import Random
from typing import NamedTuple

from catalogue.ibsl.system import Covers

_MOST_STAND_INS = 3_000
_SYMMETRIES_TRIED = 48
# The random starts share about this much work, which is counted in lines.
_START_WORK = 800
_MOST_STARTS = 12

Layers = list[list[int]]


class Places(NamedTuple):
    levels: list[float]
    xs: list[float]


def _levels(covers: Covers, halves: bool) -> list[float]:
    """Midway between the lowest and the highest level that each member could have."""
    heights, depths = [0] * len(covers), [0] * len(covers)
    for upper, lowers in enumerate(covers):
        heights[upper] = max((heights[lower] + 1 for lower in lowers), default=0)
    for upper in reversed(range(len(covers))):
        for lower in covers[upper]:
            depths[lower] = max(depths[lower], depths[upper] + 1)
    doubled = [height + heights[-1] - depth for height, depth in zip(heights, depths, strict=True)]
    return [each / 2 if halves else each // 2 for each in doubled]


class Layering:
    """The order is bounded, and numbered from the bottom up. Mere points may lie between levels."""

    def __init__(
        self, covers: Covers, widths: Sequence[float], symmetries: Iterable[Sequence[int]]
    ) -> None:
        self.levels = levels = _levels(covers, not any(widths))
        number = {level: i for i, level in enumerate(sorted(set(levels)))}
        self.layer_of, self.widths = [number[each] for each in levels], list(widths)
        self.members = len(covers)
        self.down: list[list[int]] = [[] for _ in covers]
        self.stand_ins: dict[tuple[int, int, int], int] = {}
        edges = [(lower, upper) for upper, lowers in enumerate(covers) for lower in lowers]
        passed = [range(self.layer_of[a] + 1, self.layer_of[b]) for a, b in edges]
        few = sum(map(len, passed)) <= _MOST_STAND_INS
        for (lower, upper), between in zip(edges, passed, strict=True):
            below = lower
            for layer in between if few else ():
                self.down.append([below])
                self.layer_of.append(layer)
                self.widths.append(0.0)
                below = self.stand_ins[lower, upper, layer] = len(self.down) - 1
            self.down[upper].append(below)
        self.up: list[list[int]] = [[] for _ in self.down]
        self.layers: Layers = [[] for _ in number]
        for node, lowers in enumerate(self.down):
            self.layers[self.layer_of[node]].append(node)
            for lower in lowers:
                self.up[lower].append(node)
        best, least = self.layers, self.score(self.layers)
        for layers in self.candidates(symmetries) if max(map(len, self.layers)) > 1 else ():
            if (score := self.score(layers)) < least:
                best, least = layers, score
            if least[0] < 0:
                break
        self.layers = best

    def passes(self, lower: int, upper: int) -> list[int]:
        """The stand-ins of a line, from the bottom up."""
        keys = ((lower, upper, i) for i in range(self.layer_of[lower] + 1, self.layer_of[upper]))
        return [self.stand_ins[key] for key in keys if key in self.stand_ins]

    def _places(self, layers: Layers) -> list[float]:
        places = [0.0] * len(self.down)
        for layer in layers:
            for i, node in enumerate(layer):
                places[node] = i - (len(layer) - 1) / 2
        return places

    def score(self, layers: Layers) -> tuple[float, float]:
        """Crossings, of which a symmetric picture is forgiven some, and then the lines' slant."""
        places, crossings = self._places(layers), 0
        for layer in layers:
            ends: list[float] = []
            for node in layer:
                crossings += sum(len(ends) - bisect_right(ends, places[x]) for x in self.down[node])
                for lower in self.down[node]:
                    insort(ends, places[lower])
        lines = {
            (self.layer_of[b], places[a], places[b], self.widths[a], self.widths[b])
            for b, lowers in enumerate(self.down)
            for a in lowers
        }
        symmetric = all((layer, -a, -b, v, w) in lines for layer, a, b, v, w in lines)
        slant = sum((line[1] - line[2]) ** 2 for line in lines)
        return (0.7 * crossings - 0.5 if symmetric else crossings), slant

    def sweeps(self, start: Layers, transposing: bool) -> Iterator[Layers]:
        """Sorting keeps a symmetric start symmetric. Swapping neighbours does not."""
        layers, places = [list(each) for each in start], self._places(start)
        for sweep in range(4):
            near = self.up if sweep % 2 else self.down
            for layer in layers[-2::-1] if sweep % 2 else layers[1:]:
                layer.sort(key=lambda x: sum([places[y] for y in near[x]]) / len(near[x]))
                if transposing and sweep:
                    self._transpose(layer, places)
                for i, node in enumerate(layer):
                    places[node] = i - (len(layer) - 1) / 2
            if sweep > 1:
                yield [list(each) for each in layers]

    def _transpose(self, layer: list[int], places: list[float]) -> None:
        for i in range(len(layer) - 1):
            left, right = layer[i : i + 2]
            gain = sum(
                (places[a] > places[b]) - (places[a] < places[b])
                for near in (self.down, self.up)
                for a in near[left]
                for b in near[right]
            )
            if gain > 0:
                layer[i : i + 2] = right, left

    def mirrored(self, symmetry: Sequence[int], generator: Random) -> Layers | None:
        """A random start that a symmetry reverses, if there is one."""
        image = list(symmetry)
        image += [self.stand_ins[image[a], image[b], layer] for a, b, layer in self.stand_ins]
        layers = []
        for layer in self.layers:
            middle = [x for x in layer if image[x] == x]
            if len(middle) > 1 or any(image[image[x]] != x for x in layer):
                return None
            left = [generator.choice((x, image[x])) for x in layer if x < image[x]]
            generator.shuffle(left)
            layers.append([*left, *middle, *[image[x] for x in reversed(left)]])
        return layers

    def candidates(self, symmetries: Iterable[Sequence[int]]) -> Iterator[Layers]:
        lines, generator = sum(map(len, self.down)), Random(0)
        starts = min(_MOST_STARTS, _START_WORK // (lines + 1))
        yield from self.sweeps(self.layers, False)
        if starts:
            tried = islice(symmetries, _SYMMETRIES_TRIED)
            mirrored = (self.mirrored(each, generator) for each in tried for _ in range(2))
            for start in islice(filter(None, mirrored), starts):
                yield from self.sweeps(start, False)
        for _ in range(starts):
            yield from self.sweeps(
                [generator.sample(each, len(each)) for each in self.layers], True
            )

    def packed(self, gap: float) -> list[float]:
        """Each layer centred, with its neighbours a gap apart."""
        xs = [0.0] * len(self.down)
        for layer in self.layers:
            for a, b in pairwise(layer):
                room = gap if max(a, b) < self.members else 0.8 * gap
                xs[b] = xs[a] + (self.widths[a] + self.widths[b]) / 2 + room
            middle = xs[layer[-1]] / 2 + (self.widths[layer[-1]] - self.widths[layer[0]]) / 4
            for node in layer:
                xs[node] -= middle
        return xs

    def spread(self, gap: float) -> list[float]:
        """The least squared slant that keeps neighbours apart, by pooling those that touch."""
        layers, offsets = self.layers, self.packed(gap)
        xs = list(offsets)
        if len(xs) == 1:
            return xs
        # The parts of a long line pull harder, which keeps it straight.
        pulls = [
            [x for x in lowers + uppers for _ in range(1 if max(x, node) < self.members else 3)]
            for node, (lowers, uppers) in enumerate(zip(self.down, self.up, strict=True))
        ]
        for layer in (layers + layers[::-1]) * (6 if len(xs) < 300 else 1):
            pools: list[tuple[float, int, int]] = []
            for node in layer:
                total, weight, count = (
                    sum([xs[x] - offsets[node] for x in pulls[node]]),
                    len(pulls[node]),
                    1,
                )
                while pools and pools[-1][0] * weight > total * pools[-1][1]:
                    last = pools.pop()
                    total, weight, count = total + last[0], weight + last[1], count + last[2]
                pools.append((total, weight, count))
            shifts = (total / weight for total, weight, count in pools for _ in range(count))
            for node, shift in zip(layer, shifts, strict=True):
                xs[node] = offsets[node] + shift
        return xs

    def within(
        self, widths: Sequence[float], room: float, tight: float, roomy: float
    ) -> list[float]:
        """Places for members of these widths, as loose and straight as the room allows."""
        self.widths[: self.members] = widths
        loose, packed = self.spread(roomy), self.packed(tight)
        # Both keep neighbours apart, and so does every mixture of them.
        for share in range(20, 0, -1):
            xs = [b + (a - b) * share / 20 for a, b in zip(loose, packed, strict=True)]
            ends = [x + k * w for x, w in zip(xs, self.widths, strict=True) for k in (-0.5, 0.5)]
            if max(ends) - min(ends) <= room:
                return xs
        return packed


def arrange(
    covers: Covers, widths: Sequence[float], gap: float, symmetries: Iterable[Sequence[int]]
) -> Places:
    if all(len(lowers) == 1 for lowers in covers[1:]):
        return Places(_levels(covers, False), [0.0] * len(covers))
    layering = Layering(covers, widths, symmetries)
    return Places(layering.levels, layering.spread(gap)[: len(covers)])
