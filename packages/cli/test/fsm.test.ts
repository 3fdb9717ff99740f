import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lutsmith } from "../../../test-support/command.js";
import { inFolder } from "../../../test-support/tools.js";

const FILES = {
  "a.kiss2": ".i 2\n.o 1\n.s 9\n1- a b 0\n0- a a 0\n-- b c 1\n1- c b 0\n0- c a 0\n",
  "b.kiss2": "1- a b 0\n0- a a 0\n-- b b 1\n",
  "bad.kiss2": "1- a b 0\n-1 a a 0\n",
};
const run = (args: string) => inFolder(FILES, (folder) => lutsmith(args.split(" "), folder));

test("fsm writes a proved bundle with the state graph", () => {
  inFolder(FILES, (folder) => {
    const { stdout, stderr } = lutsmith(
      "fsm a.kiss2 --minimize luts --lut 4 --json".split(" "),
      folder,
    );
    const report = JSON.parse(stdout);
    expect(report).toMatchObject({
      timing: { kind: "machine", latency: 0 },
      verification: { method: "proved" },
      figures: { states: 3, builtStates: 2 },
    });
    expect(report.ports.map(({ name, width }) => name + width)).toEqual([
      "clk1",
      "rst1",
      "x2",
      "y1",
    ]);
    expect(stderr).toContain("a.kiss2, line 3: .s says 9, but there are 3 states");
    expect(readFileSync(join(folder, "out/fsm/report.html"), "utf8")).toContain("State graph");
  });
});

test("rows that disagree are bad input", () => {
  const { status, stderr } = run("fsm bad.kiss2");
  expect(status).toBe(2);
  expect(stderr).toMatch(/line 2: this row disagrees with line 1: .* input 11/);
});

test("compare fails with a shortest sequence", () => {
  const { status, stdout } = run("kiss2 compare a.kiss2 b.kiss2 --json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    holds: false,
    expected: "0",
    actual: "1",
    inputs: { length: 3 },
  });
});

test("convert joins equal states", () => {
  expect(run("kiss2 convert a.kiss2 --minimize-states").stdout).toContain(
    ".r a\n1- a b 0\n0- a a 0\n-- b a 1\n.e",
  );
});

test("faults counts each kind", () => {
  const kinds = JSON.parse(run("kiss2 faults a.kiss2 --faults 2 --json").stdout);
  expect(kinds[0]).toMatchObject({ kind: "memory bit", injected: 2 });
});
