// The packages as users get them, outside the checkout. These need `npm run build` and the registry.
import { execFileSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";

const root = join(import.meta.dirname, "../..");
const tool = (name) => join(root, "node_modules/.bin", name);
const names = readdirSync(join(root, "packages"));
const scratch = mkdtempSync(join(tmpdir(), "lutsmith-"));
// What `npm run` puts in the environment would make npm act on the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_local_prefix|npm_package|INIT_CWD)/.test(name),
  ),
);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
const tarballOf = (name) =>
  join(
    scratch,
    readdirSync(scratch).find((file) =>
      new RegExp(`^lutsmith-${name === "cli" ? "" : `${name}-`}\\d.*tgz$`).test(file),
    ),
  );

beforeAll(() => run(root, "npm", "pack", "--workspaces", "--pack-destination", scratch));
afterAll(() => rmSync(scratch, { recursive: true }));

function projectWith(name, ...sources) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...sources);
  return folder;
}

/** Compiles strictly, with the packages' declarations checked too, and runs. */
function consume(folder, source) {
  writeFileSync(join(folder, "main.ts"), source);
  run(folder, tool("tsc"), "--strict", "--module", "nodenext", "--target", "es2023", "main.ts");
  return run(folder, process.execPath, "main.js").trim();
}

function expectToWork(folder, scope) {
  const lutsmith = (...args) =>
    JSON.parse(run(folder, join(folder, "node_modules/.bin/lutsmith"), ...args, "--json"));
  expect(
    lutsmith("nfg", "sqrt(-ln(x))", "--x", "1/32..=1", "--in-frac", "15", "--out-frac", "15")
      .verification.cases,
  ).toBe("31745");
  expect(lutsmith("integer-partitions", "stats", "100", "--workers", "2").count).toBe("190569292");
  const entries = names.flatMap((name) => {
    const { exports = {} } = JSON.parse(
      readFileSync(join(root, "packages", name, "package.json"), "utf8"),
    );
    const forUsers = Object.keys(exports).filter((subpath) => subpath !== "./internal");
    return forUsers.map((subpath) => `${scope}/${name}${subpath.slice(1)}`);
  });
  const source = `${entries.map((entry) => `import "${entry}";`).join("\n")}
    import { type Core, verify } from "${scope}/hdl";
    import { nfg } from "${scope}/nfg";
    const core: Core = await nfg({ formula: "x^2", x: "0..1", inFrac: 8, outFrac: 8 });
    const cases: bigint = (await verify(core)).cases;
    console.log(String(cases));`;
  expect(consume(folder, source)).toBe("256");
}

test.each(names)("%s has a README and the licence, and passes publint and attw", (name) => {
  const tarball = tarballOf(name);
  expect(run(scratch, "tar", "-tzf", tarball).split("\n")).toContain("package/README.md");
  expect(run(scratch, "tar", "-xzOf", tarball, "package/LICENSE")).toBe(
    readFileSync(join(root, "LICENSE"), "utf8"),
  );
  run(scratch, tool("publint"), "run", tarball, "--strict");
  run(scratch, tool("attw"), tarball, "--profile", "esm-only");
});

test("the tarballs run the main job and serve a TypeScript consumer", () => {
  expectToWork(projectWith("tarballs", ...names.map(tarballOf)), "@lutsmith");
});

test("a git URL does the same", () => {
  expectToWork(projectWith("git", `git+${pathToFileURL(root).href}`), "lutsmith-workspace");
});

test("dd installs and works alone", () => {
  const folder = projectWith("alone", tarballOf("dd"), tarballOf("base"));
  expect(readdirSync(join(folder, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(
    ["@lutsmith"],
  );
  const source = `import { Manager } from "@lutsmith/dd";
    const [a, b, c] = new Manager({ variables: 3 }).variables();
    console.log(String(a.and(b).or(c).count()));`;
  expect(consume(folder, source)).toBe("5");
});

test("permutations installs with its dependencies in 2 MB", () => {
  const needs = (name) => {
    const { dependencies = {} } = JSON.parse(
      readFileSync(join(root, "packages", name, "package.json"), "utf8"),
    );
    const own = names.filter((other) => `@lutsmith/${other}` in dependencies);
    return [name, ...own.flatMap(needs)];
  };
  const folder = projectWith("small", ...[...new Set(needs("permutations"))].map(tarballOf));
  const modules = join(folder, "node_modules");
  const sizes = readdirSync(modules, { recursive: true }).map(
    (file) => statSync(join(modules, file)).size,
  );
  expect(sizes.reduce((a, b) => a + b)).toBeLessThanOrEqual(2_000_000);
  const source = `import { permutations } from "@lutsmith/permutations";
    console.log(String(permutations(5).count()));`;
  expect(consume(folder, source)).toBe("120");
});
