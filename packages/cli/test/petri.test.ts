import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { lutsmith } from "../../../test-support/command.js";
import { inFolder } from "../../../test-support/tools.js";

const TANKERS = resolve("examples/inputs/tankers.pnsf2");

test("a converted net is analysed", () => {
  inFolder({}, (folder) => {
    expect(lutsmith(["petri", "convert", TANKERS, "--out", "t.pnml"], folder).status).toBe(0);
    const { stdout } = lutsmith(["petri", "analyze", "t.pnml", "--json"], folder);
    // Each tanker has six places, two of them on the shared track: 6 × 6 − 2 × 2 states.
    expect(JSON.parse(stdout)).toMatchObject({
      places: 15,
      states: "32",
      safe: true,
      live: true,
      deadlock: false,
    });
  });
});

test("structure, the token game and the picture", () => {
  expect(lutsmith(["petri", "structure", TANKERS]).stdout).toContain("free + held1 + held2 = 1");
  expect(lutsmith(["petri", "fire", TANKERS, "start1"]).stdout).toContain("enabled  halt1 start2");
  expect(lutsmith(["petri", "draw", TANKERS, "--components"]).stdout).toContain("component 3");
});

test("a circuit is proved and written", () => {
  inFolder({}, (folder) => {
    expect(
      lutsmith(["petri", "circuit", TANKERS, "--arch", "linked", "--out", "o"], folder).status,
    ).toBe(0);
    const report = JSON.parse(readFileSync(join(folder, "o/report.json"), "utf8"));
    expect(report).toMatchObject({
      top: "tankers",
      verification: { method: "proved" },
      figures: { flipFlops: 8 },
    });
  });
});

test("a bad file is status 2, with its line", () => {
  inFolder({ "bad.pnml": "<pnml>\n<net>\n</pnml>" }, (folder) => {
    const run = lutsmith(["petri", "analyze", "bad.pnml"], folder);
    expect(run).toMatchObject({ status: 2, stderr: expect.stringContaining("bad.pnml, line 3") });
  });
});
