import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transpile, ModuleKind, ScriptTarget } from "typescript";
import { expect, test } from "vitest";

const root = join(import.meta.dirname, "..");
const pages = [
  "README.md",
  ...readdirSync(join(root, "packages")).map((name) => `packages/${name}/README.md`),
];
const examples = pages
  .filter((page) => existsSync(join(root, page)))
  .map((page) => [page, /```ts\n(.*?)```/s.exec(readFileSync(join(root, page), "utf8"))?.[1]])
  .filter(([, code]) => code !== undefined);

// A line such as `console.log(1 + 1); // 2` promises what it prints.
test.each(examples)("the first example in %s runs and prints what it says", (_page, code) => {
  const input = transpile(code, { module: ModuleKind.ESNext, target: ScriptTarget.ES2022 });
  const run = spawnSync(process.execPath, ["--input-type=module"], {
    cwd: root,
    input,
    encoding: "utf8",
    env: { PATH: process.env.PATH },
  });
  expect(run.stderr).toBe("");
  expect(run.status).toBe(0);
  const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map((match) => match[1]);
  expect(promised.length).toBeGreaterThan(0);
  expect(run.stdout.split("\n")).toEqual(expect.arrayContaining(promised));
});
