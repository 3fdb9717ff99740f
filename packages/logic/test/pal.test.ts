import { bundle, verify } from "@lutsmith/hdl";
import fc from "fast-check";
import { expect, test } from "vitest";
import { expectTestbenchesPass, testInHdl } from "../../../test-support/judges.js";
import { Cover, mapToPal, palCircuit, writeCupl } from "../src/index.js";
import { checkNetwork } from "../src/network/check.js";
import { extractDivisors } from "../src/network/extract.js";
import { networkOf } from "../src/network/network.js";
import { countOnes, evaluateNetwork, expectTable, logicOf, range, tables } from "./functions.js";

const METHODS = [
  "classical",
  "tri-state",
  "output-graph",
  "column",
  "row",
  "bdd",
  "bdd-non-disjunctive",
  "combined",
  "factored",
  "mixed",
] as const;

test.each([...METHODS, "auto"] as const)(
  "%s keeps the truth table, in blocks that fit",
  (method) => {
    const goals = fc.constantFrom("blocks", "levels");
    const property = fc.property(
      tables(6, 3),
      fc.integer({ min: 2, max: 5 }),
      goals,
      (table, terms, goal) => {
        const { network, blocks, classicalBlocks } = mapToPal(logicOf(table), {
          terms,
          method,
          goal,
        });
        expectTable(table, (point) => evaluateNetwork(network, point));
        const sizes = network.gates.filter(({ isBus }) => !isBus).map((gate) => gate.terms.length);
        expect([sizes.length, Math.max(terms, ...sizes)]).toEqual([blocks, terms]);
        if (method === "auto" && goal === "blocks")
          expect(blocks).toBeLessThanOrEqual(classicalBlocks);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 25 });
  },
);

test("classical expansion follows Kania's equation 2, and decomposition beats it", () => {
  // The outputs have 5, 10 and 16 terms.
  const blocksBy = (method: (typeof METHODS)[number]) =>
    mapToPal(logicOf(countOnes(5)), { terms: 3, architecture: method }).blocks;
  expect(blocksBy("classical")).toBe(2 + 5 + 8);
  for (const method of ["column", "row", "bdd", "factored"] as const)
    expect(blocksBy(method)).toBeLessThan(15);
});

test("the graph of outputs builds shared terms once", () => {
  const on = new Cover(7, 2);
  for (const input of range(7)) on.add([2 * input], input < 3 ? [0, 1] : [input % 2]);
  expect(mapToPal({ on }, { terms: 3, architecture: "output-graph" })).toMatchObject({
    blocks: 3,
    classicalBlocks: 4,
  });
});

test("factoring ends on a table with very many pairs of terms", () => {
  const on = new Cover(16, 12);
  const points = fc.sample(
    fc.nat(2 ** 16 - 1).map((x) => (x * 40503) % 2 ** 16),
    { seed: 1, numRuns: 2400, unbiased: true },
  );
  points.forEach((x, at) =>
    on.add(
      range(16).map((bit) => 2 * bit + ((x >> bit) & 1)),
      [at % 12],
    ),
  );
  const { gates } = extractDivisors(networkOf(on), "terms");
  expect(gates.reduce((sum, { terms }) => sum + terms.length - 1, 0)).toBeLessThan(2400 - 12);
});

test("tri-state buffers give one level", () => {
  const mapping = mapToPal(logicOf(countOnes(6)), { terms: 4, goal: "levels", triState: true });
  expect(mapping.levels).toBe(1);
  expect(writeCupl(mapping)).toMatch(/^block_\d+\.OE = !?x\d/m);
});

test("the proof refuses a wrong output, a fight on a bus, and a floating bus", () => {
  const logic = { on: Cover.from(1, 1, ["1 1"]) };
  const bus = (enable: number[]) => ({
    inputs: 1,
    gates: [
      { terms: [[]], enable: [0] },
      { terms: [], enable },
      { terms: [[2], [4]], isBus: true },
    ],
    outputs: [6],
  });
  checkNetwork(bus([1]), logic);
  expect(() => checkNetwork({ ...bus([1]), outputs: [7] }, logic)).toThrow(/wrong for the input/);
  expect(() => checkNetwork(bus([]), logic)).toThrow(/at once/);
  expect(() => checkNetwork(bus([0, 1]), logic)).toThrow(/without a driver/);
});

test("the CUPL equations give the truth table", () => {
  const table = countOnes(5);
  const text = writeCupl(mapToPal(logicOf(table), { terms: 3 }), {
    inputNames: ["a", "pin", "é", "a", "7"],
  });
  const pins = [...text.matchAll(/^PIN = (\w+);/gm)].map((match) => match[1]);
  expectTable(table, (point) => {
    const values = new Map(range(5).map((at) => [pins[at], point[at] === "1"]));
    const isTrue = (word: string) => values.get(word.replace("!", "")) !== word.startsWith("!");
    for (const [, name, sum] of text.matchAll(/^(?!PIN )(\w+) = ([^;]+);/gm)) {
      values.set(
        name,
        sum.split("#").some((term) => term.trim().split(" & ").every(isTrue)),
      );
    }
    return range(3)
      .map((at) => Number(values.get(`y${at}`)))
      .join("");
  });
});

test("a wide core is proved, and its proof fails for another circuit", async () => {
  const coreOf = (terms: number) => {
    const on = new Cover(40, 1);
    for (const at of range(terms)) on.add([2 * at, 2 * (at + 20) + 1], [0]);
    return palCircuit({ on }, { terms: 4 });
  };
  expect((await verify(coreOf(20), { samples: 100 })).method).toBe("proved");
  await expect(coreOf(20).prove?.(coreOf(19).module, {})).rejects.toThrow(/fails its proof/);
});

for (const method of METHODS) {
  testInHdl(`${method} runs in Icarus and GHDL`, async () => {
    const { files } = await bundle(
      palCircuit(logicOf(countOnes(5)), { terms: 3, architecture: method }),
    );
    expect(files["pal.v"]).toMatch(/block_\d+/);
    expectTestbenchesPass(files, "pal");
  });
}
