"""What several tests of pictures need."""


def covers_of(pairs):
    return {(x, y) for x, y in pairs if not any((x, z) in pairs for z, up in pairs if up == y)}


def order_of(a):
    return {(x, y) for x in range(a.n) for y in range(a.n) if x != y == a.join[x][y]}


def places(scene):
    xs = [dot.x for dot in scene.dots]
    return sorted((round(2 * dot.x - min(xs) - max(xs)), round(dot.y)) for dot in scene.dots)
