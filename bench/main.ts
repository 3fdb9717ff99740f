// Runs one benchmark: `npm run bench -- NAME [ARGUMENTS]` calls the default export of bench/NAME.ts.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";

type Benchmark = (args: readonly string[]) => Promise<void> | void;

const SUPPORT = ["main", "table"];

const names = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(".ts"))
  .map((file) => file.slice(0, -".ts".length))
  .filter((name) => !SUPPORT.includes(name));
const [name, ...args] = process.argv.slice(2);

if (names.includes(name)) {
  console.log(`${cpus()[0].model}, ${cpus().length} cores, Node ${process.version}`);
  const benchmark = (await import(`./${name}.ts`)) as { default: Benchmark };
  await benchmark.default(args);
} else {
  console.error(`usage: npm run bench -- ${names.join("|")}`);
  process.exitCode = 2;
}
