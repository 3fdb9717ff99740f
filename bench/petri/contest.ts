// The Model Checking Contest's models, against its published answers.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Witness } from "@lutsmith/petri";
import { printTable, printTarget } from "../table.js";

type Result = Record<string, string | number | boolean | null> & {
  seconds: number;
  countSeconds: number;
  megabytes: number;
  witnesses: Record<string, Witness>;
};

const COLUMNS = {
  places: "places",
  transitions: "transitions",
  arcs: "arcs",
  states: "states",
  edges: "edges",
  max_tokens_place: "maxTokensInPlace",
  max_tokens_marking: "maxTokensInMarking",
  deadlock: "deadlock",
  one_safe: "safe",
  live: "live",
  quasi_live: "quasiLive",
};

function run(file: string, seconds: number): Result | undefined {
  const script = join(import.meta.dirname, "one-model.ts");
  const args = [...process.execArgv, script, file, `${seconds}`];
  const { status, stdout } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return status === 0 ? (JSON.parse(stdout) as Result) : undefined;
}

/** Runs the models whose names match, each with a time limit. */
export function contest(folder: string, pattern: RegExp, seconds: number): void {
  const table = readFileSync(join(folder, "pnml.tsv"), "utf8").trim().split("\n");
  const [heads, ...models] = table.map((line) => line.split("\t"));
  const totals = { wrong: 0, uncounted: 0, incomplete: 0 };
  const rows = models
    .filter(([name]) => pattern.test(name))
    .map((cells) => {
      const file = join(folder, "pnml", `${cells[0]}.pnml`);
      const full = run(file, seconds);
      const verdict = (result: Result | undefined, column: string, field: string): string => {
        const expected = cells[heads.indexOf(column)];
        const found = expected === "+inf" && result?.bounded === false ? "+inf" : result?.[field];
        if (found === null || found === undefined) return "open";
        if (`${found}` !== expected) return "wrong";
        const time = column === "states" ? result?.countSeconds : result?.seconds;
        return result && time !== undefined && time <= 60 && result.megabytes <= 4096
          ? "right"
          : "open";
      };
      const verdicts = Object.entries(COLUMNS).map(([column, field]) =>
        verdict(full, column, field),
      );
      const count = verdict(full, "states", "states");
      totals.wrong += [count, ...verdicts].filter((each) => each === "wrong").length;
      totals.uncounted += Number(count !== "right");
      totals.incomplete += Number(verdicts.some((each) => each !== "right"));
      return {
        model: cells[0],
        count,
        "count, s": full?.countSeconds.toFixed(2) ?? "",
        columns: `${verdicts.filter((each) => each === "right").length}/${verdicts.length}`,
        "all, s": full?.seconds.toFixed(2) ?? "",
        MB: Math.round(full?.megabytes ?? 0),
        untraced: Object.values(full?.witnesses ?? {}).filter(({ sequence }) => !sequence).length,
      };
    });
  printTable(`Model Checking Contest, CPU seconds, with a time limit of ${seconds} s`, rows);
  printTarget("wrong answers", totals.wrong, 0);
  printTarget("models without a state count", totals.uncounted, 4);
  printTarget("models with an open column", totals.incomplete, 9);
}
