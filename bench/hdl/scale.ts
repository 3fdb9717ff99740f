// Building and printing large netlists.
import { module, toVerilog, toVhdl, uint } from "@lutsmith/hdl";
import { printTable, printTarget } from "../table.js";

const RUNS = 3;

/** One long chain, in which every node is logic that gets a line of its own. */
function measure(nodes: number): { buildMs: number; printMs: number; totalMs: number } {
  const start = performance.now();
  const chain = module("chain", (m) => {
    const [a, b] = [m.input("a", uint(32)), m.input("b", uint(32))];
    let [older, newer] = [a, b];
    for (let step = 0; step < nodes / 2; step++) {
      [older, newer] = [newer, newer.add(older).wrap(uint(32)).xor(a)];
    }
    m.output("y", newer);
  });
  const built = performance.now();
  const text = { ...toVerilog(chain), ...toVhdl(chain) };
  const end = performance.now();
  if (text["chain.v"].length < 20 * nodes) throw new Error("the chain was folded away");
  return { buildMs: built - start, printMs: end - built, totalMs: end - start };
}

export function benchScale(): void {
  const [small, large] = [100_000, 1_000_000].map((nodes) => {
    const runs = Array.from({ length: RUNS }, () => measure(nodes));
    return { nodes, ...runs.sort((a, b) => a.totalMs - b.totalMs)[RUNS >> 1] };
  });
  printTable(
    `A chain of adders and gates, built and printed in both languages (median of ${RUNS})`,
    [small, large].map(({ nodes, buildMs, printMs, totalMs }) => ({
      nodes,
      "build ms": Math.round(buildMs),
      "print ms": Math.round(printMs),
      "total ms": Math.round(totalMs),
    })),
  );
  printTarget("100,000 nodes, seconds", small.totalMs / 1000, 2);
  printTarget("ten times the nodes, times as long", large.totalMs / small.totalMs, 12);
}
