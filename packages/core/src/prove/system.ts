import { InputError, Pacer } from "@lutsmith/base";
import type { Bdd } from "@lutsmith/dd";
import type { Format, Module } from "@lutsmith/netlist";
import { describeFormat, RESET } from "@lutsmith/netlist/internal";
import type { Claim, ProveOptions, SymbolicCircuit, SymbolicStep, Words } from "./claim.js";
import { VariableOrder } from "./order.js";
import { cellsOf, stepOf } from "./symbolic.js";
import { WordAlgebra } from "./words.js";

const DEFAULT_MAX_NODES = 2 ** 22;
const NO_CIRCUIT: SymbolicCircuit = { outputs: {}, state: {}, next: {} };

/** One bit of state: its variable, the variable of its next value, and the function of that. */
export interface StateBit {
  readonly present: number;
  readonly primed: number;
  readonly next: Bdd;
}

/** A module and its reference as one machine. */
export interface System {
  readonly algebra: WordAlgebra;
  readonly step: SymbolicStep;
  readonly inputFormats: ReadonlyMap<string, Format>;
  readonly inputVariables: readonly number[];
  readonly stateBits: readonly StateBit[];
  readonly initial: Bdd;
}

export async function systemOf(
  module: Module,
  { reference, order = [] }: Claim,
  options: ProveOptions,
): Promise<System> {
  const netlists = [module, ...(reference ? [reference] : [])].map(({ netlist }) => netlist);
  const inputFormats = sharedInputs(module, reference);
  let count = 0;
  const fresh = (width: number): number[] => Array.from({ length: width }, () => count++);
  const inputs = new Map([...inputFormats].map(([name, { width }]) => [name, fresh(width)]));
  const inputCount = count;
  const cells = netlists.map((netlist) =>
    cellsOf(netlist).map((cell) => ({ ...cell, variables: fresh(cell.width) })),
  );

  const placing = new VariableOrder();
  for (const [name, bit] of order) {
    const variable = inputs.get(name)?.[bit];
    if (variable === undefined) throw new InputError(`no input "${name}" has a bit ${bit}`);
    placing.place(variable);
  }
  netlists.forEach((netlist, which) => {
    placing.follow(netlist, ({ kind, index }) =>
      kind === "state"
        ? cells[which][index].variables
        : (inputs.get(netlist.inputs[index].name) ?? []),
    );
  });
  const primedOf = (variable: number): number => variable + count - inputCount;
  const { Manager } = await import("@lutsmith/dd");
  const { maxNodes = DEFAULT_MAX_NODES } = options;
  const manager = new Manager({ variables: primedOf(count), maxNodes });
  manager.setOrder(placing.list(count).flatMap((v) => (v < inputCount ? [v] : [v, primedOf(v)])));

  const algebra = new WordAlgebra(manager);
  const wordsOf = (lists: readonly (readonly [string, number[]])[]): Words =>
    Object.fromEntries(lists.map(([name, variables]) => [name, manager.variables(variables)]));
  const given = wordsOf([...inputs]);
  const circuits: SymbolicCircuit[] = [];
  for (const [which, netlist] of netlists.entries()) {
    const state = wordsOf(cells[which].map(({ name, variables }) => [name, variables]));
    circuits.push(await stepOf(netlist, { inputs: given, state }, algebra, new Pacer(options)));
  }
  const equals: SymbolicStep["equals"] = (word, other) =>
    algebra.equal(
      word,
      typeof other === "object" ? other : algebra.constant(word.length, BigInt(other)),
    );
  const all = cells.flatMap((list, which) => list.map((cell) => ({ ...cell, ...circuits[which] })));
  return {
    algebra,
    step: {
      ...circuits[0],
      reference: circuits.at(1) ?? NO_CIRCUIT,
      inputs: given,
      manager,
      equals,
    },
    inputFormats,
    inputVariables: [...inputs.values()].flat(),
    stateBits: all.flatMap(({ name, variables, next }) =>
      variables.map((v, bit) => ({ present: v, primed: primedOf(v), next: next[name][bit] })),
    ),
    initial: manager.and(
      all.flatMap(({ name, initial, state }) =>
        initial === undefined ? [] : [equals(state[name], initial)],
      ),
    ),
  };
}

function sharedInputs(module: Module, reference: Module | undefined): Map<string, Format> {
  const formats = new Map(module.netlist.inputs.map(({ name, format }) => [name, format]));
  for (const { name, format } of reference?.netlist.inputs ?? []) {
    const own = formats.get(name) ?? (name === RESET ? format : undefined);
    if (!own || describeFormat(own) !== describeFormat(format)) {
      throw new InputError(
        `the reference has the input "${name}", ${describeFormat(format)}, ` +
          `but in "${module.name}" it is ${own ? describeFormat(own) : "missing"}`,
      );
    }
    formats.set(name, format);
  }
  return formats;
}
