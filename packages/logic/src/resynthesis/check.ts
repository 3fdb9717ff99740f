import { withBit } from "./cube-text.js";
import type { LutGraph } from "./graph.js";
import type { TableRow } from "./table.js";

const MAX_CASES = 20_000;

/** What a check of a graph against its table found. */
export interface Verdict {
  readonly isRight: boolean;
  /** Parts of rows in which an output is wrong. A check that gave up may have none. */
  readonly failures: readonly TableRow[];
  /** The LUTs that were evaluated. */
  readonly work: number;
}

/** Checks each row by three-valued simulation, and splits it on an input where that cannot decide. */
export function checkGraph({ table, luts, outputs }: LutGraph): Verdict {
  // A value is 0, 1, or 2 plus an open input that it waits for; −1 is not yet known.
  const known = new Int16Array(luts.length);
  const failures: TableRow[] = [];
  let [cases, work] = [0, 0];
  const valueOf = (signal: number, input: string): number => {
    if (signal < table.inputs) {
      const code = input.charCodeAt(signal);
      return code < 48 ? 2 + signal : code - 48;
    }
    if (known[signal] >= 0) return known[signal];
    work++;
    const { fanins, cubes, inverted } = luts[signal];
    let sum = 0;
    for (let cube = 0; cube < cubes.length && sum !== 1; cube++) {
      let product = 1;
      for (let at = 0; at < fanins.length && product !== 0; at++) {
        if (!(cubes[cube] & (256 << at))) continue;
        const value = valueOf(fanins[at], input);
        if (value > 1) product = value;
        else if (value !== ((cubes[cube] >> at) & 1)) product = 0;
      }
      if (product !== 0) sum = product;
    }
    return (known[signal] = sum < 2 && inverted ? 1 - sum : sum);
  };
  const holds = (input: string, output: string, open: readonly number[]): boolean => {
    if (++cases > MAX_CASES) return false;
    known.fill(-1);
    const waiting: number[] = [];
    for (const at of open) {
      const value = valueOf(table.inputs + at, input);
      if (value > 1) waiting.push(at);
      else if (value !== output.charCodeAt(at) - 48) {
        failures.push({ input, output });
        return false;
      }
    }
    if (waiting.length === 0) return true;
    const culprit = known[table.inputs + waiting[0]] - 2;
    return ["0", "1"].every((bit) => holds(withBit(input, culprit, bit), output, waiting));
  };
  const wrong = table.rows.filter(({ input, output }) => {
    const specified = outputs.filter((at) => output[at] !== "-");
    return !holds(input, output, specified);
  });
  return { isRight: wrong.length === 0, failures, work };
}
