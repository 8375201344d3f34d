"""Turns a graph and its reductions into C++ statements, in an order that hides latency."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from graph import Op
from placement import Marks, Problem

# Rough cycles. Only their proportions matter.
LATENCY = {Op.LOAD: 4, Op.ADD: 2, Op.SUB: 2, Op.MUL: 12, Op.SHUFFLE: 4}
REDUCE_LATENCY = 5


@dataclass
class Statement:
    """The text has placeholders for the copy of an unrolled body, its offset, and constants."""

    text: str
    inputs: list[int]
    latency: int


class Lowering:
    """One statement for each node, reduction and store."""

    def __init__(self, problem: Problem, marks: Marks) -> None:
        self.problem = problem
        self.statements: list[Statement] = []
        self.latest: list[int] = []  # for each value, the statement that last assigned it
        self.bounds: list[float] = []
        for value, mark in enumerate(marks):
            self._define(value, mark)
        for address, value in problem.graph.stores:
            text = f"store({address} + {{at}}, {self._name(self.latest[value])});"
            self.statements.append(Statement(text, [self.latest[value]], 0))

    @staticmethod
    def _name(statement: int) -> str:
        return f"t{statement}_{{copy}}"

    def _assign(self, call: str, inputs: list[int], extra: list[str], bound: float,
                latency: int) -> int:
        index = len(self.statements)
        args = ", ".join([self._name(i) for i in inputs] + extra)
        text = f"const V {self._name(index)} = {call}({args});  // {bound:.3g} p"
        self.statements.append(Statement(text, inputs, latency))
        return index

    def _call(self, value: int) -> tuple[str, list[str]]:
        """The function that computes a node, and its arguments after the node's own."""
        node = self.problem.graph.nodes[value]
        if node.op is Op.LOAD:
            return "load<V>", [f"{node.label} + {{at}}"]
        if node.op is Op.ADD:
            return "f.add", []
        if node.op is Op.SUB:
            return f"f.template sub<{self.problem.ranges.offset(self.bounds[node.args[1]])}>", []
        if node.op is Op.MUL:
            return "f.mul", [f"{{{node.label}}}"]
        return node.label, []

    def _define(self, value: int, reductions: int) -> None:
        node = self.problem.graph.nodes[value]
        bound = self.problem.defined(node, self.bounds)
        call, extra = self._call(value)
        index = self._assign(call, [self.latest[i] for i in node.args], extra, bound,
                             LATENCY[node.op])
        for _ in range(reductions):
            bound, member = self.problem.ranges.reduce(bound)
            index = self._assign(f"f.{member}", [index], [], bound, REDUCE_LATENCY)
        self.latest.append(index)
        self.bounds.append(bound)


@dataclass(frozen=True)
class Timed:
    start: int  # in cycles before the body's end, so not positive
    text: str


def schedule(problem: Problem, marks: Marks) -> list[Timed]:
    """Starts each statement as late as its users allow, which keeps few values alive."""
    statements = Lowering(problem, marks).statements
    deadlines = [0] * len(statements)
    timed = []
    for index, statement in reversed(list(enumerate(statements))):
        start = deadlines[index] - statement.latency
        timed.append(Timed(start, statement.text))
        for used in statement.inputs:
            deadlines[used] = min(deadlines[used], start)
    return timed[::-1]


def interleaved(body: list[Timed], copies: list[Mapping[str, str]]) -> list[str]:
    """Merges copies of a body, each with its own placeholders, so that their latencies overlap."""
    lines = [(timed.start, timed.text.format(copy=copy, **names))
             for timed in body for copy, names in enumerate(copies)]
    return [text for _, text in sorted(lines, key=lambda line: line[0])]
