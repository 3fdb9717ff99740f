import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { inFolder } from "../../test-support/tools.js";
import { printTable, printTarget } from "../table.js";

const RUNS = 3;
const LOOPS = [
  { name: "integer", n: 90, loop: "integer partitions, accel_asc", hasTarget: true },
  { name: "set", n: 13, loop: "set partitions, algorithm H", hasTarget: true },
  { name: "permutations", n: 11, loop: "permutations, algorithm L", hasTarget: true },
  { name: "statistics", n: 90, loop: "statistics, accel_asc with a tally", hasTarget: true },
  { name: "bitwise", n: 90, loop: "bitwise successor, algorithm B", hasTarget: false },
];

/** The result, and the ns for an object in each pass of one process. */
function measure([command, ...args]: readonly string[]): { result: string; ns: number[] } {
  const lines = execFileSync(command, args, { encoding: "utf8" }).trim().split("\n");
  const passes = lines.map((line) => line.split(" "));
  return {
    result: passes.map(([objects, checksum]) => `${objects} ${checksum}`).join(),
    ns: passes.map(([objects, , seconds]) => (1e9 * Number(seconds)) / Number(objects)),
  };
}

export function compareWithC(): void {
  inFolder({}, (folder) => {
    const program = join(folder, "loops");
    execFileSync("gcc", ["-O2", "-o", program, join(import.meta.dirname, "loops.c")]);
    let worst = 0;
    const rows = LOOPS.map(({ name, n, loop, hasTarget }) => {
      let [inC, ours, cold] = [Infinity, Infinity, Infinity];
      for (let run = 0; run < RUNS; run++) {
        const peer = measure([program, name, String(n)]);
        const own = measure([
          process.execPath,
          join(import.meta.dirname, "loops.js"),
          name,
          String(n),
        ]);
        if (peer.result !== own.result)
          throw new Error(`${loop}: ${own.result}, but C has ${peer.result}`);
        [inC, ours] = [Math.min(inC, ...peer.ns), Math.min(ours, ...own.ns)];
        cold = Math.min(cold, own.ns[0]);
      }
      if (hasTarget) worst = Math.max(worst, ours / inC);
      return {
        loop,
        n,
        Lutsmith: ours.toFixed(2),
        "gcc -O2": inC.toFixed(2),
        ratio: (ours / inC).toFixed(2),
        "first pass, with compiling": cold.toFixed(2),
      };
    });
    printTable(
      `Visiting: CPU ns for an object, best of 4 passes in each of ${RUNS} processes`,
      rows,
    );
    printTarget("worst time over C's, without the bitwise successor", worst, 3);
  });
}
