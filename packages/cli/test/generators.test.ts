import { join } from "node:path";
import { expect, test } from "vitest";
import { lutsmith } from "../../../test-support/command.js";
import { scratch } from "../../../test-support/scratch.js";

test("generators --json gives each generator's schema and examples", () => {
  const lfsr = JSON.parse(lutsmith(["generators", "--json"]).stdout).find(
    ({ name }) => name === "gf2 lfsr",
  );
  expect(lfsr.format).toBe(1);
  expect(lfsr.options.properties.step).toMatchObject({ type: "integer", minimum: 1, default: 1 });
  expect(lfsr.examples[0].command).toMatch(/^lutsmith gf2 lfsr --/);
});

test("a flag that does nothing for a generator is left out of its help, and is still accepted", () => {
  for (const words of [
    ["gf2", "squarer", "--help"],
    ["gf2", "help", "squarer"],
  ]) {
    const help = lutsmith(words).stdout;
    expect(help).toContain("--latency");
    expect(help).not.toContain("--tables");
  }
  const out = join(scratch(), "squarer");
  expect(lutsmith(["gf2", "squarer", "4,1,0", "--tables", "hex", "--out", out]).status).toBe(0);
});

test("a refusal names the flag at fault", () => {
  const { status, stderr } = lutsmith(
    "radix --from 10 --digits 3 --arch bit-planes --cell-inputs 8".split(" "),
    scratch(),
  );
  expect(status).toBe(2);
  expect(stderr).toContain("--cell-inputs");
});
