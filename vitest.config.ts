import { defineConfig } from "vitest/config";

// The tests under test/release need the declarations, the site, a browser and the registry.
const forRelease = process.env.LUTSMITH_RELEASE_TESTS === "1";

export default defineConfig({
  test: {
    include: [
      "packages/*/test/**/*.test.ts",
      forRelease ? "test/**/*.test.ts" : "test/{*,release-1/*}.test.ts",
    ],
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
