"""Orderly generation of lattices (after Heitzig and Reinhold, 2002), on bit masks.

Number a lattice along a linear extension and list each element's strict down-set as a bit mask.
The least such list is its code. Without the top, a code is a meet-semilattice, and every prefix
of it is the least list of a smaller one. So a depth-first search that appends masks in
increasing order, and drops every list that is not least, meets each lattice once and in order.

This is the subset of Python that Numba compiles, and it also runs as it stands. Recursion is
written as loops for that reason.
"""

# What `grow` records of each lattice.
NOTHING = 0
CODE = 1  # its code, then its number of automorphisms
FEATURES = 2  # its cover masks, then: automorphisms, height, width, distributive, modular


def zeros(length: int) -> list[int]:
    return [0] * length


def popcount(mask: int) -> int:
    return mask.bit_count()


def highest(mask: int) -> int:
    return mask.bit_length() - 1


def lowest(mask: int) -> int:
    return highest(mask & -mask)


def add_generators(
    work: list[int], row: int, cells: int, size: int, identity: bool, out: list[int]
) -> None:
    """Append a finished numbering or, in place of the identity, the swaps within its cells."""
    if identity:
        for x in range(1, size):
            if not cells >> x & 1:
                for y in range(size):
                    out.append(x if y == x - 1 else x - 1 if y == x else y)
        return
    while cells:
        members = work[row + lowest(cells)]
        while members:
            out.append(lowest(members))
            members &= members - 1
        cells &= cells - 1


def workspace(size: int) -> list[int]:
    return zeros(128 + 32 * (size + 1))


def count_automorphisms(below: list[int], size: int, work: list[int], out: list[int] | None) -> int:
    """The number of automorphisms, or 0 if some renumbering gives a smaller list.

    Elements with the same down-set are twins, and are placed together. Their order stays open,
    as a cell, until a later down-set splits it. Row d of `work` holds, at the first position of
    each cell, its members once d runs of twins are placed. `out`, if given, receives
    permutations that generate the group, one after another.
    """
    first, ties, placed, starts = 0, 32, 64, 96
    runs = 0
    for x in range(size):
        if x == 0 or below[x] != below[x - 1]:
            work[first + runs] = x
            runs += 1
    work[first + runs] = size
    work[placed + 1] = work[starts + 1] = work[128 + 32] = 1
    automorphisms = 0
    depth, arrived = 1, True
    while depth > 0:
        row = 128 + 32 * depth
        if arrived and depth == runs:
            ways, cells = 1, work[starts + depth]
            while cells:
                for k in range(2, popcount(work[row + lowest(cells)]) + 1):
                    ways *= k
                cells &= cells - 1
            if out is not None:
                add_generators(work, row, work[starts + depth], size, automorphisms == 0, out)
            automorphisms += ways
            work[ties + depth] = 0
        elif arrived:
            position = work[first + depth]
            target, twins = below[position], work[first + depth + 1] - position
            done, found = work[placed + depth], 0
            for run in range(1, runs):
                x = work[first + run]
                if done >> x & 1 or below[x] & ~done:
                    continue
                image, cells = 0, work[starts + depth]
                while cells:
                    start = lowest(cells)
                    image |= ((1 << popcount(below[x] & work[row + start])) - 1) << start
                    cells &= cells - 1
                length = work[first + run + 1] - x
                if image < target or (image == target and length > twins):
                    return 0
                if image == target and length == twins:
                    found |= 1 << run
            work[ties + depth] = found
        arrived = work[ties + depth] != 0
        if not arrived:
            depth -= 1
            continue
        run = lowest(work[ties + depth])
        work[ties + depth] &= ~(1 << run)
        x = work[first + run]
        members = (1 << work[first + run + 1]) - (1 << x)
        cells = split = work[starts + depth]
        while cells:
            start = lowest(cells)
            cell = work[row + start]
            inside = cell & below[x]
            if inside and inside != cell:
                work[row + 32 + start + popcount(inside)] = cell & ~inside
                split |= 1 << (start + popcount(inside))
                cell = inside
            work[row + 32 + start] = cell
            cells &= cells - 1
        work[row + 32 + work[first + depth]] = members
        work[starts + depth + 1] = split | 1 << work[first + depth]
        work[placed + depth + 1] = work[placed + depth] | members
        depth += 1
    return automorphisms


def generators(code: list[int]) -> list[int]:
    """Permutations that generate the automorphisms of a lattice, one after another."""
    out = [0][:0]
    count_automorphisms(code, len(code), workspace(len(code)), out)
    return out


def width(below: list[int], size: int, work: list[int]) -> int:
    """The largest antichain: by Dilworth's theorem, the size less a maximum matching."""
    upper_of, lower_of, came_from = 0, 32, 64
    chains, taken = size, 0
    for x in range(size):
        seen, frontier, free = 0, 1 << x, -1
        while frontier and free < 0:
            upper = lowest(frontier)
            frontier &= frontier - 1
            fresh = below[upper] & ~seen
            seen |= fresh
            if fresh & ~taken:
                free = lowest(fresh & ~taken)
                work[came_from + free] = upper
                fresh = 0
            while fresh:
                work[came_from + lowest(fresh)] = upper
                frontier |= 1 << work[upper_of + lowest(fresh)]
                fresh &= fresh - 1
        if free >= 0:
            chains -= 1
            taken |= 1 << free
        while free >= 0:
            upper = work[came_from + free]
            released = -1 if upper == x else work[lower_of + upper]
            work[upper_of + free], work[lower_of + upper] = upper, free
            free = released
    return chains


def describe(
    below: list[int], size: int, automorphisms: int, work: list[int], out: list[int]
) -> None:
    """Append the record of a lattice to `out`."""
    rank = 96
    graded, irreducibles = True, 0
    for x in range(size):
        rest, covers = below[x], 0
        work[rank + x] = 0
        while rest:
            y = highest(rest)
            graded = graded and (covers == 0 or work[rank + x] == work[rank + y] + 1)
            work[rank + x] = max(work[rank + x], work[rank + y] + 1)
            covers |= 1 << y
            rest &= ~(below[y] | 1 << y)
        irreducibles += 1 if popcount(covers) == 1 else 0
        out.append(covers)
    # Modular is graded with r(x) + r(y) = r(x v y) + r(x ^ y) throughout.
    modular = graded
    for x in range(size if graded else 0):
        for y in range(x):
            pair, join = 1 << x | 1 << y, x
            while (below[join] | 1 << join) & pair != pair:
                join += 1
            meet = highest(below[x] & (below[y] | 1 << y))
            if work[rank + x] + work[rank + y] != work[rank + join] + work[rank + meet]:
                modular = False
    height = work[rank + size - 1]
    out.append(automorphisms)
    out.append(height)
    out.append(width(below, size, work))
    # A modular lattice is distributive when it has as many join-irreducibles as its height.
    out.append(1 if modular and irreducibles == height else 0)
    out.append(1 if modular else 0)


def offer(below: list[int], x: int, options: list[int], ends: list[int], taken: int) -> None:
    """List, in increasing order, the down-sets that can follow element x.

    The options for element x end at ends[x], and it took the one at `taken`. A down-set must
    meet that of every element in a principal one, which keeps all meets.
    """
    end = ends[x]
    for i in range(taken, ends[x]):
        common = options[i] & below[x]
        if common == below[highest(common)] | 1 << highest(common):
            options[end] = options[i]
            end += 1
    for i in range(taken, ends[x]):
        if options[i] & below[x] == below[x]:
            options[end] = options[i] | 1 << x
            end += 1
    ends[x + 1] = end


def grow(root: list[int], size: int, record: int) -> tuple[int, list[int]]:
    """Count the lattices whose codes start with `root`, and give their records.

    The root is a code less its top, of length 1 to size - 2.
    """
    out = [0][:0]
    below, work = zeros(size), workspace(size)
    options, ends, cursor, alike = zeros(1 << size), zeros(size), zeros(size), zeros(size)
    below[size - 1] = (1 << (size - 1)) - 1
    count, x = 0, 1
    if size < 3:
        if record == CODE:
            for y in range(size):
                out.append(y)
            out.append(1)
        elif record == FEATURES:
            describe(below, size, 1, work, out)
        return 1, out
    options[0] = ends[1] = 1
    while x > 0:
        if cursor[x] == ends[x]:
            x -= 1
            continue
        mask = below[x] = options[cursor[x]]
        cursor[x] += 1
        if x < len(root):
            if mask != root[x]:
                continue
        else:
            # alike[x] marks the elements that nothing yet tells from their predecessors. Of
            # those, a least list takes the earlier ones first.
            if (mask & alike[x]) >> 1 & ~mask:
                continue
            automorphisms = count_automorphisms(below, x + 1, work, None)
            if automorphisms == 0:
                continue
            if x == size - 2:
                count += 1
                if record == CODE:
                    for y in range(size):
                        out.append(below[y])
                    out.append(automorphisms)
                elif record == FEATURES:
                    describe(below, size, automorphisms, work, out)
                continue
        offer(below, x, options, ends, cursor[x] - 1)
        alike[x + 1] = alike[x] & ~(mask ^ mask << 1) | (1 << x if mask == below[x - 1] else 0)
        cursor[x + 1] = ends[x]
        x += 1
    return count, out
