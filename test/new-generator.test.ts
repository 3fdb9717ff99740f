// The generator of docs/architecture.md becomes a whole command from its description alone.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ModuleKind, ScriptTarget, transpile } from "typescript";
import { expect, vi, test } from "vitest";
import { createProgram } from "../packages/cli/src/program.js";
import { expectGoodHdl, testInHdl } from "../test-support/judges.js";
import { root, samples } from "../test-support/samples.js";
import { scratch } from "../test-support/scratch.js";

async function programWithParity() {
  const [, code] = samples.find(([place]) => place === "docs/architecture.md, sample 1");
  const folder = scratch();
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  const file = join(folder, "generators.mjs");
  const description = code.slice(0, code.indexOf("const request"));
  writeFileSync(
    file,
    transpile(description, { module: ModuleKind.ESNext, target: ScriptTarget.ES2022 }),
  );
  return createProgram((await import(pathToFileURL(file).href)).generators);
}

testInHdl("its command writes a verified bundle", async () => {
  const out = join(scratch(), "bundle");
  const program = await programWithParity();
  const quiet = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  await program
    .parseAsync(["parity", "--in-bits", "8", "--odd", "--out", out], { from: "user" })
    .finally(() => quiet.mockRestore());
  const files = Object.fromEntries(
    readdirSync(out).map((name) => [name, readFileSync(join(out, name), "utf8")]),
  );
  expect(JSON.parse(files["report.json"]).verification).toMatchObject({
    method: "exhaustive",
    cases: "256",
  });
  expectGoodHdl(files, "parity");
});

test("it has help and checks", async () => {
  const program = await programWithParity();
  let help = "";
  const command = program.commands.find((each) => each.name() === "parity");
  command.configureOutput({ writeOut: (text) => (help += text) }).outputHelp();
  expect(help).toMatch(/--in-bits <n> +the bits of the word \(required\)/);
  expect(help).toContain("lutsmith parity --in-bits 8 --odd");
  expect(help).not.toContain("--minimize");
  const words = ["parity", "--in-bits", "65", "--out", join(scratch(), "bundle")];
  await expect(program.parseAsync(words, { from: "user" })).rejects.toMatchObject({
    name: "LimitError",
    option: "in-bits",
  });
});

test("the manual has a current table for every generator, and a stale or missing one is named", () => {
  const check = (folder) =>
    spawnSync(process.execPath, ["scripts/option-tables.js", "--check", folder], {
      cwd: root,
      encoding: "utf8",
    });
  expect(check("docs")).toMatchObject({ stderr: "", status: 0 });
  const folder = scratch();
  cpSync(join(root, "docs/plc.md"), join(folder, "plc.md"));
  const page = readFileSync(join(root, "docs/gf2.md"), "utf8");
  writeFileSync(join(folder, "gf2.md"), page.replace("2 to 4423", "2 to 4424"));
  const { stderr, status } = check(folder);
  expect(status).toBe(1);
  expect(stderr).toContain("gf2.md is stale");
  expect(stderr).toContain("options: nfg");
  expect(stderr).not.toContain("plc");
});
