import {
  bitLength,
  checkWhole,
  exactInteger,
  indices,
  InputError,
  type Integer,
  LimitError,
  totalOf,
} from "@lutsmith/base";
import type { Expectation } from "@lutsmith/core";
import type { Bdd, Manager } from "@lutsmith/dd";
import type { Values } from "@lutsmith/netlist";

const MAX_BITS = 1024;
const MAX_LISTED_BITS = 20;

/** An input of a function: `bits` wide, or a digit from 0 below `radix`. */
export type FunctionInput = { readonly name: string } & (
  { readonly bits: number } | { readonly radix: number }
);

/** A row of a table. `undefined` is any value among the inputs, and a don't-care among the outputs. */
export interface FunctionRow {
  readonly inputs: readonly (Integer | undefined)[];
  readonly outputs: readonly (Integer | undefined)[];
}

/** Each output as its bits, the lowest first, and where each bit does not matter. */
export interface FunctionDiagrams {
  readonly outputs: readonly (readonly Bdd[])[];
  readonly dontCares?: readonly (readonly Bdd[])[];
}

/** A function with unsigned inputs and outputs, given by one of `rows`, `compute` and `diagrams`. */
export interface FunctionDefinition {
  readonly inputs: readonly FunctionInput[];
  readonly outputs: readonly { readonly name: string; readonly bits: number }[];
  /** A table. Where rows overlap, the first one counts. */
  readonly rows?: readonly FunctionRow[];
  /** What the outputs are where no row applies: `zero`, the default, or `any`. */
  readonly unlisted?: "zero" | "any";
  /** The outputs for any legal inputs, which may have 20 bits in all. `undefined` is a don't-care. */
  readonly compute?: (inputs: readonly number[]) => readonly (Integer | undefined)[];
  /** The outputs as BDDs of the bits of each input, the lowest first. */
  readonly diagrams?: (inputs: readonly (readonly Bdd[])[], manager: Manager) => FunctionDiagrams;
}

/** Where one bit of an output must be 1, and where it must be 0. */
export interface Demand {
  readonly on: Bdd;
  readonly off: Bdd;
}

export function bitsOf(input: FunctionInput): number {
  return "bits" in input ? input.bits : bitLength(input.radix - 1);
}

export function radixOf(input: FunctionInput): bigint {
  return "bits" in input ? 1n << BigInt(input.bits) : BigInt(input.radix);
}

export function checkDefinition(definition: FunctionDefinition): void {
  const { inputs, outputs, rows, compute, diagrams } = definition;
  if ([rows, compute, diagrams].filter(Boolean).length !== 1)
    throw new InputError("give one of rows, compute and diagrams");
  for (const port of [...inputs, ...outputs]) {
    if ("bits" in port) checkWhole(`the width of "${port.name}"`, port.bits, 1, MAX_BITS);
    else checkWhole(`the radix of "${port.name}"`, port.radix, 2, Number.MAX_SAFE_INTEGER);
  }
  const inputBits = totalOf(inputs.map(bitsOf));
  checkWhole("the number of input bits", inputBits, 1, MAX_BITS);
  checkWhole("the number of output bits", totalOf(outputs.map(bitsOf)), 1, MAX_BITS);
  if (compute && inputBits > MAX_LISTED_BITS) {
    throw new LimitError(
      `compute takes at most ${MAX_LISTED_BITS} input bits, not ${inputBits}; give diagrams`,
    );
  }
  rows?.forEach((row, at) => {
    checkValues(row.inputs, inputs, `row ${at + 1}`);
    checkValues(row.outputs, outputs, `row ${at + 1}`);
  });
}

function checkValues(
  values: FunctionRow["inputs"],
  ports: readonly FunctionInput[],
  where: string,
): void {
  if (values.length !== ports.length) {
    throw new InputError(
      `${where} has ${values.length} values for ${ports.map(({ name }) => name).join(", ")}`,
    );
  }
  ports.forEach((port, at) => {
    const value = exactInteger(`"${port.name}" in ${where}`, values[at] ?? 0);
    if (value < 0n || value >= radixOf(port)) {
      throw new InputError(
        `"${port.name}" in ${where} is ${value}, but must be from 0 to ${radixOf(port) - 1n}`,
      );
    }
  });
}

/** The demand on every output bit, in terms of these variables. Illegal codes demand nothing. */
export function demandsOf(
  definition: FunctionDefinition,
  words: readonly (readonly Bdd[])[],
  manager: Manager,
): Demand[] {
  const { inputs, outputs, compute, diagrams } = definition;
  const legal = manager.and(
    inputs.map((input, at) => isAtMost(words[at], radixOf(input) - 1n, manager)),
  );
  const given =
    diagrams?.(words, manager) ??
    (compute
      ? tabulate(definition, compute, words, manager)
      : fromRows(definition, words, manager));
  return outputs.flatMap(({ name, bits }, port) => {
    if (given.outputs.at(port)?.length !== bits)
      throw new InputError(`the output "${name}" needs ${bits} diagrams`);
    return given.outputs[port].map((value, bit) => {
      const care = legal.andNot(given.dontCares?.at(port)?.at(bit) ?? manager.false);
      return { on: care.and(value), off: care.andNot(value) };
    });
  });
}

function isAtMost(word: readonly Bdd[], greatest: bigint, manager: Manager): Bdd {
  return word.reduce(
    (below, bit, at) => ((greatest >> BigInt(at)) & 1n ? bit.implies(below) : below.andNot(bit)),
    manager.true,
  );
}

function hasBit(value: Integer | undefined, bit: number): boolean {
  return value !== undefined && ((BigInt(value) >> BigInt(bit)) & 1n) === 1n;
}

function tabulate(
  { inputs, outputs }: FunctionDefinition,
  compute: NonNullable<FunctionDefinition["compute"]>,
  words: readonly (readonly Bdd[])[],
  manager: Manager,
): FunctionDiagrams {
  const variables = words
    .flat()
    .map((bit) => bit.topVariable ?? 0)
    .reverse();
  const radices = inputs.map((input) => Number(radixOf(input)));
  const lows = words.map((_, at) => words.slice(0, at).flat().length);
  const results = indices(2 ** variables.length).map((index) => {
    const codes = words.map(({ length }, at) => (index >> lows[at]) & (2 ** length - 1));
    if (codes.some((code, at) => code >= radices[at])) return [];
    const result = compute(codes);
    checkValues(result, outputs, `the result for ${codes.join(", ")}`);
    return result;
  });
  const where = (test: (result: FunctionRow["outputs"]) => boolean): Bdd =>
    manager.fromTable(results.map(test), variables);
  return {
    outputs: outputs.map(({ bits }, port) =>
      indices(bits).map((bit) => where((result) => hasBit(result[port], bit))),
    ),
    dontCares: outputs.map(({ bits }, port) =>
      Array<Bdd>(bits).fill(where((result) => result[port] === undefined)),
    ),
  };
}

function fromRows(
  { outputs, rows = [], unlisted }: FunctionDefinition,
  words: readonly (readonly Bdd[])[],
  manager: Manager,
): FunctionDiagrams {
  let open = manager.true;
  const regions = rows.map(({ inputs }) => {
    const [region, rest] = manager.scope(() => {
      const literals = words.flatMap((word, at) =>
        inputs[at] === undefined
          ? []
          : word.map((bit, place) => (hasBit(inputs[at], place) ? bit : bit.not())),
      );
      const cube = manager.and(literals);
      return [cube.and(open), open.andNot(cube)];
    });
    open.dispose();
    open = rest;
    return region;
  });
  const where = (test: (row: FunctionRow) => boolean): Bdd =>
    manager.or(regions.filter((_, at) => test(rows[at])));
  return {
    outputs: outputs.map(({ bits }, port) =>
      indices(bits).map((bit) => where((row) => hasBit(row.outputs[port], bit))),
    ),
    dontCares: outputs.map(({ bits }, port) => {
      const free = where((row) => row.outputs[port] === undefined);
      return Array<Bdd>(bits).fill(unlisted === "any" ? free.or(open) : free);
    }),
  };
}

/** What the table or the callback says of one input, without any diagram. */
export function directExpectation({
  inputs,
  outputs,
  rows = [],
  unlisted,
  compute,
}: FunctionDefinition): (values: Values) => Expectation {
  const exact = new Map<string, number>();
  const wild: number[] = [];
  rows.forEach((row, at) => {
    if (row.inputs.includes(undefined)) wild.push(at);
    else if (!exact.has(row.inputs.join())) exact.set(row.inputs.join(), at);
  });
  const lookUp = (codes: readonly bigint[]): FunctionRow["outputs"] => {
    const applies = (at: number): boolean =>
      rows[at].inputs.every((value, port) => value === undefined || BigInt(value) === codes[port]);
    const first = Math.min(
      exact.get(codes.join()) ?? rows.length,
      wild.find(applies) ?? rows.length,
    );
    return rows.at(first)?.outputs ?? outputs.map(() => (unlisted === "any" ? undefined : 0));
  };
  return (values) => {
    const codes = inputs.map(({ name }) => values[name]);
    const result = compute ? compute(codes.map(Number)) : lookUp(codes);
    return Object.fromEntries(
      outputs.map(({ name }, at) => [
        name,
        result[at] === undefined ? undefined : BigInt(result[at]),
      ]),
    );
  };
}
