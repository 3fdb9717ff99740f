import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { bestTime, closedForms, simulate } from "../examples/radio/model.js";
import { inFolder } from "../test-support/tools.js";

const root = join(import.meta.dirname, "..");

/** Runs an example, and gives the number after each word that starts a line, and the files that it wrote. */
function run(name) {
  return inFolder({}, (cwd) => {
    const output = execFileSync(
      join(root, "node_modules/.bin/tsx"),
      [join(root, "examples", name, "main.ts")],
      { cwd, encoding: "utf8" },
    );
    const figures = Object.fromEntries(
      [...output.matchAll(/^(\w+) (-?[\d.]+)/gm)].map(([, word, value]) => [word, Number(value)]),
    );
    return { ...figures, files: readdirSync(join(cwd, /^files (.*)$/m.exec(output)[1])) };
  });
}

test("the noise source has the moments of a normal distribution", () => {
  const { mean, variance, kurtosis, files } = run("gaussian-noise");
  expect(Math.abs(mean)).toBeLessThan(0.005);
  expect(variance).toBeCloseTo(1, 2);
  expect(kurtosis).toBeCloseTo(3, 1);
  expect(files).toEqual(["gaussian_noise.v", "gaussian_noise.vhd", "histogram.html"]);
});

test("the synthesiser's filter keeps one tone and stops the other", () => {
  const { kept, stopped, files } = run("synthesiser");
  expect(Math.abs(kept)).toBeLessThan(0.2);
  expect(stopped).toBeLessThan(-65);
  expect(files).toContain("spectrum.html");
});

test("the radio's simulation agrees with the closed forms within 5%", () => {
  const { disagreement, files } = run("radio");
  expect(disagreement).toBeLessThan(5);
  expect(files).toContain("transmit_time.v");
});

test("the radio's closed forms hold where the two means are equal", () => {
  const channel = { meanBusy: 1, meanIdle: 1, sensingTime: 0.01, falseAlarm: 0.2, miss: 0.2 };
  const [formula, simulated] = [closedForms(channel, 0.2), simulate(channel, 0.2, 40_000, 1)];
  for (const kind of ["overlap", "clear"])
    expect(formula[kind] / simulated[kind]).toBeCloseTo(1, 1);
  expect(bestTime(channel, 0.75)).toBeCloseTo(bestTime({ ...channel, meanIdle: 1.001 }, 0.75), 3);
  expect(bestTime(channel, 0.75)).toBeGreaterThan(0.1);
});

test.each(["gaussian-noise", "synthesiser", "radio"])(
  "%s imports only what it declares",
  (name) => {
    const folder = join(root, "examples", name);
    const declared = Object.keys(
      JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).dependencies,
    );
    const imported = [
      ...readFileSync(join(folder, "main.ts"), "utf8").matchAll(/from "([^"]+)"/g),
    ].map((match) => match[1]);
    expect(imported.filter((from) => !/^(node:|\.\/\w)/.test(from)).sort()).toEqual(declared);
  },
);
