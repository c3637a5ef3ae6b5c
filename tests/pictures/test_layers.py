from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from catalogue.pictures.layers import arrange
from catalogue.pictures.orders import inclusions, order_symmetries


@settings(max_examples=30)
@given(st.sets(st.integers(1, 62), max_size=14), st.data())
def test_covers_rise_and_the_members_of_a_level_stay_apart(sets, data):
    covers = inclusions([0, *sorted(sets), 63])
    count, gap = len(covers), 5.0
    widths = data.draw(st.lists(st.integers(1, 40), min_size=count, max_size=count))
    levels, xs = arrange(covers, widths, gap, order_symmetries(covers))
    assert all(levels[lower] < levels[upper] for upper in range(count) for lower in covers[upper])
    assert all(
        levels[x] != levels[y] or abs(xs[x] - xs[y]) > (widths[x] + widths[y]) / 2 + gap - 1e-6
        for x, y in combinations(range(count), 2)
    )
