import { readFileSync, rmSync } from "node:fs";
import { basename, dirname, posix } from "node:path";
import { defineConfig, type Options } from "tsup";

/** What `lutsmith --help` loads. Each is one file, since start-up time goes with the number of files. */
const DESCRIPTIONS = ["generators", "describe/index", "choices"];

const { name, exports = {} } = JSON.parse(readFileSync("package.json", "utf8")) as {
  name: string;
  exports?: Record<string, { default: string }>;
};
const names = Object.values(exports).map((files) =>
  files.default.slice("./dist/".length, -".js".length),
);
const entryOf = (some: readonly string[]): Record<string, string> =>
  Object.fromEntries(some.map((name) => [name, `src/${name}.ts`]));
const descriptions = names.filter((name) => DESCRIPTIONS.includes(name));

// ESM only: a second, CommonJS copy of a package would break `instanceof` on its errors.
const shared: Options = {
  format: "esm",
  target: "node20",
  // Optional dependencies too are loaded from where they are installed.
  skipNodeModulesBundle: true,
  // The output is not minified, and maps would double what users install.
  sourcemap: false,
};
const code: Options = {
  ...shared,
  entry: entryOf(names.filter((name) => !descriptions.includes(name))),
  // Declarations take most of the time, and only a package that is published needs them.
  dts: process.env.LUTSMITH_TYPES === "1" && { entry: entryOf(names) },
};
const described: Options = {
  ...shared,
  entry: entryOf(descriptions),
  splitting: false,
  external: [/^\..*index\.js$/],
};

/**
 * The catalog holds a copy of the descriptions, so that a list of all generators is one file to load.
 * The code that a description loads stays in its own package.
 */
const gathered: Options = {
  ...code,
  noExternal: [/^@lutsmith\/\w+\/(generators|describe|choices)$/],
  esbuildPlugins: [
    {
      name: "code-stays-in-its-package",
      setup(build): void {
        build.onResolve({ filter: /^\..*index\.js$/ }, ({ importer, path }) => {
          const owner = basename(dirname(dirname(importer)));
          return { path: posix.join("@lutsmith", owner, posix.dirname(path)), external: true };
        });
      },
    },
  ],
};

rmSync("dist", { recursive: true, force: true });
export default defineConfig(
  name === "@lutsmith/catalog" ? gathered : descriptions.length > 0 ? [code, described] : code,
);
