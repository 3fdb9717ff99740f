// Compiles NAME.wat into NAME-wasm.ts, which exports its bytes as `WASM`.
// Usage: node compile-wat.js FILE.wat
import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import loadWabt from "wabt";

const [source] = process.argv.slice(2);
const wabt = await loadWabt();
const { buffer } = wabt.parseWat(source, readFileSync(source, "utf8")).toBinary({});
const text = Buffer.from(buffer).toString("base64");
const lines = (text.match(/.{1,92}/g) ?? []).map((line) => `  "${line}",`);
writeFileSync(
  source.replace(/\.wat$/, "-wasm.ts"),
  `// Written by the build from ${basename(source)}. Edit that file.\n\n` +
    `/** The compiled module, in base 64. */\nexport const WASM = [\n${lines.join("\n")}\n].join("");\n`,
);
