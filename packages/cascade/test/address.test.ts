import { readFileSync } from "node:fs";
import { bundle, prove, resourcesOf, Simulator, verify } from "@lutsmith/hdl";
import { expect, test } from "vitest";
import { randomKeys } from "../../../bench/cascade/keys.js";
import { EXAMPLE_KEYS } from "../../../bench/cascade/papers.js";
import { expectGoodHdl, testInHdl } from "../../../test-support/judges.js";
import { Tracer } from "../src/address/network.js";
import { planLookup, requestOf } from "../src/address/plan.js";
import { proveLookup } from "../src/address/proof.js";
import { addressGenerator, AddressTable } from "../src/index.js";

const ARCHITECTURES = [
  "elements",
  "element-tree",
  "auxiliary",
  "cam",
  "hash",
  "displacement",
] as const;

test.each(ARCHITECTURES)("%s is right on every key of small tables", async (architecture) => {
  const dense = Array.from({ length: 100 }, (_, at) => 512 + at);
  for (const [keys, keyBits] of [
    [[0], 1],
    [[1, 0], 1],
    [[5], 6],
    [randomKeys(16, 4), 4],
    [dense, 10],
    [randomKeys(40, 9), 9],
  ] as const) {
    expect((await verify(addressGenerator({ keys, keyBits, architecture }))).method).toBe(
      "exhaustive",
    );
  }
});

test.each(ARCHITECTURES)(
  "%s is proved, and a proof of the whole netlist agrees",
  async (architecture) => {
    const keys = randomKeys(12, 26);
    const core = addressGenerator({ keys, keyBits: 26, architecture });
    expect((await verify(core, { samples: 16 })).method).toBe("proved");
    await prove(core.module, {
      holds: ({ manager, inputs, outputs, equals }) => ({
        exact: equals(outputs.address, 0).xor(
          manager.or(keys.map((key) => equals(inputs.key, key))),
        ),
      }),
    });
  },
);

test.each(ARCHITECTURES)(
  "the proof of %s fails exactly when a changed word changes an answer",
  async (architecture) => {
    const options = { keys: randomKeys(6, 7), keyBits: 7, architecture };
    const addresses = new Map(options.keys.map((key, at) => [key, at + 1]));
    const { lookup } = planLookup(requestOf(options), options);
    let faults = 0;
    for (const { words, wires } of lookup.memories) {
      for (const [at, word] of [...words.entries()].slice(0, 8)) {
        words[at] ^= 1n << BigInt(wires.length - 1 - (at % 2) * (wires.length - 1));
        const tracer = new Tracer(lookup);
        const isWrong = Array.from({ length: 128 }, (_, key) => BigInt(key)).some((key) => {
          tracer.trace(key);
          return (
            lookup.matches.reduce((all, match) => all | tracer.addressBy(match), 0) !==
            (addresses.get(key) ?? 0)
          );
        });
        if (isWrong)
          await expect(proveLookup(lookup, addresses, {})).rejects.toMatchObject({
            name: "CheckError",
          });
        faults += Number(isWrong);
        words[at] = word;
      }
    }
    expect(faults).toBeGreaterThan(0);
  },
);

test("the paper's sizes are reached", () => {
  const example = resourcesOf(
    addressGenerator({ keys: EXAMPLE_KEYS, keyBits: 11, architecture: "auxiliary", cellInputs: 5 })
      .module,
  );
  expect(example.memoryBits - 16 * 11).toBeLessThanOrEqual(208);
  const elements = resourcesOf(
    addressGenerator({ keys: randomKeys(255, 48), keyBits: 48, architecture: "elements" }).module,
  );
  expect(elements.memories.length).toBeLessThanOrEqual(20);
  expect(elements.memoryBits).toBeLessThanOrEqual(160 * 1024);
  expect(
    resourcesOf(addressGenerator({ keys: randomKeys(500, 40), keyBits: 40 }).module).memoryBits,
  ).toBeLessThanOrEqual(37_632);
});

test.each(ARCHITECTURES)(
  "the writes of %s keep the circuit right, after a save too",
  (architecture) => {
    const [first, ...pool] = randomKeys(60, 8);
    let table = AddressTable.plan({
      keys: [first],
      values: [9],
      valueBits: 6,
      keyBits: 8,
      architecture,
      reloadable: true,
      capacity: 25,
    });
    const simulator = new Simulator(table.core({ latency: 0 }).module);
    const held = new Map([[Number(first), [1, 9]]]);
    const key = Array.from({ length: 256 }, (_, at) => at);
    let refusals = 0;
    for (let round = 0; round < 150; round++) {
      if (round % 40 === 0) table = AddressTable.load(table.save());
      const changed = Number(pool[(round * 7) % pool.length]);
      const update = held.has(changed) ? table.remove(changed) : table.add(changed, round % 64);
      if (!update) refusals++;
      else if (!held.delete(changed)) held.set(changed, [update.address, round % 64]);
      for (const [at, { memory, address, data }] of update?.writes.entries() ?? []) {
        simulator.step({
          write_enable: 1,
          write_memory: memory,
          write_address: address,
          write_data: data,
        });
        const got = simulator.run({ key, write_enable: key.map(() => 0) }, 256);
        const settled = key.filter((each) => each !== changed || at + 1 === update?.writes.length);
        expect(
          settled.filter(
            (each) => `${[got.address[each], got.value[each]]}` !== `${held.get(each) ?? [0, 0]}`,
          ),
        ).toEqual([]);
      }
    }
    expect(refusals).toBeGreaterThan(0);
    expect(refusals).toBeLessThan(100);
  },
);

test("a patch replaces only the registered words", () => {
  const simulator = new Simulator(
    addressGenerator({ keys: [3, 900], values: [0, 77], keyBits: 10, patch: true, latency: 0 })
      .module,
  );
  expect([3, 4, 900].map((key) => simulator.peek({ key, original: 5 }).value)).toEqual([
    0n,
    5n,
    77n,
  ]);
});

test.each(["hash", "elements"])(
  "a %s table of version 1 opens whole, and takes a key",
  async (name) => {
    const table = AddressTable.load(
      readFileSync(new URL(`stored/${name}.table.json`, import.meta.url)),
    );
    expect(table.add(42, 1).address).toBe(4);
    const core = table.core({ latency: 0 });
    const simulator = new Simulator(core.module);
    const idle = { write_enable: 0, write_memory: 0, write_address: 0, write_data: 0 };
    const found = [7, 99, 200, 42, 8].map((key) => simulator.peek({ ...idle, key }));
    expect(found.map(({ address, value }) => `${address}:${value}`)).toEqual([
      "1:1",
      "2:2",
      "3:3",
      "4:1",
      "0:0",
    ]);
    expect((await verify(core)).method).toBe("proved");
  },
);

test("a saved table that was changed is refused", () => {
  const saved = AddressTable.plan({ keys: [10, 20], keyBits: 8, reloadable: true }).save();
  expect(() => AddressTable.load(saved.replace('"0xa"', '"0xb"'))).toThrow(/checksum/);
  expect(() => AddressTable.load(saved.slice(0, 50))).toThrow(/not JSON/);
});

for (const [at, architecture] of ARCHITECTURES.entries()) {
  testInHdl(`${architecture} runs in Icarus and GHDL`, async () => {
    const keys = randomKeys(9, 10);
    const core = addressGenerator({
      keys,
      values: keys,
      keyBits: 10,
      architecture,
      reloadable: at !== 1 && at !== 2,
      name: "lookup",
    });
    expectGoodHdl((await bundle(core, { samples: 1, vectors: 1024 })).files, "lookup");
  });
}
