import { indices, InputError } from "@lutsmith/base";
import {
  checkCoreOptions,
  type Claim,
  type Core,
  type CoreOptions,
  type FunctionSpecification,
  type Picture,
  pipelineCore,
  prove,
} from "@lutsmith/core";
import { module, uint } from "@lutsmith/netlist";
import type { Cover } from "../cover/cover.js";
import { inputOrder, intervalsOf, managerFor } from "../cover/diagrams.js";
import { type LogicFunction, namesOf } from "../cover/function.js";
import { buildLogic } from "../network/build.js";
import { writeCupl } from "./cupl.js";
import { mapToPal, type PalMapping, type PalOptions } from "./map.js";

const MAX_CORNERS = 2000;

/** A core, together with its blocks. */
export interface PalCore extends Core {
  readonly mapping: PalMapping;
}

/** A function in PAL blocks, as a core from `x` to `y`. The first input and output are the top bits. */
export function palCircuit(logic: LogicFunction, options: PalOptions & CoreOptions): PalCore {
  checkCoreOptions(options);
  const { inputs, outputs } = logic.on;
  if (inputs === 0) throw new InputError("a circuit needs at least one input");
  const mapping = mapToPal(logic, options);
  const { network, architecture, blocks, levels, classicalBlocks } = mapping;
  const names = namesOf(logic);
  const circuit = module(options.name ?? "pal", (m) => {
    const x = m.input("x", uint(inputs));
    const bits = indices(inputs).map((input) => x.bit(inputs - 1 - input));
    m.output("y", m.concat(buildLogic(m, network, bits, "block").reverse()));
  });
  const bars = [
    { label: "classical expansion", value: classicalBlocks },
    { label: `this circuit (${architecture})`, value: blocks, highlight: true },
  ];
  const core = pipelineCore(
    {
      module: circuit,
      specification: { ...coverSpecification(logic), free: isAllOpen(logic, mapping) ? ["y"] : [] },
      architecture,
      summary: `a function of ${inputs} inputs and ${outputs} outputs, in PAL blocks of ${options.terms} terms`,
      figures: { blocks, levels, termsPerBlock: options.terms, classicalBlocks },
      notes: [
        `From its top bit down, x is ${names.inputs.join(", ")}.`,
        `From its top bit down, y is ${names.outputs.join(", ")}.`,
      ],
      pictures: (): Picture[] => [
        { kind: "bars", title: "PAL blocks", valueLabel: "blocks", bars },
      ],
      attachments: { ".pld": writeCupl(mapping, { ...logic, name: circuit.name }) },
      prove: (built, work) => prove(built, claimOf(logic), work),
    },
    // PAL blocks are combinational, unless a clock or a latency is asked for.
    { ...options, latency: options.latency ?? (options.mhz === undefined ? 0 : undefined) },
  );
  return { ...core, mapping };
}

/** Only a table that needs no input can leave everything open, so most are spared the diagrams. */
function isAllOpen(logic: LogicFunction, { network }: PalMapping): boolean {
  if (network.gates.some(({ terms }) => terms.some((term) => term.length > 0))) return false;
  return intervalsOf(logic, managerFor(logic.on)).every(
    ({ lower, upper }) => lower.isFalse && upper.isTrue,
  );
}

function claimOf(logic: LogicFunction): Claim {
  return {
    statement: "equal to the table wherever that is specified",
    order: inputOrder(logic.on).map((input) => ["x", logic.on.inputs - 1 - input]),
    holds: ({ manager, inputs, outputs }) => {
      const y = outputs.y.toReversed();
      const conditions = intervalsOf(logic, manager, inputs.x.toReversed()).map(
        ({ lower, upper }, at) =>
          [`column ${at + 1} of y`, lower.implies(y[at]).and(y[at].implies(upper))] as const,
      );
      return Object.fromEntries(conditions);
    },
  };
}

/** A cube in the bits of the ports. */
interface Row {
  readonly mask: bigint;
  readonly value: bigint;
  readonly fed: bigint;
}

/** Reads the rows of the table as they were given. */
function coverSpecification({ on, off, dontCare }: LogicFunction): FunctionSpecification {
  const [ones, zeros, open] = [on, off, dontCare].map((cover) =>
    lookupOf(cover ? rowsOf(cover) : [], on.inputs),
  );
  const all = (1n << BigInt(on.outputs)) - 1n;
  return {
    kind: "function",
    corners: rowsOf(on)
      .slice(0, MAX_CORNERS)
      .map(({ value }) => ({ x: value })),
    expect: ({ x }) => {
      const value = ones(x);
      return { y: { value, care: (off ? value | zeros(x) : all) & ~open(x) } };
    },
  };
}

function rowsOf(cover: Cover): Row[] {
  return cover.rows().map((row) => {
    const [left, right] = row.split(" ");
    const mask = BigInt(`0b${left.replaceAll("0", "1").replaceAll("-", "0")}`);
    return { mask, value: BigInt(`0b${left.replaceAll("-", "0")}`), fed: BigInt(`0b${right}`) };
  });
}

/** The outputs that the rows feed at an input. Rows are filed by the top bits, as those are met. */
function lookupOf(rows: readonly Row[], inputs: number): (x: bigint) => bigint {
  const low = BigInt(Math.max(0, inputs - 12));
  const filed = new Map<bigint, readonly Row[]>();
  return (x) => {
    const near =
      filed.get(x >> low) ?? rows.filter(({ mask, value }) => ((x & mask) ^ value) >> low === 0n);
    filed.set(x >> low, near);
    let fed = 0n;
    for (const row of near) if ((x & row.mask) === row.value) fed |= row.fed;
    return fed;
  };
}
