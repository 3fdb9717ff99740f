import { defineConfig } from "tsup";

// ESM only: a second, CommonJS copy of a package would break `instanceof` on its errors.
export default defineConfig({
  entry: ["src/index.ts"],
  format: "esm",
  target: "node20",
  dts: true,
  sourcemap: true,
  clean: true,
});
