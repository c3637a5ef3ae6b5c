"""Orderly generation of lattices (after Heitzig and Reinhold, 2002), on bit masks.

Number a lattice along a linear extension and list each element's strict down-set as a bit mask.
The least such list is its code. Without the top, a code is a meet-semilattice, and every prefix
of it is the least list of a smaller one. So a depth-first search that appends masks in
increasing order, and drops every list that is not least, meets each lattice once and in order.
"""

from catalogue.generation.state import MOST_NODES, ROW, Walk, highest, lowest, popcount

_REJECTED, _RIGID, _UNDECIDED = range(3)


def compare(w: Walk, row: int, starts: int, mask: int, target: int) -> int:
    """The sign of the difference between a target and a mask's least image under some cells."""
    while starts:
        start = highest(starts)
        difference = (1 << popcount(mask & w.cells[row + start])) - 1 - (target >> start)
        if difference:
            return difference
        starts ^= 1 << start
        target &= (1 << start) - 1
    return 0


def note_node(w: Walk, depth: int, target: int, length: int) -> None:
    node = w.nodes
    w.nodes += 1
    if node < MOST_NODES:
        w.node_placed[node], w.node_starts[node] = w.placed[depth], w.starts[depth]
        w.node_target[node], w.node_length[node] = target, length
        for position in range(w.first[depth]):
            w.cells[(ROW + node) * ROW + position] = w.cells[depth * ROW + position]


def note_symmetry(w: Walk, depth: int) -> None:
    at, starts = w.symmetries * ROW, w.starts[depth]
    while starts:
        members = w.cells[depth * ROW + lowest(starts)]
        while members:
            w.symmetry[at] = lowest(members)
            at += 1
            members &= members - 1
        starts &= starts - 1
    w.symmetry[at] = w.first[depth]


def place(w: Walk, depth: int, run: int) -> None:
    """Give the next positions to a run, and split each cell by the run's down-set."""
    row, x = depth * ROW, w.first[run]
    members = (1 << w.first[run + 1]) - (1 << x)
    starts = split = w.starts[depth]
    while starts:
        start = lowest(starts)
        cell = w.cells[row + start]
        inside = cell & w.below[x]
        if inside and inside != cell:
            w.cells[row + ROW + start + popcount(inside)] = cell & ~inside
            split |= 1 << (start + popcount(inside))
            cell = inside
        w.cells[row + ROW + start] = cell
        starts &= starts - 1
    w.cells[row + ROW + w.first[depth]] = members
    w.starts[depth + 1] = split | 1 << w.first[depth]
    w.placed[depth + 1] = w.placed[depth] | members


def is_least(w: Walk, size: int) -> bool:
    """Whether no renumbering of the first elements gives a smaller list.

    Elements with the same down-set form a run, and are placed together. Their order stays open,
    as a cell, until a later down-set splits it. A whole lattice has its symmetries noted. One
    that lacks an element has each node of this search noted, for `screen`.
    """
    runs = 0
    for x in range(size):
        if x == 0 or w.below[x] != w.below[x - 1]:
            w.first[runs] = x
            runs += 1
    w.first[runs] = size
    w.placed[1] = w.starts[1] = w.cells[ROW] = 1
    traced = size == w.size - 2
    if traced:
        w.nodes = 0
    w.symmetries = 0
    depth, arrived = 1, True
    while depth > 0:
        if arrived:
            w.steps += 1
            found = 0
            if depth == runs:
                if w.symmetries and traced:
                    note_node(w, depth, 0, 1)
                elif w.symmetries and size == w.size - 1:
                    note_symmetry(w, depth)
                w.symmetries += 1
            else:
                position = w.first[depth]
                target, length = w.below[position], w.first[depth + 1] - position
                done = w.placed[depth]
                if traced:
                    note_node(w, depth, target, length)
                for run in range(1, runs):
                    x = w.first[run]
                    if (done >> x & 1) | (w.below[x] & ~done):
                        continue
                    order = compare(w, depth * ROW, w.starts[depth], w.below[x], target)
                    if order == 0:
                        order = length - (w.first[run + 1] - x)
                    if order < 0:
                        return False
                    if order == 0:
                        found |= 1 << run
            w.ties[depth] = found
        arrived = w.ties[depth] != 0
        if arrived:
            run = lowest(w.ties[depth])
            w.ties[depth] ^= 1 << run
            place(w, depth, run)
            depth += 1
        else:
            depth -= 1
    return True


def screen(w: Walk, mask: int) -> int:
    """Try a last element at each node of the search that proved the others least.

    Unless it ties at one, the search for the whole lattice would have no other nodes.
    """
    verdict = _RIGID
    for node in range(w.nodes - 1, -1, -1):
        if not mask & ~w.node_placed[node]:
            target = w.node_target[node] or mask
            order = compare(w, (ROW + node) * ROW, w.node_starts[node], mask, target)
            if order < 0:
                return _REJECTED
            if order == 0 and w.node_length[node] == 1:
                verdict = _UNDECIDED
    return verdict


def offer(w: Walk, x: int) -> None:
    """List, in increasing order, the down-sets that an element after x can have.

    A down-set must meet that of every element in a principal one, which keeps all meets.
    """
    mask, end = w.below[x], w.ends[x]
    earlier = end
    for i in range(w.ends[x - 1], w.ends[x]):
        option = w.options[end] = w.options[i]
        common = option & mask
        fits = int(common == w.down[highest(common)])
        end += fits
        earlier += fits & (option < mask)
    for i in range(w.cursor[x] - 1, w.ends[x]):
        w.options[end] = w.options[i] | 1 << x
        end += int(w.options[i] & mask == mask)
    w.ends[x + 1], w.cursor[x + 1] = end, earlier


def in_order(mask: int, twins: int) -> bool:
    """Whether a set takes the earlier of any twins first."""
    return not (mask & twins) >> 1 & ~mask


def next_lattice(w: Walk) -> bool:
    """Go on to the next lattice, if there is one."""
    x, last = w.depth, w.size - 2
    if last < 1:
        w.depth = 0
        w.lattices += x
        return x > 0
    while x > 0:
        if w.cursor[x] == w.ends[x]:
            x = x - 1 if x > w.floor else 0
            continue
        mask = w.options[w.cursor[x]]
        w.cursor[x] += 1
        if mask < w.start[x] or not in_order(mask, w.alike[x]):
            continue
        w.start[x], w.below[x] = 0, mask
        twin = mask == w.below[x - 1]
        verdict = _UNDECIDED
        if x == last and x > 1 and not twin and w.nodes <= MOST_NODES:
            verdict, w.symmetries = screen(w, mask), 1
        if verdict == _REJECTED or (verdict == _UNDECIDED and not is_least(w, x + 1)):
            continue
        w.down[x] = mask | 1 << x
        twins = w.alike[x] & ~(mask ^ mask << 1) | (1 << x if twin else 0)
        if x == last:
            w.twins, w.depth = twins, x if x >= w.floor else 0
            w.lattices += 1
            return True
        w.alike[x + 1] = twins
        offer(w, x)
        x += 1
    w.depth = 0
    return False


def is_chain(w: Walk) -> bool:
    x = 2
    while x < w.size and w.below[x] == (1 << x) - 1:
        x += 1
    return x >= w.size


def swaps(marks: int) -> int:
    """The number of permutations generated by swapping each marked place with the one before."""
    count, length = 1, 1
    while marks:
        length = length + 1 if marks & 1 else 1
        count *= length
        marks >>= 1
    return count
