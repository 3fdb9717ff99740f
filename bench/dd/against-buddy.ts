import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { printTable, printTarget } from "../table.js";

interface Run {
  readonly answer: string;
  readonly seconds: number;
  readonly megabytes: number;
}

const ROUNDS = 3;
const WORKLOADS = [
  { name: "queens", size: 10, answer: 724 },
  { name: "queens", size: 11, answer: 2680 },
  // The sum of all products is the square of 0 + 1 + … + 4095.
  { name: "multiplier", size: 12, answer: ((4095 * 4096) / 2) ** 2 },
];

function measure(command: string, args: readonly string[], answer: number): Run {
  const run = JSON.parse(execFileSync(command, args, { encoding: "utf8" })) as Run;
  if (run.answer !== String(answer)) {
    throw new Error(`${command} ${args.join(" ")} answered ${run.answer}, not ${answer}`);
  }
  return run;
}

/** The least time and the greatest memory of several runs. */
function summary(runs: readonly Run[]): Omit<Run, "answer"> {
  return {
    seconds: Math.min(...runs.map((run) => run.seconds)),
    megabytes: Math.max(...runs.map((run) => run.megabytes)),
  };
}

function compare(buddyProgram: string): void {
  const script = join(import.meta.dirname, "workloads.js");
  const results = WORKLOADS.map(({ name, size, answer }) => {
    const rounds = Array.from({ length: ROUNDS }, () => [
      measure(process.execPath, [script, name, String(size)], answer),
      measure(buddyProgram, [name, String(size)], answer),
    ]);
    const [ours, buddy] = [0, 1].map((side) => summary(rounds.map((round) => round[side])));
    return { workload: `${name} ${size}`, ours, buddy };
  });
  printTable(
    `CPU time (best of ${ROUNDS}) and peak memory`,
    results.map(({ workload, ours, buddy }) => ({
      workload,
      "dd, s": ours.seconds.toFixed(2),
      "BuDDy, s": buddy.seconds.toFixed(2),
      "dd, MB": Math.round(ours.megabytes),
      "BuDDy, MB": Math.round(buddy.megabytes),
    })),
  );
  for (const { workload, ours, buddy } of results) {
    printTarget(`${workload}, time against BuDDy`, ours.seconds / buddy.seconds, 1.5);
    printTarget(`${workload}, memory against BuDDy`, ours.megabytes / buddy.megabytes, 2);
  }
}

/** Runs the same operations in dd and in BuDDy, turn by turn, and checks both answers. */
export function againstBuddy(): void {
  const folder = mkdtempSync(join(tmpdir(), "lutsmith-buddy-"));
  try {
    const program = join(folder, "buddy");
    try {
      execFileSync("cc", ["-O2", "-o", program, join(import.meta.dirname, "buddy.c"), "-lbdd"]);
    } catch (cause) {
      throw new Error("this needs a C compiler and BuDDy: apt install gcc libbdd-dev", { cause });
    }
    compare(program);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
