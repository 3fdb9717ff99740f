import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { LUTSMITH, lutsmith } from "../../../test-support/command.js";
import { inFolder } from "../../../test-support/tools.js";
import { bigNumber, bounds, numberList } from "../src/commands/enumerate/arguments.js";

const run = (line, ...more) => lutsmith([...line.split(" "), ...more]);

test.each([
  ["integer-partitions count 127", "3913864295\n"],
  ["combinations count 25 20 --json", '"53130"\n'],
  ["combinations list 2 3", ""],
  ["permutations list 0", "\n"],
  ["permutations list 3 --from 4 --limit 9", "2 0 1\n2 1 0\n"],
  ["permutations unrank 14 87178291199", "13 12 11 10 9 8 7 6 5 4 3 2 1 0\n"],
  ["permutations rank 3 [2,0,1]", "4\n"],
  ["combinations next 5 2 0 4", "1 2\n"],
  ["derangements list 3", "1 2 0\n2 0 1\n"],
  ["multiset-permutations list 7,2,2", "2 2 7\n2 7 2\n7 2 2\n"],
  ["set-partitions list 4 --block-size 2", "0 0 1 1\n0 1 0 1\n0 1 1 0\n"],
  ["set-partitions count 5 --blocks 2..4", "40\n"],
  ["integer-partitions list 6 --distinct --order descending --limit 3", "6\n5 1\n4 2\n"],
  ["integer-partitions system-request 4 --engines 1", "1fG\n"],
])("%s", (line, stdout) => {
  expect(run(line)).toEqual({ status: 0, stdout, stderr: "" });
});

test("rank takes a list in one argument, even an empty one", () => {
  expect(run("permutations rank 3", "2 0 1").stdout).toBe("4\n");
  expect(run("integer-partitions rank 0", "").stdout).toBe("0\n");
});

test("lists and samples print one JSON value", () => {
  expect(JSON.parse(run("permutations list 2 --json").stdout)).toEqual([
    [0, 1],
    [1, 0],
  ]);
  expect(JSON.parse(run("permutations list 2 --limit 0 --json").stdout)).toEqual([]);
  const sample = () => JSON.parse(run("combinations sample 49 6 --count 3 --seed 1 --json").stdout);
  const first = sample();
  expect(first.map((ticket) => ticket.length)).toEqual([6, 6, 6]);
  expect(sample()).toEqual(first);
});

test("stats tallies by parts, across chunks too", () => {
  const small = JSON.parse(run("integer-partitions stats 7 --json").stdout);
  expect(small).toMatchObject({ count: "15", byParts: ["0", "1", "3", "4", "3", "2", "1", "1"] });
  const large = JSON.parse(run("integer-partitions stats 100 --json").stdout);
  expect(large.count).toBe("190569292");
  expect(large.byParts).toEqual(large.byLargestPart); // Conjugation.
});

test.each([
  ["permutations count -1", 2, /at least 0/],
  ["permutations count 2.5", 2, /whole number/],
  ["permutations unrank 3 6", 2, /out of range/],
  ["permutations unrank 3 -1", 2, /whole number from 0/],
  ["permutations rank 3 0,0,1", 2, /same item/],
  ["integer-partitions stats 5 --from 8", 2, /out of range/],
  ["integer-partitions stats 500", 3, /limit/],
  ["set-partitions circuit 1000", 3, /limit is 64/],
])("%s is refused", (line, status, message) => {
  expect(run(line)).toEqual({ status, stdout: "", stderr: expect.stringMatching(message) });
});

test("an endless list ends quietly under head", () => {
  const script = 'set -o pipefail; "$0" "$1" permutations list 30 | head -n 2 | wc -l';
  const { status, stdout, stderr } = spawnSync("bash", ["-c", script, process.execPath, LUTSMITH], {
    encoding: "utf8",
  });
  expect([status, stdout.trim(), stderr]).toEqual([0, "2", ""]);
});

test.each([
  ["permutations circuit 5 --latency 0", { index: 7, items: 15, invalid: 1 }],
  ["combinations circuit 8 3", { index: 6, items: 9 }],
  [
    "set-partitions circuit 5 --arch divider --interface stream",
    { index: 6, items: 15, in_ready: 1 },
  ],
  ["integer-partitions circuit 8", { index: 5, items: 32 }],
  ["permutations random-circuit 3 --seed 4 --guard-bits 6", { enable: 1, items: 6 }],
  ["integer-partitions system-circuit 6 --engines 3 --clocks 1", { rx: 1, tx: 1 }],
])("%s writes a bundle", (line, widths) => {
  inFolder({}, (folder) => {
    expect(run(`${line} --out`, folder).status).toBe(0);
    const { ports } = JSON.parse(readFileSync(join(folder, "report.json"), "utf8"));
    expect(Object.fromEntries(ports.map(({ name, width }) => [name, width]))).toMatchObject(widths);
  });
});

test("any argument gives a value or an argument error", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."0129 ,.=[]()-+ex\n"), maxLength: 8 });
  const property = fc.property(
    texts,
    fc.constantFrom(bigNumber, bounds, numberList),
    (text, read) => {
      try {
        return read(text) !== undefined;
      } catch (error) {
        return error.code === "commander.invalidArgument";
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test.each(["partitions", "permutations"])("the software of %s loads no circuit code", (name) => {
  const distOf = (of) => join(import.meta.dirname, "../..", of, "dist/index.js");
  const [files, packages] = [new Set([distOf(name)]), new Set()];
  for (const file of files) {
    for (const [, target] of readFileSync(file, "utf8").matchAll(/(?:from|import) "([^"]+)";$/gm)) {
      if (target.startsWith(".")) files.add(join(dirname(file), target));
      else packages.add(target);
      if (target.startsWith("@lutsmith/")) files.add(distOf(target.slice("@lutsmith/".length)));
    }
  }
  expect([...packages].sort()).toEqual(["@lutsmith/base", "@lutsmith/enumeration"]);
});
