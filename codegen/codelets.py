"""What each codelet computes: the one description that serves every kernel set.

Node j of the transform tree holds a residue u + v x^h modulo x^2h - w^2, where w is root j.
Its children 2j and 2j + 1 hold u + w v and u - w v. Inverses omit the halving, so they
double the scale at each level.
"""

from __future__ import annotations

from graph import Graph

HALF = "half"  # the one constant that is not a root


def leg(base: str, index: int) -> str:
    """The address of one of a pass's equally spaced rows."""
    return f"{base} + {index} * {base}_stride" if index else base


def root(level: int, index: int, leftmost: bool) -> str | None:
    """The root of a descendant of the pass's node. Down the tree's left edge it is 1."""
    return None if leftmost and index == 0 else f"w{level}_{index}"


def root_position(name: str) -> tuple[int, int]:
    """The level and index that a root's name stands for."""
    level, index = name[1:].split("_")
    return int(level), int(index)


def butterfly(g: Graph, u: int, v: int, w: str | None, inverse: bool) -> tuple[int, int]:
    if inverse:
        return g.add(u, v), g.mul(g.sub(u, v), w)
    product = g.mul(v, w)
    return g.add(u, product), g.sub(u, product)


def radix_pass(levels: int, inverse: bool, leftmost: bool) -> Graph:
    """`levels` levels of the tree on 2^levels rows."""
    g = Graph()
    radix = 1 << levels
    x = [g.load(leg("in", i)) for i in range(radix)]
    for level in reversed(range(levels)) if inverse else range(levels):
        half = radix >> (level + 1)
        for i in range(radix):
            if not i & half:
                w = root(level, i // (2 * half), leftmost)
                x[i], x[i + half] = butterfly(g, x[i], x[i + half], w, inverse)
    for i, value in enumerate(x):
        g.store(leg("out", i), value)
    return g


def cross(zero: bool) -> Graph:
    """From the left child and the coefficient v (or zero), to u and the right child."""
    g = Graph()
    left = g.load(leg("in", 0))
    right = left if zero else g.sub(left, g.mul(g.load(leg("in", 1)), root(0, 0, False)))
    g.store(leg("out", 0), g.add(left, right))
    g.store(leg("out", 1), right)
    return g


def mean() -> Graph:
    """From the coefficients u and v to the left child, at the child's scale."""
    g = Graph()
    product = g.mul(g.load(leg("in", 1)), root(0, 0, False))
    g.store(leg("out", 0), g.mul(g.add(g.load(leg("in", 0)), product), HALF))
    return g


def lane_pass(lanes: int, inverse: bool, pairs: int) -> Graph:
    """The levels inside vectors, on `pairs` pairs of neighbouring vectors.

    Zipping a pair rotates the bits of an element's position. After each zip, the two halves of
    every node face each other in the two vectors, and the lanes repeat 2^(level + 1)
    consecutive roots. One more zip restores the order.
    """
    g = Graph()
    shuffle = "unzip" if inverse else "zip"
    levels = range(lanes.bit_length() - 1)

    def rotate(u: int, v: int) -> tuple[int, int]:
        return g.shuffle(f"{shuffle}<0>", u, v), g.shuffle(f"{shuffle}<1>", u, v)

    x = [rotate(g.load(leg("in", 2 * i)), g.load(leg("in", 2 * i + 1))) for i in range(pairs)]
    for level in reversed(levels) if inverse else levels:
        x = [butterfly(g, u, v, root(level, i, False), inverse) for i, (u, v) in enumerate(x)]
        x = [rotate(u, v) for u, v in x]
    for i, value in enumerate(value for pair in x for value in pair):
        g.store(leg("out", i), value)
    return g
