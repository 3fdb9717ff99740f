import { expect, test } from "vitest";
import { lutsmith } from "../../../test-support/command.js";
import { inFolder } from "../../../test-support/tools.js";

const run = (line: string) => inFolder({}, (folder) => lutsmith(line.split(" "), folder));

test.each([
  ["radix --from 3 --digits 4 --check-digits", { digits: 8, value: 7, invalid: 1 }],
  ["radix --to 10 --bits 8 --arch iterative", { value: 8, digits: 12, in_ready: 1 }],
  ["rns --moduli 3,5,7", { r0: 2, r1: 3, r2: 3, value: 7 }],
  ["rns --moduli 3,5,7 --forward --bits 10", { value: 10, r0: 2 }],
])("%s has its ports", (line, widths) => {
  const { status, stdout, stderr } = run(`${line} --json`);
  expect(status, stderr).toBe(0);
  const ports: { name: string; width: number }[] = JSON.parse(stdout).ports;
  expect(Object.fromEntries(ports.map(({ name, width }) => [name, width]))).toMatchObject(widths);
});

test("rns --range-bits proposes moduli that cover the range", () => {
  const moduli: string[] = JSON.parse(run("rns --range-bits 8 --json").stdout).moduli;
  expect(moduli.reduce((product, each) => product * Number(each), 1)).toBeGreaterThanOrEqual(256);
});

test.each([
  ["rns --moduli 6,9", 2, "moduli 6 and 9 share the factor 3"],
  ["rns --moduli 3,x", 2, '"x" is not a whole number'],
  ["radix --from 1 --digits 3", 2, "a radix must be at least 2, not 1"],
  ["radix --from 3 --digits 2 --signed", 2, "--signed goes with --to"],
  ["radix --to 10 --bits 2000", 3, "the limit is 1024"],
])("%s is refused", (line, status, sentence) => {
  const result = run(line);
  expect(result.stderr).toContain(sentence);
  expect(result.status).toBe(status);
});
