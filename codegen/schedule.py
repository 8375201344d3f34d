"""Turns a graph and its reductions into C++ statements."""

from __future__ import annotations

from graph import Op
from placement import Marks, Problem


class Scheduler:
    """Keeps the graph's order, but delays loads and reductions to their first use.

    Statements hold the placeholders {copy} and {at}, for the suffix of the names and the offset
    of the addresses in one copy of an unrolled body.
    """

    def __init__(self, problem: Problem, marks: Marks) -> None:
        self.problem = problem
        self.pending = list(marks)
        self.names: dict[int, str] = {}
        self.bounds = [0.0] * len(marks)
        self.lines: list[str] = []

    def run(self) -> list[str]:
        graph = self.problem.graph
        for value, node in enumerate(graph.nodes):
            if node.op is not Op.LOAD:
                self._define(value)
        for address, value in graph.stores:
            self.lines.append(f"store({address}{{at}}, {self._use(value)});")
        return self.lines

    def _assign(self, value: int, expression: str, bound: float) -> None:
        self.names[value] = f"t{len(self.lines)}{{copy}}"
        self.bounds[value] = bound
        self.lines.append(f"const V {self.names[value]} = {expression};  // {bound:.3g} p")

    def _use(self, value: int) -> str:
        if value not in self.names:
            self._define(value)
        for _ in range(self.pending[value]):
            bound, member = self.problem.ranges.reduce(self.bounds[value])
            self._assign(value, f"f.{member}({self.names[value]})", bound)
        self.pending[value] = 0
        return self.names[value]

    def _define(self, value: int) -> None:
        node = self.problem.graph.nodes[value]
        args = ", ".join([self._use(arg) for arg in node.args])
        if node.op is Op.LOAD:
            expression = f"load<V>({node.label}{{at}})"
        elif node.op is Op.ADD:
            expression = f"f.add({args})"
        elif node.op is Op.SUB:
            offset = self.problem.ranges.offset(self.bounds[node.args[1]])
            expression = f"f.template sub<{offset}>({args})"
        elif node.op is Op.MUL:
            expression = f"f.mul({args}, {node.label})"
        else:
            expression = f"{node.label}({args})"
        self._assign(value, expression, self.problem.defined(node, self.bounds))


def unrolled(lines: list[str], copies: int) -> list[str]:
    """Interleaves copies for neighbouring vectors, so that their latencies overlap."""
    return [line.format(copy=f"_{copy}", at=f" + i + {copy} * step")
            for line in lines for copy in range(copies)]
