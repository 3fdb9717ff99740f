import { indices, LimitError } from "@lutsmith/base";
import { binary, type Table, type TableRow } from "@lutsmith/logic/internal";
import type { StepTable } from "../chart/steps.js";
import { type Chain, chainsOf, codeWidth, extendedClasses, identifying, packed } from "./chains.js";
import { type Program, programOf } from "./program.js";
import { type Choices, type MicroprogramStructure, STRUCTURES } from "./structures.js";

const MAX_ADDRESS_BITS = 18;

export interface PlanOptions {
  /** Decoders and converters are read at an edge, as block RAM is. Each adds a cycle of latency. */
  readonly clocked: boolean;
  /** For U3: the width of a memory block, whose spare bits are all that the class field may take. */
  readonly blockWidth?: number | undefined;
}

/** One instruction in its place. */
export interface Slot {
  /** What the counter holds, with the chain's code above it if codes are shared. */
  readonly code: number;
  /** Where it lies in the control memory. */
  readonly address: number;
  readonly chain: number;
  /** The microoperations; in an extra word, the class's code. */
  readonly output: string;
  readonly isLast: boolean;
  readonly isExtra: boolean;
  readonly classCode: number;
}

/** A microprogram control unit as plain data. */
export interface UnitPlan {
  readonly structure: MicroprogramStructure;
  readonly choices: Choices;
  readonly clocked: boolean;
  readonly latency: number;
  readonly conditions: number;
  readonly outputs: number;
  readonly slots: readonly Slot[];
  readonly start: Slot;
  readonly bits: Readonly<
    Record<
      "code" | "counter" | "address" | "chain" | "class" | "identity" | "stored" | "extra",
      number
    >
  >;
  /** Outputs that are low at the end of every chain, where their columns hold class bits. */
  readonly borrowed: readonly number[];
  /** From the conditions and the identity to the next code, or to the decoder's address. */
  readonly addressing: Table;
  /** From the address to the class bits that are not stored. */
  readonly transformer: Table | undefined;
  /** The slot that each address of the decoder stands for. */
  readonly entries: ReadonlyMap<number, Slot>;
  /** The positions at which a step waits for one idle cycle. */
  readonly stalls: readonly number[];
  readonly figures: Readonly<Record<string, number>>;
}

export function planUnit(
  table: StepTable,
  structure: MicroprogramStructure,
  options: PlanOptions,
): UnitPlan {
  const choices: Choices = STRUCTURES[structure];
  const stages = options.clocked ? Number(!!choices.decoder) + Number(!!choices.converter) : 0;
  const program = programOf(table, stages > 0 ? "own" : "borrowed");
  const chains = chainsOf(program);
  const layout = layoutOf(program, chains, choices);
  const { slots, slotOf, stalls } = layout;
  const { stored, borrowed } = classField(
    layout,
    choices,
    structure === "U3" ? options.blockWidth : undefined,
  );
  const bits = { ...layout.bits, stored };
  if (bits.code > MAX_ADDRESS_BITS) {
    throw new LimitError(
      `${structure} would have ${bits.code} address bits; the limit is ${MAX_ADDRESS_BITS}`,
    );
  }
  const ends = slots.filter(({ isLast }) => isLast);
  const identities = new Map(
    ends.map((end) => [identityOf(end, choices, bits), chains[end.chain].position]),
  );
  const { rows, entries } = addressingRows(program, identities, slotOf, choices, bits);
  // The papers end a run with a flag, so their tables have no row for a plain return to the start.
  const restarts =
    program.branches[0].length > 1 ? 0 : [...identities.values()].filter((at) => at === 0).length;
  const transformer = transformerOf(ends, choices, bits);
  return {
    structure,
    choices,
    clocked: stages > 0,
    latency: 1 + stages,
    conditions: program.conditions,
    outputs: table.outputs.length,
    slots,
    start: slotOf[program.start],
    bits,
    borrowed,
    addressing: { inputs: rows[0].input.length, outputs: rows[0].output.length, rows },
    transformer,
    entries,
    stalls,
    figures: {
      microinstructions: slots.length,
      chains: chains.length,
      classes: new Set(identities.values()).size,
      transitionRows: rows.length - restarts,
      identityBits: rows[0].input.length - program.conditions,
      addressBits: bits.address,
      transformerBits: transformer?.outputs ?? 0,
    },
  };
}

interface Layout {
  readonly slots: readonly Slot[];
  readonly slotOf: readonly Slot[];
  readonly stalls: readonly number[];
  readonly bits: Omit<UnitPlan["bits"], "stored">;
}

function layoutOf(
  { instructions, branches }: Program,
  chains: readonly Chain[],
  { identity, sharing, converter }: Choices,
): Layout {
  const least = codeWidth(instructions.length);
  const branching = chains.filter(({ position }) => branches[position].length > 1);
  const stalls =
    identity === "extra word" ? extendedClasses(branching, 2 ** least - instructions.length) : [];
  const lengths = chains.map(
    ({ members, position }) => members.length + Number(stalls.includes(position)),
  );
  const { firsts, bits: low } =
    identity === "low bits" ? identifying(chains, least) : { firsts: packed(lengths), bits: least };
  const counter = sharing ? codeWidth(Math.max(...lengths)) : least;
  const code = sharing ? counter + codeWidth(chains.length) : least;
  const plain = [...new Set(chains.map(({ position }) => position))].filter(
    (at) => !stalls.includes(at),
  );
  const slotOf: Slot[] = [];
  const slots = chains.flatMap(({ members, position }, chain) => {
    const classCode = Math.max(stalls.indexOf(position), plain.indexOf(position));
    return indices(lengths[chain]).map((place): Slot => {
      const isExtra = place === members.length;
      const own = (sharing ? chain * 2 ** counter : firsts[chain]) + place;
      const slot = {
        code: own,
        address: converter ? firsts[chain] + place : own,
        chain,
        output: isExtra
          ? binary(classCode, instructions[0].output.length)
          : instructions[members[place]].output,
        isLast: place === lengths[chain] - 1,
        isExtra,
        classCode,
      };
      if (!isExtra) slotOf[members[place]] = slot;
      return slot;
    });
  });
  const bits = {
    code,
    counter,
    address: converter ? least : code,
    chain: codeWidth(chains.length),
    class: codeWidth(plain.length),
    identity: low,
    extra: stalls.length > 0 ? codeWidth(stalls.length) : 0,
  };
  return { slots, slotOf, stalls, bits };
}

/** How many class bits the control memory holds, and in which columns of microoperations. */
function classField(
  { slots, bits }: Layout,
  { identity }: Choices,
  blockWidth?: number,
): { stored: number; borrowed: number[] } {
  if (identity !== "class field") return { stored: 0, borrowed: [] };
  if (blockWidth === undefined) return { stored: bits.class, borrowed: [] };
  const outputs = slots[0].output.length;
  const spare = Math.min(
    bits.class,
    Math.ceil((outputs + 1) / blockWidth) * blockWidth - outputs - 1,
  );
  const borrowed = indices(outputs)
    .filter((column) => slots.every(({ isLast, output }) => !isLast || output[column] === "0"))
    .slice(0, bits.class - spare);
  return { stored: spare + borrowed.length, borrowed };
}

function identityOf(end: Slot, { identity }: Choices, bits: UnitPlan["bits"]): string {
  if (identity === "chain") return binary(end.chain, bits.chain);
  if (identity === "address" || identity === "low bits")
    return binary(end.code % 2 ** bits.identity, bits.identity);
  if (bits.extra === 0) return binary(end.classCode, bits.class);
  return end.isExtra
    ? `1${binary(end.classCode, bits.extra)}${"-".repeat(bits.class)}`
    : `0${"-".repeat(bits.extra)}${binary(end.classCode, bits.class)}`;
}

function addressingRows(
  { branches }: Program,
  identities: ReadonlyMap<string, number>,
  slotOf: readonly Slot[],
  { decoder, identity, sharing }: Choices,
  bits: UnitPlan["bits"],
): { rows: TableRow[]; entries: Map<number, Slot> } {
  // Targets are numbered as they first appear, so neighbouring rows get neighbouring numbers.
  const numbered = (targets: readonly { to: number }[]): Map<number, number> =>
    new Map([...new Set(targets.map(({ to }) => to))].map((to, at) => [to, at]));
  const all = [...identities.values()].map((position) => branches[position]);
  const global = numbered(all.flat());
  const width = codeWidth(
    decoder === "branch" ? Math.max(...all.map((own) => numbered(own).size)) : global.size,
  );
  const entries = new Map<number, Slot>();
  const rows = [...identities].flatMap(([known, position]) => {
    const numbers = decoder === "branch" ? numbered(branches[position]) : global;
    return branches[position].map(({ input, to }): TableRow => {
      const [slot, number] = [slotOf[to], numbers.get(to) ?? 0];
      const chain = identity === "chain" && !sharing ? binary(slot.chain, bits.chain) : "";
      if (decoder)
        entries.set((decoder === "branch" ? parseInt(known, 2) * 2 ** width : 0) + number, slot);
      return {
        input: input + known,
        output: decoder ? binary(number, width) : chain + binary(slot.code, bits.code),
      };
    });
  });
  return { rows, entries };
}

function transformerOf(
  ends: readonly Slot[],
  { identity }: Choices,
  bits: UnitPlan["bits"],
): Table | undefined {
  const outputs = bits.class - bits.stored;
  if ((identity !== "class field" && identity !== "extra word") || outputs === 0) return undefined;
  const rows = ends
    .filter(({ isExtra }) => !isExtra)
    .map(({ code, classCode }) => ({
      input: binary(code, bits.code),
      output: binary(classCode >> bits.stored, outputs),
    }));
  return { inputs: bits.code, outputs, rows };
}
