// Every TypeScript sample in the READMEs and the manual is a whole program.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ModuleKind, ScriptTarget, transpile } from "typescript";
import { expect, onTestFinished, test } from "vitest";

const root = join(import.meta.dirname, "..");
const pages = [
  "README.md",
  ...readdirSync(join(root, "packages")).map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const samples = pages.flatMap((page) =>
  [...readFileSync(join(root, page), "utf8").matchAll(/```ts\n(.*?)```/gs)].map(([, code], k) => [
    `${page}, sample ${k + 1}`,
    code,
  ]),
);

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

test("all samples pass the type checker", () => {
  mkdirSync(join(root, "out"), { recursive: true });
  const folder = mkdtempSync(join(root, "out", "samples-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [place, code] of samples)
    writeFileSync(join(folder, `${place.replace(/\W+/g, "_")}.ts`), code);
  writeFileSync(
    join(folder, "tsconfig.json"),
    JSON.stringify({ extends: "../../tsconfig.json", include: ["*.ts"] }),
  );
  expect(
    spawnSync(join(root, "node_modules/.bin/tsc"), ["-p", folder], { encoding: "utf8" }),
  ).toMatchObject({ stdout: "", status: 0 });
});
