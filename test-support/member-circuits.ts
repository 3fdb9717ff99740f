// Helpers for the tests of circuits that show members of a family.
import { bundle, type Core, Simulator } from "@lutsmith/hdl";
import { expectGoodHdl } from "./judges.js";

/** The list on a port, item 0 in the lowest bits. */
export function itemsOf(code: bigint, length: number, width: number): number[] {
  return Array.from({ length }, (_, at) =>
    Number(BigInt.asUintN(width, code >> BigInt(at * width))),
  );
}

/** What a pipeline gives for one input. */
export function resultOf(core: Core, inputs: Record<string, bigint>): Record<string, bigint> {
  const simulator = new Simulator(core.module);
  for (let edge = 0; edge < core.timing.latency; edge++) simulator.step(inputs);
  return simulator.peek(inputs);
}

/** The codes at `items` over so many clocks with `enable` high. */
export function codesFrom(core: Core, count: number): bigint[] {
  const cycles = count + core.timing.latency;
  const { items } = new Simulator(core.module).run(
    { enable: new Float64Array(cycles).fill(1) },
    cycles,
  );
  return [...items].slice(core.timing.latency).map(BigInt);
}

/** Pearson's statistic for equally likely classes, in standard deviations (Wilson and Hilferty). */
export function chiSquareScore(seen: readonly unknown[], classes: number): number {
  const counts = new Map<unknown, number>();
  for (const value of seen) counts.set(value, (counts.get(value) ?? 0) + 1);
  if (counts.size !== classes) return Infinity;
  const expected = seen.length / classes;
  const statistic = [...counts.values()].reduce(
    (sum, count) => sum + (count - expected) ** 2 / expected,
    0,
  );
  const variance = 2 / (9 * (classes - 1));
  return (Math.cbrt(statistic / (classes - 1)) - 1 + variance) / Math.sqrt(variance);
}

/** The core passes its own check, Icarus, GHDL and Verilator's lint. */
export async function expectGoodBundle(core: Core): Promise<void> {
  const { files, report } = await bundle(core, { samples: 500, vectors: 200 });
  expectGoodHdl(files, report.top);
}
