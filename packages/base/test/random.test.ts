// Stored seeds must keep giving the same circuits and samples: these are the streams of release 1.
import { Manager } from "@lutsmith/dd";
import { permutations } from "@lutsmith/permutations";
import { expect, test } from "vitest";
import { Random } from "../src/index.js";

test("the stream of searches and checks", () => {
  const random = new Random(7);
  expect([random.below(1000), random.below(1000)]).toEqual([137, 451]);
  expect(random.within({ min: -5n, max: 2n ** 70n })).toBe(950972542907680598982n);
});

test("the stream of the enumerators", () => {
  const ranks = (n, count, seed) => {
    const family = permutations(n);
    return [...family.samples(count, { seed })].map((member) => family.rank(member));
  };
  expect(ranks(5, 3, 1)).toEqual([60n, 49n, 81n]);
  expect(ranks(25, 1, 2n ** 70n)).toEqual([1572568703795449347086083n]);
});

test("the stream of the diagrams", () => {
  const samples = (variables, count, seed) => {
    const stream = new Manager({ variables }).true.samples({ seed });
    return Array.from({ length: count }, () => stream.next().value.map(Number).join(""));
  };
  expect(samples(8, 3, 1)).toEqual(["01000111", "11001110", "10111101"]);
  expect(samples(70, 1, 2 ** 40 + 3)).toEqual([
    "0010001010011001110100111011111010001101101100110101101010100010010110",
  ]);
});
