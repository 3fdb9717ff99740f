// Barkalov, Titarenko and Chmielewski, "Hardware reduction for Moore FSM implemented with CPLD", 2009.
import { bitsFor, cheapest, groupBy, indices, LimitError, Random } from "@lutsmith/base";
import { mapToPal, type PalMapping } from "@lutsmith/logic";
import { binary, functionOf, meets, type Search, type TableRow } from "@lutsmith/logic/internal";
import { anneal } from "../encode/anneal.js";
import { codeOf, type Codes } from "../encode/encodings.js";
import { mooreOutputs } from "../machine/convert.js";
import { type Machine, rowsByState, type Transition } from "../machine/machine.js";
import { compacted } from "../machine/regions.js";
import { Draft, type Plan } from "./plan.js";
import type { Candidate } from "./single-level.js";

const MAX_STATES = 512;
const ASSIGNMENT_WORK = 4e7;
const ATTEMPTS = 4;

type Assignment = "cpld" | "cpld-optimal" | "cpld-refined" | "cpld-combined";

/** Pseudoequivalent states: the same inputs lead from each of them to the same next states. */
interface Class {
  readonly members: readonly number[];
  readonly rows: readonly Transition[];
}

/**
 * A Moore machine in PAL macrocells. The optimal assignment puts each class in one cube of codes,
 * and the refined one each output. The combined one weighs both, and a code transformer names the
 * classes that stay scattered.
 */
export async function planCpld(
  assignment: Assignment,
  candidate: Candidate,
  terms: number,
  search: Search,
): Promise<Plan> {
  const { machine } = candidate;
  if (machine.states.length > MAX_STATES) {
    throw new LimitError(
      `there are ${machine.states.length} states; the limit for a CPLD is ${MAX_STATES}`,
    );
  }
  const classes = classesOf(machine);
  const build = (own: Candidate, scattered: readonly Class[]): Plan =>
    planOf(assignment, own, classes, scattered, terms);
  if (assignment === "cpld") return build(candidate, []);
  const plans: Plan[] = [];
  for (const attempt of indices(search.effort < 1 ? 1 : ATTEMPTS)) {
    await search.pacer.tick("assigning codes", attempt / ATTEMPTS);
    const random = new Random(search.seed + attempt);
    const codes = assign(assignment, candidate, classes, terms, random);
    const own = { machine, codes, encoding: assignment.slice("cpld-".length) };
    plans.push(build(own, []));
    const scattered = classes.filter(({ members }) => !cubeAround(members, codes));
    if (assignment === "cpld-combined" && scattered.length > 0) plans.push(build(own, scattered));
  }
  return cheapest(plans, ({ figures }) => Number(figures.macrocells) + Number(figures.levels) / 64);
}

function classesOf(machine: Machine): Class[] {
  const rows = rowsByState(machine).map((own) =>
    compacted(own.filter(({ to }) => to !== undefined).map((row) => ({ ...row, output: "" }))),
  );
  const keyOf = (state: number): string =>
    rows[state]
      .map(({ input, to }) => [input, to].join())
      .sort()
      .join(" ");
  return [...groupBy(rows.keys(), keyOf).values()].map((members) => ({
    members,
    rows: rows[members[0]],
  }));
}

/** The smallest cube around the codes of some states, unless it holds another state's code. */
function cubeAround(members: readonly number[], codes: Codes): string | undefined {
  const cube = Array.from(codes[members[0]], (bit, at) =>
    members.every((state) => codes[state][at] === bit) ? bit : "-",
  ).join("");
  return codes.every((code, state) => members.includes(state) || !meets(code, cube))
    ? cube
    : undefined;
}

function assign(
  assignment: Assignment,
  { machine, codes: start }: Candidate,
  classes: readonly Class[],
  terms: number,
  random: Random,
): Codes {
  const states = indices(start.length);
  const width = start[0].length;
  const shown = mooreOutputs(machine);
  const outputSets = machine.outputs.map((_, at) =>
    ["1", "0"].map((bit) => states.filter((state) => shown[state][at] === bit)),
  );
  const classSets = classes.map(({ members }) => [
    members,
    states.filter((state) => !members.includes(state)),
  ]);
  // A sum of n terms takes about n / (terms − 1) macrocells; a little of each term breaks ties.
  const cells = (count: number): number => Math.ceil((count - 1) / (terms - 1)) + count / 8;
  const costOf = (codes: readonly number[]): number => {
    let cost = 0;
    for (const [on, off] of assignment === "cpld-optimal" ? [] : outputSets) {
      cost += cells(countCubes(on, off, codes, width));
    }
    if (assignment === "cpld-refined") return cost;
    const cubes = classSets.map(([on, off]) => countCubes(on, off, codes, width));
    if (assignment === "cpld-optimal") return cubes.reduce((a, b) => a + b, 0);
    for (let bit = 0; bit < width; bit++) {
      let count = 0;
      classes.forEach(({ rows }, at) => {
        for (const { to = 0 } of rows) count += cubes[at] * ((codes[to] >> bit) & 1);
      });
      cost += cells(count);
    }
    return cost;
  };
  const workPerStep = states.length ** 2 * (width + 1) * (1 + outputSets.length / 8);
  const steps = Math.min(400 * states.length, ASSIGNMENT_WORK / workPerStep);
  return anneal({ start, steps, temperature: 0.7, costOf, random });
}

/** The cubes of a greedy cover of some states' codes that avoids the codes of others. */
function countCubes(
  on: readonly number[],
  off: readonly number[],
  codes: readonly number[],
  width: number,
): number {
  let count = 0;
  for (let left = on; left.length > 0; count++) {
    const seed = codes[left[0]];
    let tested = 2 ** width - 1;
    const isInside = (state: number, mask: number): boolean => ((codes[state] ^ seed) & mask) === 0;
    for (const state of left) {
      const wider = tested & ~(codes[state] ^ seed);
      if (wider !== tested && !off.some((other) => isInside(other, wider))) tested = wider;
    }
    left = left.filter((state) => !isInside(state, tested));
  }
  return count;
}

function planOf(
  assignment: Assignment,
  { machine, codes, encoding }: Candidate,
  classes: readonly Class[],
  scattered: readonly Class[],
  terms: number,
): Plan {
  const draft = new Draft(machine, codes);
  const mapped = (
    name: string,
    reads: readonly number[],
    outputs: number,
    rows: TableRow[],
  ): Partial<PalMapping> & { wires: number[] } => {
    if (outputs === 0) return { wires: [] };
    const logic = functionOf({ inputs: reads.length, outputs, rows });
    const mapping = mapToPal(logic, { terms, architecture: "classical" });
    return { ...mapping, wires: draft.logic(name, reads, { ...mapping, luts: mapping.blocks }) };
  };
  // The code 0 says that the state bits name the class. Large classes get few ones.
  const classBits = bitsFor(scattered.length + 1);
  const ranked = scattered.toSorted((a, b) => b.members.length - a.members.length);
  const classCodes = indices(2 ** classBits)
    .map((code) => binary(code, classBits))
    .sort((a, b) => a.replaceAll("0", "").length - b.replaceAll("0", "").length);
  const classCode = (each: Class): string => classCodes[ranked.indexOf(each) + 1];
  const transformer = mapped(
    "class",
    draft.state,
    classBits,
    classes.flatMap((each) =>
      each.members.map((state) => ({ input: codes[state], output: classCode(each) })),
    ),
  );
  const nextRows = classes.flatMap((each) =>
    each.members.flatMap((state) =>
      each.rows.map(({ input, to }) => ({
        input: input + codes[state] + classCode(each),
        output: codeOf(codes, to),
      })),
    ),
  );
  const reads = [...draft.inputs, ...draft.state, ...transformer.wires];
  const next = mapped("next", reads, draft.state.length, nextRows);
  const shown = mooreOutputs(machine).map((output, state) => ({ input: codes[state], output }));
  const outputs = mapped("shown", draft.state, machine.outputs.length, shown);
  const [nextCells, outputCells, transformerCells] = [next, outputs, transformer].map(
    ({ blocks }) => blocks ?? 0,
  );
  return draft.finish(assignment, [...next.wires, ...outputs.wires], {
    encoding,
    classes: classes.length,
    termsPerMacrocell: terms,
    macrocells: nextCells + outputCells + transformerCells,
    nextStateMacrocells: nextCells,
    outputMacrocells: outputCells,
    transformerMacrocells: transformerCells,
    levels: Math.max((transformer.levels ?? 0) + (next.levels ?? 0), outputs.levels ?? 0),
  });
}
