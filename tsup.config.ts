import { readFileSync } from "node:fs";
import { defineConfig } from "tsup";

const { exports = {} } = JSON.parse(readFileSync("package.json", "utf8")) as {
  exports?: Record<string, { default: string }>;
};

// ESM only: a second, CommonJS copy of a package would break `instanceof` on its errors.
export default defineConfig({
  entry: Object.values(exports).map((files) =>
    files.default.replace(/^\.\/dist(.*)js$/, "src$1ts"),
  ),
  format: "esm",
  target: "node20",
  // Declarations take most of the time, and only a package that is published needs them.
  dts: process.env.LUTSMITH_TYPES === "1",
  // Optional dependencies too are loaded from where they are installed.
  skipNodeModulesBundle: true,
  sourcemap: true,
  clean: true,
});
