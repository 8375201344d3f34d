"""Wraps scheduled statements in loops, functions and one struct for each field."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

import codelets
from graph import Graph, Op
from placement import PLACEMENTS, Problem
from plans import Plan
from schedule import Timed, interleaved, schedule

LANE_PAIRS = 2  # lane_pass_vectors in kernels/ntt.h is twice this


def block(head: str, body: list[str], end: str = "}") -> list[str]:
    return [head + " {"] + ["  " + line for line in body] + [end]


class Codelet:
    """A scheduled graph, which can be printed in several kinds of loop."""

    def __init__(self, graph: Graph, plan: Plan, inverse: bool) -> None:
        problem = Problem(graph, plan.ranges, plan.inverse_bound if inverse else plan.forward_bound)
        self.body: list[Timed] = schedule(problem, PLACEMENTS[plan.placement](problem))
        self.unroll = plan.unroll
        self.constants = sorted({node.label for node in graph.nodes if node.op is Op.MUL})
        self.roots = {name: codelets.root_position(name)
                      for name in self.constants if name != codelets.HALF}

    def _function(self, body: list[str]) -> list[str]:
        """Works on copies, which the stores cannot be suspected of changing."""
        levels = sorted({level for level, _ in self.roots.values()})
        return (["const F f(*pass.prime);", "const std::byte* in = pass.in;",
                 "std::byte* out = pass.out;", "const int64_t nodes = pass.nodes;"]
                + [f"const Roots roots{level} = pass.roots[{level}];" for level in levels] + body)

    def _unrolled(self, counter: str, end: str, step: str,
                  names: Callable[[int], Mapping[str, str]]) -> list[str]:
        lines = [f"int64_t {counter} = 0;"]
        for copies in sorted({self.unroll, 1}, reverse=True):
            last = f"{counter} + {copies - 1} * {step}"
            head = f"for (; {last} < {end}; {counter} += {copies} * {step})"
            lines += block(head, interleaved(self.body, [names(copy) for copy in range(copies)]))
        return lines

    def _node_roots(self, node: str) -> dict[str, str]:
        return {name: f"load_twiddle<F, 1>(roots{level}, {1 << level} * {node} + {index})"
                for name, (level, index) in self.roots.items()}

    def along_rows(self, radix: int) -> list[str]:
        """Runs along the rows of each node, with its roots in registers."""
        twiddles = self._node_roots("node")
        twiddles[codelets.HALF] = "f.twiddle(splat<typename F::Integers>(pass.prime->half))"
        names = {name: name for name in self.constants}
        loop = [f"const auto {name} = {twiddles[name]};" for name in self.constants]
        loop += self._unrolled("i", "width", "step",
                               lambda copy: names | {"at": f"i + {copy} * step"})
        loop += [f"in += {radix} * in_stride;", f"out += {radix} * out_stride;"]
        return self._function(
            ["const int64_t in_stride = pass.in_stride, out_stride = pass.out_stride;",
             "const int64_t width = pass.width;"]
            + block("for (int64_t node = 0; node < nodes; ++node)", loop))

    def across_nodes(self, radix: int) -> list[str]:
        """For adjacent rows of one vector, where only different nodes can overlap."""
        def names(copy: int) -> dict[str, str]:
            node = f"(node + {copy})"
            return self._node_roots(node) | {"at": f"{node} * {radix} * step"}
        return self._function(["constexpr int64_t in_stride = step, out_stride = step;"]
                              + self._unrolled("node", "nodes", "1", names))

    def in_lanes(self) -> list[str]:
        """For nodes that are single vectors, with a root in each lane."""
        names = {
            name: f"load_twiddle<F, {2 << level}>(roots{level}, (node + {2 * pair}) << {level})"
            for name, (level, pair) in self.roots.items()}
        return self._function(
            ["constexpr int64_t in_stride = step, out_stride = step;"]
            + block(f"for (int64_t node = 0; node < nodes; node += {2 * LANE_PAIRS})",
                    interleaved(self.body, [names | {"at": "node * step"}])))


def functions(plan: Plan) -> Iterator[tuple[str, list[str]]]:
    """The body of each codelet, with the member of struct NttKernels that points to it."""
    for way, inverse in (("forward", False), ("inverse", True)):
        for levels in range(1, plan.levels + 1):
            inner, leftmost = (Codelet(codelets.radix_pass(levels, inverse, edge), plan, inverse)
                               for edge in (False, True))
            yield f"{way}.inner[{levels - 1}]", inner.along_rows(1 << levels)
            yield f"{way}.leftmost[{levels - 1}]", leftmost.along_rows(1 << levels)
            yield f"{way}.narrow[{levels - 1}]", inner.across_nodes(1 << levels)
        if plan.lanes > 1:
            graph = codelets.lane_pass(plan.lanes, inverse, LANE_PAIRS)
            yield f"{way}.in_lanes", Codelet(graph, plan, inverse).in_lanes()
    for member, graph in (("cross", codelets.cross(zero=False)),
                          ("cross_zero", codelets.cross(zero=True)), ("mean", codelets.mean())):
        yield member, Codelet(graph, plan, inverse=True).along_rows(2)


def field_struct(bits: str, plan: Plan) -> list[str]:
    lines = ["using V = typename F::Vector;",
             "static constexpr int64_t step = sizeof(V);",
             f"static constexpr int leaves = {plan.leaves};",
             f"static_assert(F::prime_bits == {bits} && lanes<V> == {plan.lanes});",
             f"static_assert(F::limit == {plan.ranges.limit});",
             f"static_assert(F::forward_bound == {plan.forward_bound});",
             f"static_assert(F::inverse_bound == {plan.inverse_bound});"]
    entries = [f"table.pass_levels = {plan.levels};"]
    for member, body in functions(plan):
        name = member.replace(".", "_").replace("[", "_").replace("]", "")
        lines += block(f"static void {name}(const Pass& pass)", body)
        entries.append(f"table.{member} = {name};")
    lines += block("static constexpr void install(NttKernels& table)", entries)
    return block(f"template <class F>\nstruct Codelets{bits}", lines, "};")


def header(kernel_set: str, plans: dict[str, Plan]) -> str:
    lines = ["// Written by codegen/generate.py. Comments give each value's bound.",
             "#pragma once",
             '#include "kernels/common/twiddle.h"',
             f"namespace libpoly::{kernel_set} {{"]
    for bits, plan in plans.items():
        lines += field_struct(bits, plan)
    return "\n".join(lines + ["}", ""])
