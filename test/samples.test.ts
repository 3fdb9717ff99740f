import { spawnSync } from "node:child_process";
import { ModuleKind, ScriptTarget, transpile } from "typescript";
import { expect, test } from "vitest";
import { root, samples } from "../test-support/samples.js";

// A line such as `console.log(1 + 1); // 2` promises what it prints.
test.each(samples)("%s runs and prints what it says", (_place, code) => {
  const input = transpile(code, { module: ModuleKind.ESNext, target: ScriptTarget.ES2022 });
  const run = spawnSync(process.execPath, ["--input-type=module"], {
    cwd: root,
    input,
    encoding: "utf8",
    env: { PATH: process.env.PATH },
  });
  expect(run).toMatchObject({ stderr: "", status: 0 });
  const promised = [...code.matchAll(/^console\.log\(.*\); \/\/ (.*)$/gm)].map((match) => match[1]);
  expect(promised.length).toBeGreaterThan(0);
  expect(run.stdout.split("\n")).toEqual(expect.arrayContaining(promised));
});
