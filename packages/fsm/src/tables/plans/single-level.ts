import { indices } from "@lutsmith/base";
import { Cover, type LogicFunction, minimize } from "@lutsmith/logic";
import {
  functionOf,
  isSearchable,
  project,
  type Search,
  type Shrinker,
  shrinkerFor,
  unsearched,
  workFor,
} from "@lutsmith/logic/internal";
import { codeOf, type Codes, encoded } from "../encode/encodings.js";
import { type Machine, rowsByState } from "../machine/machine.js";
import { Draft, GROUND, type Plan } from "./plan.js";

/** A machine with one choice of codes. */
export interface Candidate {
  readonly machine: Machine;
  readonly encoding: string;
  readonly codes: Codes;
}

/** A candidate whose logic is being searched. */
export interface Runner extends Candidate {
  readonly shrinker: Shrinker;
}

/** How a single block of logic may be built. */
export interface SingleLevelOptions {
  /** Whether every state bit stays, even if the logic does not need it. */
  readonly keepsBits: boolean;
  /** The LUTs that each state bit costs outside the block. */
  readonly lutsPerBit: number;
}

/** Structure P, one block of logic, with the codes that give the fewest LUTs. */
export async function planSingleLevel(
  candidates: readonly Candidate[],
  search: Search,
  options: SingleLevelOptions,
): Promise<Plan> {
  const runners: Runner[] = [];
  for (const candidate of candidates) {
    await search.pacer.tick("mapping", runners.length / candidates.length);
    const { machine, codes } = candidate;
    const table = { ...encoded(machine, codes), ...(options.keepsBits && { feedback: 0 }) };
    if (!isSearchable(table, search)) continue;
    const start = isOneHot(codes) ? oneHotFunction(machine, codes) : functionOf(table);
    runners.push({ ...candidate, shrinker: shrinkerFor(table, start, search) });
  }
  if (runners.length > 0) return planOf("P", await race(runners, search, options));
  const [{ machine, codes, encoding }] = candidates;
  const draft = new Draft(machine, codes);
  const table = encoded(machine, codes);
  const rows = table.rows.map(({ input, output }, at) => {
    const { from, input: condition } = machine.transitions[at];
    const isHot = encoding === "one-hot";
    return { input: isHot ? condition + codes[from].replaceAll("0", "-") : input, output };
  });
  const logic = unsearched({ ...table, rows }, search);
  return draft.finish("P", draft.logic("gate", [...draft.inputs, ...draft.state], logic), {
    encoding,
  });
}

/** Shrinks all for a while, drops the worse half, and so on until one is left. */
export async function race<R extends Runner>(
  all: readonly R[],
  search: Search,
  { lutsPerBit }: SingleLevelOptions,
): Promise<R> {
  const costOf = ({ shrinker, codes }: R): number =>
    shrinker.best.cost + lutsPerBit * codes[0].length;
  const rounds = Math.ceil(Math.log2(all.length)) + 1;
  let runners = [...all];
  for (let round = 0; round < rounds; round++) {
    const fewest = Math.min(...runners.map(({ shrinker }) => shrinker.best.size));
    const work = workFor(fewest, search) / rounds / runners.length;
    for (const { shrinker } of runners) await shrinker.run(work, search.pacer);
    runners.sort((a, b) => costOf(a) - costOf(b));
    runners = runners.slice(0, Math.ceil(runners.length / 2));
  }
  return runners[0];
}

/** The plan of a runner's best logic, without the state bits that it does not read. */
export function planOf(
  architecture: Plan["architecture"],
  runner: Runner,
  figures: Plan["figures"] = {},
): Plan {
  const { machine, encoding } = runner;
  const graph = runner.shrinker.best;
  const bits = indices(runner.codes[0].length);
  const live = bits.filter((bit) => graph.outputs.includes(bit));
  const codes = runner.codes.map((code) => project(code, live));
  const draft = new Draft(machine, codes);
  const state = bits.map((bit) => (live.includes(bit) ? draft.state[live.indexOf(bit)] : GROUND));
  const logic = { network: graph.toNetwork(), luts: graph.size };
  const wires = draft.logic("lut", [...draft.inputs, ...state], logic);
  const results = [...live.map((bit) => wires[bit]), ...wires.slice(bits.length)];
  return draft.finish(architecture, results, { encoding, ...figures });
}

function isOneHot(codes: Codes): boolean {
  return new Set(codes).size === codes.length && codes.every((code) => /^0*10*$/.test(code));
}

/** Each state's own minimised logic, under its one bit. A minimiser would not find that form. */
function oneHotFunction(machine: Machine, codes: Codes): LogicFunction {
  const inputs = machine.inputs.length;
  const outputs = codes[0].length + machine.outputs.length;
  const on = new Cover(inputs + codes[0].length, outputs);
  rowsByState(machine).forEach((own, state) => {
    const rows = own.map(({ input, to, output }) => ({
      input,
      output: codeOf(codes, to) + output,
    }));
    const hot = 2 * (inputs + codes[state].indexOf("1"));
    for (const output of indices(outputs)) {
      if (!rows.some((row) => row.output[output] === "1")) continue;
      const column = rows.map((row) => ({ input: row.input, output: row.output[output] }));
      const cover = minimize(functionOf({ inputs, outputs: 1, rows: column }), { effort: "quick" });
      for (const term of cover.termsOf(0)) on.add([...term, hot], [output]);
    }
  });
  return { on };
}
