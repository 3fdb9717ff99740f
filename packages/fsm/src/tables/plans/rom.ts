// Łuba, Borowik and Kraśniewski, "Synthesis of finite state machines for implementation with
// programmable structures", 2009. The parity scheme is our own.
import { cheapest, groupBy, indices, LimitError } from "@lutsmith/base";
import {
  binary,
  lowestPoint,
  meets,
  pointsOf,
  project,
  type Search,
  synthesize,
  type Table,
  testedBy,
  withBit,
} from "@lutsmith/logic/internal";
import { codeOf } from "../encode/encodings.js";
import { type Classes, classify, type Item } from "./classify.js";
import { Draft, type Plan, wordsOf } from "./plan.js";
import type { Candidate } from "./single-level.js";

const MAX_DIRECT_ADDRESS_BITS = 14;
const MAX_MODIFIER_TABLE_INPUTS = 14;

export const ROM_STRUCTURES = ["rom", "rom-modifier", "rom-split"] as const;

/** The memory that a ROM-based machine may use. */
export interface RomOptions {
  readonly architecture: (typeof ROM_STRUCTURES)[number];
  /** The more bits, the more inputs bypass the address modifier. With 0, the ROM is smallest. */
  readonly romBits: number;
  /** For `rom-split`: the size of one memory. */
  readonly blockBits: number;
  /** Whether each word has a bit that makes its parity that of its address. */
  readonly hasParity: boolean;
}

/** An address: the state, some inputs as they are, and a code from the modifier. */
interface Addressing extends Classes {
  readonly direct: readonly number[];
  readonly items: readonly (Item & { readonly from: number })[];
}

/** The whole table in a ROM, behind an address modifier unless the architecture is `rom`. */
export async function planRom(
  candidate: Candidate,
  options: RomOptions,
  search: Search,
): Promise<Plan> {
  const { machine, codes, encoding } = candidate;
  const { architecture, hasParity } = options;
  const results = codes[0].length + machine.outputs.length;
  const addressing = chooseAddressing(candidate, results + Number(hasParity), options);
  const draft = new Draft(machine, codes);
  const reads = [...draft.inputs, ...draft.state];
  // A predicted parity needs addresses without open bits.
  const settled = (code: string): string => (hasParity ? lowestPoint(code) : code);
  const tableOf = (outputs: number, outputOf: (code: string) => string): Table => ({
    inputs: reads.length,
    outputs,
    rows: addressing.items.map(({ from, input }, at) => ({
      input: input + codes[from],
      output: outputOf(settled(addressing.codes[at])),
    })),
  });
  const modifier = tableOf(addressing.width, (code) => code);
  const code =
    architecture === "rom-split"
      ? await inMemories(draft, modifier, options.blockBits, search)
      : draft.logic("modifier", reads, await synthesize(modifier, search));
  const direct = [...draft.state, ...addressing.direct];
  const rows = addressing.decoder.map(({ input, output }) => ({ input: settled(input), output }));
  const address = [...direct, ...code];
  const words = wordsOf({ inputs: address.length, outputs: results, rows }).map((word, at) => {
    const data = word ?? "0".repeat(results);
    // A word that no specified transition reads gets the wrong parity, and so raises the alarm.
    return hasParity
      ? data + parityOf(data + binary(at, address.length) + (word ? "" : "1"))
      : data;
  });
  const wires =
    architecture === "rom-split"
      ? sliced(words, options.blockBits).flatMap((slice, at) =>
          draft.add({ kind: "memory", name: `rom_${at}`, reads: address, words: slice }),
        )
      : draft.add({ kind: "memory", name: "rom", reads: address, words });
  const figures = { encoding, addressBits: address.length, modifierOutputs: code.length };
  if (!hasParity) return draft.finish(architecture, wires, figures);
  const predicted = draft.logic("predictor", reads, await synthesize(tableOf(1, parityOf), search));
  return { ...draft.finish(architecture, wires, figures), parity: [...direct, ...predicted] };
}

export function parityOf(bits: string): string {
  return `${bits.replaceAll("0", "").length % 2}`;
}

/** Lets one input after another bypass the modifier, for as long as the ROM may grow. */
function chooseAddressing(candidate: Candidate, width: number, options: RomOptions): Addressing {
  const stateBits = candidate.codes[0].length;
  const tested = testedBy(candidate.machine.transitions.map(({ input }) => input));
  const bitsOf = ({ direct, width }: Addressing): number => stateBits + direct.length + width;
  const allowed = Math.min(MAX_DIRECT_ADDRESS_BITS, Math.log2(options.romBits / width));
  if (options.architecture === "rom" || stateBits + tested.length <= allowed) {
    wordsOf({ inputs: stateBits + tested.length, outputs: width, rows: [] });
    return addressingOf(candidate, tested);
  }
  let best = addressingOf(candidate, []);
  const limit = Math.max(bitsOf(best), allowed);
  for (let trial = best; trial.direct.length < tested.length;) {
    const { direct } = trial;
    const wider = tested
      .filter((input) => !direct.includes(input))
      .map((input) => addressingOf(candidate, [...direct, input]));
    trial = cheapest(wider, (each) => each.width * 2 ** 24 + each.decoder.length);
    if (bitsOf(trial) > limit) break;
    if (trial.width < best.width) best = trial;
  }
  return best;
}

function addressingOf({ machine, codes }: Candidate, direct: readonly number[]): Addressing {
  const items = machine.transitions.flatMap(({ from, input, to, output }) =>
    pointsOf(project(input, direct)).map((point) => ({
      from,
      key: codes[from] + point,
      value: codeOf(codes, to) + output,
      input: direct.reduce((cube, at, place) => withBit(cube, at, point[place]), input),
    })),
  );
  return { direct, items, ...classify(items) };
}

/**
 * The modifier by parallel decomposition: each output gets the inputs that it needs, and outputs
 * share a table while it fits a memory. One that fits a LUT, or no memory, becomes logic.
 */
async function inMemories(
  draft: Draft,
  table: Table,
  blockBits: number,
  search: Search,
): Promise<number[]> {
  const fits = (inputs: number, outputs: number): boolean =>
    inputs <= MAX_MODIFIER_TABLE_INPUTS && 2 ** inputs * outputs <= blockBits;
  const groups: { support: number[]; outputs: number[] }[] = [];
  const inLuts: number[] = [];
  for (const output of indices(table.outputs)) {
    const support = supportOf(table, output);
    const united = (other: readonly number[]): number[] => [...new Set([...other, ...support])];
    const host = groups.find((each) => fits(united(each.support).length, each.outputs.length + 1));
    if (host)
      Object.assign(host, { support: united(host.support), outputs: [...host.outputs, output] });
    else if (support.length <= search.lutInputs || !fits(support.length, 1)) inLuts.push(output);
    else groups.push({ support, outputs: [output] });
  }
  const wires = new Map<number, number>();
  for (const [at, { support, outputs }] of groups.entries()) {
    const columns = outputs.map((output) => wordsOf(partOf(table, support, [output])));
    const words = columns[0].map((_, word) =>
      columns.map((column) => column[word] ?? "0").join(""),
    );
    const own = draft.add({ kind: "table", name: `modifier_${at}`, reads: support, words });
    outputs.forEach((output, place) => wires.set(output, own[place]));
  }
  const all = indices(table.inputs);
  const own = draft.logic("modifier", all, await synthesize(partOf(table, all, inLuts), search));
  return indices(table.outputs).map((output) => wires.get(output) ?? own[inLuts.indexOf(output)]);
}

function partOf({ rows }: Table, inputs: readonly number[], outputs: readonly number[]): Table {
  const part = rows
    .map((row) => ({ input: project(row.input, inputs), output: project(row.output, outputs) }))
    .filter(({ output }) => /[01]/.test(output));
  return { inputs: inputs.length, outputs: outputs.length, rows: part };
}

/** Inputs that decide an output, of which none can be left out. */
function supportOf(table: Table, output: number): number[] {
  let support = indices(table.inputs);
  for (const input of indices(table.inputs)) {
    const rest = support.filter((each) => each !== input);
    const sides = groupBy(partOf(table, rest, [output]).rows, (row) => row.output);
    const [off, on] = ["0", "1"].map((bit) => [
      ...new Set(sides.get(bit)?.map((row) => row.input)),
    ]);
    if (!on.some((a) => off.some((b) => meets(a, b)))) support = rest;
  }
  return support;
}

/** The words cut into columns, each of which fits a memory. */
function sliced(words: readonly string[], blockBits: number): string[][] {
  const width = Math.floor(blockBits / words.length);
  if (width === 0) {
    throw new LimitError(`the ROM has ${words.length} words, but a memory has ${blockBits} bits`);
  }
  return indices(Math.ceil(words[0].length / width)).map((at) =>
    words.map((word) => word.slice(at * width, (at + 1) * width)),
  );
}
