import { Simulator, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testInHdl } from "../../../test-support/judges.js";
import { expectGoodBundle } from "../../../test-support/member-circuits.js";
import {
  partitionEngineCircuit,
  partitionSystemCircuit,
  partitionSystemRequest,
  readPartitionSystemReply,
} from "../src/circuits/index.js";

describe.each([1, 2, 3])("an engine of %i clocks a partition", (clocks) => {
  test("visits the 5,604 partitions of 30 in that time", () => {
    const simulator = new Simulator(partitionEngineCircuit(30, { clocks }).module);
    simulator.step({ load: 1, first: 1, last: 2 ** 30 - 1 });
    const { word, valid, busy } = simulator.run({}, 5604 * clocks + 5);
    expect(new Set(word.filter((_, cycle) => valid[cycle] === 1)).size).toBe(5604);
    expect(busy.indexOf(0)).toBe(5604 * clocks);
    expect(simulator.peek().count).toBe(5604n);
  });

  test("follows its model at any width", async () => {
    for (const n of [2, 3, 16, 33, 127]) {
      const { cases } = await verify(partitionEngineCircuit(n, { clocks }), { samples: 2000 });
      expect(cases).toBeGreaterThan(1000n);
    }
  });

  testInHdl("runs in Icarus and GHDL", () =>
    expectGoodBundle(partitionEngineCircuit(70, { clocks })),
  );
});

/** A host whose bits last `hostClocks` clocks, which need not be whole. */
function converse(core, request, { divisor, hostClocks, wait }) {
  const levels = [...request].flatMap((character) => {
    const data = Array.from({ length: 8 }, (_, bit) => (character.charCodeAt(0) >> bit) & 1);
    return [0, ...data, 1];
  });
  const cycles = Math.ceil(levels.length * hostClocks) + wait;
  const rx = Float64Array.from(
    { length: cycles },
    (_, at) => levels[Math.floor(at / hostClocks)] ?? 1,
  );
  const { tx } = new Simulator(core.module).run(
    { rx, divisor: new Float64Array(cycles).fill(divisor) },
    cycles,
  );
  let reply = "";
  for (let at = tx.indexOf(0); at >= 0; at = tx.indexOf(0, at + Math.floor(9.5 * hostClocks))) {
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= tx[at + Math.floor((bit + 1.5) * hostClocks)] << bit;
    reply += String.fromCharCode(byte);
  }
  return reply;
}

describe("a system of engines", () => {
  test.each([15.6, 16, 16.4])(
    "counts p(41) for a host at %f clocks a bit, against its 16",
    (hostClocks) => {
      const core = partitionSystemCircuit(41, { engines: 5 });
      const reply = converse(core, partitionSystemRequest(41, 5), {
        divisor: 16,
        hostClocks,
        wait: 30000,
      });
      expect(reply).toMatch(/^[\dA-F ]+\n$/);
      expect(readPartitionSystemReply(reply)).toEqual({
        clocks: 2n * 8917n,
        counts: [8917n, 8917n, 8917n, 8916n, 8916n],
        total: 44583n,
      });
    },
  );

  test("follows its model through glitches and stray characters", async () => {
    for (const [n, engines, clocks] of [
      [2, 1, 1],
      [7, 3, 3],
      [127, 2, 2],
    ]) {
      const { cases } = await verify(partitionSystemCircuit(n, { engines, clocks }), {
        samples: 10000,
      });
      expect(cases).toBeGreaterThanOrEqual(10000n);
    }
  });

  testInHdl("runs in Icarus and GHDL", () =>
    expectGoodBundle(partitionSystemCircuit(9, { engines: 3 })),
  );

  test("refuses what it cannot do", () => {
    expect(() => partitionSystemCircuit(3, { engines: 4 })).toThrow(/cannot share the 3/);
    expect(() => partitionSystemCircuit(9, { interface: "stream" })).toThrow(/serial link/);
    expect(() => partitionEngineCircuit(9, { clocks: 4 })).toThrow(/limit is 3/);
  });

  test("a damaged reply gives a result or an input error", () => {
    const good = "001C 000E 000D\r\n";
    expect(readPartitionSystemReply(good).total).toBe(27n);
    expect(() => readPartitionSystemReply("001C 000E 00")).toThrow(/one length/);
    const property = fc.property(
      fc.nat(good.length),
      fc.nat(4),
      fc.string({ unit: "binary", maxLength: 3 }),
      (at, cut, text) => {
        try {
          return (
            readPartitionSystemReply(good.slice(0, at) + text + good.slice(at + cut)).total >= 0n
          );
        } catch (error) {
          return error.name === "InputError";
        }
      },
    );
    fc.assert(property, { seed: 1 });
  });
});
