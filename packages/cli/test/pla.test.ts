import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lutsmith } from "../../../test-support/command.js";
import { inFolder } from "../../../test-support/tools.js";

const FILES = {
  "or.pla": ".i 3\n.o 1\n.ilb a b c\n.ob f\n.phase 0\n1-- 1\n01- 1\n001 1\n",
  "bad.pla": ".i 2\n.o 1\n0? 1\n",
};
const run = (args: string) =>
  inFolder(FILES, (folder) => lutsmith(["pla", ...args.split(" ")], folder));

test("minimize prints type f in true polarity", () => {
  const lines = run("minimize or.pla").stdout.trim().split("\n");
  expect(lines.slice(0, 6)).toEqual([".i 3", ".o 1", ".ilb a b c", ".ob f", ".type f", ".p 3"]);
  expect(lines.slice(6).sort()).toEqual(["--1 1", "-1- 1", ".e", "1-- 1"]);
});

test("a chosen phase is undone in the equations", () => {
  expect(run("minimize or.pla --phase --exact --format eqn").stdout).toContain(
    "n0 = !a * !b * !c;\nf = !n0;",
  );
});

test("map writes a bundle with a CUPL file", () => {
  inFolder(FILES, (folder) => {
    const { stdout } = lutsmith("pla map or.pla --terms 2 --out o --json".split(" "), folder);
    expect(JSON.parse(stdout)).toMatchObject({
      figures: { blocks: 2 },
      timing: { latency: 0 },
      verification: { method: "exhaustive" },
    });
    expect(readFileSync(join(folder, "o/pal.pld"), "utf8")).toContain("PIN = f;");
  });
});

test("luts and decompose report their figures", () => {
  expect(JSON.parse(run("luts or.pla --lut 2 --json").stdout)).toEqual({ luts: 2, levels: 2 });
  expect(JSON.parse(run("decompose or.pla --bound a,c --json").stdout)).toMatchObject({
    free: ["b"],
    columns: 2,
  });
});

test("a bad file ends with status 2 and its line", () => {
  expect(run("minimize bad.pla")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("bad.pla, line 3"),
  });
});
