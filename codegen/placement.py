"""Decides which values of a graph are reduced, so that no bound passes its limit."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from graph import Graph, Node, Op
from ranges import Unsigned

Marks = list[int]  # for each value, how many reductions follow its definition


@dataclass(frozen=True)
class Problem:
    """A graph whose inputs are within `bound`, and whose outputs must be again."""

    graph: Graph
    ranges: Unsigned
    bound: float

    def defined(self, node: Node, bounds: list[float]) -> float:
        """The bound of a node's value before any reduction."""
        args = [bounds[i] for i in node.args]
        if node.op is Op.LOAD:
            return self.bound
        if node.op is Op.ADD:
            return self.ranges.add(*args)
        if node.op is Op.SUB:
            return self.ranges.sub(*args)
        if node.op is Op.MUL:
            return self.ranges.mul(*args)
        return max(args)

    def overflows(self, marks: Marks) -> list[tuple[float, int]]:
        """Each passed limit in execution order: by how much, and the value to blame."""
        bounds: list[float] = []
        found: list[tuple[float, int]] = []
        for node, mark in zip(self.graph.nodes, marks):
            bound = self.defined(node, bounds)
            if node.op is Op.MUL:
                excess = bounds[node.args[0]] - self.ranges.mul_limit
            else:
                excess = bound - self.ranges.limit
            if excess > 0:
                found.append((excess, max(node.args, key=bounds.__getitem__)))
            for _ in range(mark):
                bound = self.ranges.reduce(bound)[0]
            bounds.append(bound)
        outputs = [(bounds[value] - self.bound, value) for _, value in self.graph.stores]
        return found + [output for output in outputs if output[0] > 0]


def changed(marks: Marks, value: int, step: int) -> Marks:
    return marks[:value] + [marks[value] + step] + marks[value + 1:]


def settle(problem: Problem, choose: Callable[[Marks], int]) -> Marks:
    """Reduces the chosen values until nothing overflows, then drops what turned out needless."""
    marks = [0] * len(problem.graph.nodes)
    while problem.overflows(marks):
        if sum(marks) > 4 * len(marks):
            raise ValueError(f"no placing of reductions keeps values within {problem.bound} p")
        marks = changed(marks, choose(marks), 1)
    for value in range(len(marks)):
        while marks[value] and not problem.overflows(changed(marks, value, -1)):
            marks = changed(marks, value, -1)
    return marks


def late(problem: Problem) -> Marks:
    """Reduces a value only when the next operation would overflow."""
    return settle(problem, lambda marks: problem.overflows(marks)[0][1])


def early(problem: Problem) -> Marks:
    """Reduces where it removes most overflow downstream, which favours values used widely."""
    def choose(marks: Marks) -> int:
        def remaining(value: int) -> float:
            return sum(excess for excess, _ in problem.overflows(changed(marks, value, 1)))
        return min(range(len(marks)), key=remaining)
    return settle(problem, choose)


def fewest(problem: Problem) -> Marks:
    return min(late(problem), early(problem), key=sum)


PLACEMENTS = {"late": late, "early": early, "fewest": fewest}
