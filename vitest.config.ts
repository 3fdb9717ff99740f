import { existsSync } from "node:fs";
import { defineConfig } from "vitest/config";

// The tests under test/release need the declarations, the site, a browser and the registry.
const forRelease = process.env.LUTSMITH_RELEASE_TESTS === "1";

// Coverage follows a test into the source of other packages, and not into their builds.
const toSource = {
  find: /^@lutsmith\/(?!sweep)(.*)$/,
  replacement: `${import.meta.dirname}/packages/$1`,
  customResolver: sourceOf,
};

function sourceOf(path: string): string | undefined {
  const entry = path.replace(/(.*\/packages\/[^/]+)/, "$1/src");
  return [`${entry}.ts`, `${entry}/index.ts`].find(existsSync);
}

export default defineConfig({
  resolve: { alias: process.argv.includes("--coverage") ? [toSource] : [] },
  test: {
    include: [
      "packages/*/test/**/*.test.ts",
      forRelease ? "test/**/*.test.ts" : "test/{*,release-1/*}.test.ts",
    ],
    // The command line and the workers run in processes of their own, which coverage does not see.
    coverage: {
      include: ["packages/*/src/**/*.ts"],
      exclude: ["packages/{cli,sweep}/**"],
      reporter: ["text", "html"],
      reportOnFailure: true,
      skipFull: true,
    },
    // Generous, because tests assert results and never speed.
    testTimeout: 600_000,
    hookTimeout: 600_000,
    // Tests mostly wait for other programs, so every core gets a worker.
    maxWorkers: "100%",
    // No test changes a module, so a worker loads each once.
    isolate: false,
    // Built packages are loaded by Node itself, which runs them several times faster.
    server: { deps: { external: [/packages\/[^/]+\/dist\//] } },
  },
});
