// The rules for imports can fail: each is broken once in a small workspace of its own.
import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../test-support/samples.js";
import { scratch } from "../test-support/scratch.js";

const SOURCES = {
  "base/src/a.ts": 'import { b } from "./b.js"; export const a = () => b;',
  "base/src/b.ts": 'import { a } from "./a.js"; export const b = () => a;',
  "base/src/c.ts": 'import { d } from "./d.js"; export type C = typeof d;',
  "base/src/d.ts": 'import type { C } from "./c.js"; export const d: C | 0 = 0;',
  "base/src/files.ts": 'import "node:fs";',
  "base/src/one/a.ts": 'import "../two/b.js";',
  "base/src/one/b.ts": "",
  "base/src/two/a.ts": 'import "../one/b.js";',
  "base/src/two/b.ts": "",
  "parity/src/printer.ts": 'import "@lutsmith/hdl";',
  "parity/src/undeclared.ts": 'import "@lutsmith/base"; import "left-pad";',
  "hdl/src/inside.ts": 'import "../../base/src/files.js";',
};

test("circles, upward and undeclared imports and Node's modules are refused, but not a circle of types", () => {
  const cwd = scratch();
  const write = (path, text) => {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  };
  write("package.json", '{ "type": "module" }');
  mkdirSync(join(cwd, "node_modules/@lutsmith"), { recursive: true });
  for (const [name, needs] of Object.entries({ base: [], parity: ["hdl"], hdl: ["base"] })) {
    const dependencies = Object.fromEntries(needs.map((other) => [`@lutsmith/${other}`, "*"]));
    write(
      `packages/${name}/package.json`,
      JSON.stringify({ exports: "./dist/index.js", dependencies }),
    );
    write(`packages/${name}/dist/index.js`, "");
    symlinkSync(join(cwd, "packages", name), join(cwd, "node_modules/@lutsmith", name));
  }
  for (const [path, text] of Object.entries(SOURCES)) write(`packages/${path}`, text);
  cpSync(join(root, ".dependency-cruiser.js"), join(cwd, ".dependency-cruiser.js"));
  const args = ["packages/*/src/**/*.ts", "--output-type", "json"];
  const { stdout } = spawnSync(join(root, "node_modules/.bin/depcruise"), args, {
    cwd,
    encoding: "utf8",
  });
  const found = JSON.parse(stdout).summary.violations.map(
    ({ rule, from }) => `${rule.name} ${from.slice(9)}`,
  );
  expect(found.sort()).toEqual([
    "circle base/src/a.ts",
    "circle-of-folders base/src/one",
    "circle-of-folders base/src/two",
    "not-by-name hdl/src/inside.ts",
    "not-in-a-browser base/src/files.ts",
    "points-up parity/src/printer.ts",
    "undeclared parity/src/undeclared.ts",
    "undeclared parity/src/undeclared.ts",
  ]);
});
