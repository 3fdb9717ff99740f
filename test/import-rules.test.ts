import { expect, test } from "vitest";
import { importFaults } from "../scripts/import-rules.js";

const declared = ["@lutsmith/dd", "@lutsmith/nfg"];

test.each([
  ["hdl", "@lutsmith/dd", undefined],
  ["hdl", "@lutsmith/nfg", /is not below hdl/],
  ["hdl", "../../dd/src/index.js", /outside the package/],
  ["hdl", "node:fs", /browser/],
  ["hdl", "left-pad", /not a declared dependency/],
  ["cli", "node:fs", undefined],
  ["cli", "../package.json", undefined],
])("%s importing %s", (name, specifier, fault) => {
  const faults = importFaults(
    `packages/${name}/src/a.ts`,
    `await import("${specifier}");`,
    declared,
  );
  expect(faults).toEqual(fault ? [expect.stringMatching(fault)] : []);
});
