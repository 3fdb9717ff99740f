import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { root, samples } from "../../test-support/samples.js";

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
