import { NODE_KINDS } from "@lutsmith/netlist";
import { expect, test } from "vitest";
import { expectTestbenchesPass, testWith } from "../../../test-support/judges.js";
import { bundle, pipelineCore, TARGETS, verify } from "../src/index.js";
import { randomCircuit } from "./random-circuit.js";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + 1);
const coreOf = (seed, options) => pipelineCore(randomCircuit(seed, options), { latency: seed % 5 });

test("the simulator agrees with plain bigint arithmetic on random circuits, pipelined or not", async () => {
  for (const seed of seeds(200)) {
    const { cases } = await verify(coreOf(seed, { stateful: seed % 4 > 0 }), { samples: 60, seed });
    expect(cases).toBe(62n);
  }
});

test("a circuit too long for one compiled function gives the same answers", async () => {
  const { cases } = await verify(coreOf(3, { operations: 2500 }), { samples: 30 });
  expect(cases).toBe(32n);
});

test("the random circuits hold every node kind, and values over 64 bits", () => {
  const nodes = seeds(16).flatMap((seed) => coreOf(seed).module.netlist.nodes);
  expect(new Set(nodes.map((node) => node.kind))).toEqual(new Set(NODE_KINDS));
  const wide = new Set(nodes.filter((node) => node.width > 64).map((node) => node.kind));
  expect(NODE_KINDS.filter((kind) => !wide.has(kind))).toEqual(["eq", "lt", "ltSigned"]);
});

testWith("iverilog", "ghdl")(
  "Icarus and GHDL give the simulator's answers on random circuits",
  async () => {
    for (const seed of seeds(16)) {
      const { files, report } = await bundle(coreOf(seed), { samples: 10, vectors: 50, seed });
      expectTestbenchesPass(files, report.top);
    }
  },
);

test("pipelining a pipelined machine again keeps its behaviour from the first cycle", async () => {
  for (const seed of seeds(12)) {
    const deep = pipelineCore(randomCircuit(seed), { target: TARGETS[seed % 4] });
    const again = pipelineCore(deep, { latency: seed % 3 });
    expect(deep.timing.latency).toBeGreaterThan(1);
    await verify(deep, { samples: 40 });
    await verify(again, { samples: 40 });
  }
});
