import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"],
    // Generous, because tests assert results and never speed.
    testTimeout: 180_000,
    // Built packages are loaded by Node itself, which runs them several times faster.
    server: { deps: { external: [/packages\/[^/]+\/dist\//] } },
  },
});
