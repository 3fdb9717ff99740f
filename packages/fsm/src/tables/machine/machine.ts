import { checkWhole, InputError, LimitError } from "@lutsmith/base";
import { clashAt, intersection, lowestPoint, meets } from "@lutsmith/logic/internal";

export const MAX_SIGNALS = 1024;
export const MAX_STATES = 2 ** 14;
export const MAX_ROWS = 2 ** 17;
const MAX_ROWS_OF_STATE = 2 ** 13;

/** One row of a state table. */
export interface Transition {
  /** The present state's index. */
  readonly from: number;
  /** The condition: 0, 1 or - for each input. */
  readonly input: string;
  /** The next state's index, or `undefined` where any will do. */
  readonly to: number | undefined;
  /** 0, 1 or - (either) for each output, in the same cycle. */
  readonly output: string;
}

/**
 * A state table. Rows may overlap where they agree, and then all of them hold. Where none gives a
 * next state, anything may happen until a reset. In a Moore machine the rows of a state agree in
 * their outputs.
 */
export interface Machine {
  /** The names of the inputs, from the leftmost column. */
  readonly inputs: readonly string[];
  /** The names of the outputs, from the leftmost column. */
  readonly outputs: readonly string[];
  readonly states: readonly string[];
  /** The index of the state after reset. */
  readonly reset: number;
  readonly transitions: readonly Transition[];
  /** Whether a circuit has the ports `x` and `y` (the default), or one for each signal. */
  readonly ports?: "packed" | "named";
}

/** Two rows, by their indices, that ask for different things. */
export interface Conflict {
  readonly first: number;
  readonly second: number;
  /** The state, an input that shows it, and what they disagree on. */
  readonly problem: string;
}

/** The rows of each state. */
export function rowsByState({ states, transitions }: Machine): Transition[][] {
  const rows = states.map((): Transition[] => []);
  for (const row of transitions) rows[row.from].push(row);
  return rows;
}

/** The first pair of rows that overlap and disagree. */
export function findConflict({ states, outputs, transitions }: Machine): Conflict | undefined {
  const earlier = states.map((): number[] => []);
  for (const [second, b] of transitions.entries()) {
    const state = JSON.stringify(states[b.from]);
    if (earlier[b.from].length >= MAX_ROWS_OF_STATE) {
      throw new LimitError(`the state ${state} passes the limit of ${MAX_ROWS_OF_STATE} rows`);
    }
    for (const first of earlier[b.from]) {
      const a = transitions[first];
      if (!meets(a.input, b.input)) continue;
      const at = clashAt(a.output, b.output);
      const targets = [a.to ?? b.to, b.to ?? a.to].map((to) => JSON.stringify(states[to ?? 0]));
      if (at < 0 && (a.to ?? b.to) === (b.to ?? a.to)) continue;
      const input = lowestPoint(intersection(a.input, b.input));
      const what =
        at < 0
          ? `the next state is both ${targets[0]} and ${targets[1]}`
          : `the output ${outputs[at]} is both ${a.output[at]} and ${b.output[at]}`;
      return { first, second, problem: `in the state ${state} with the input ${input}, ${what}` };
    }
    earlier[b.from].push(second);
  }
  return undefined;
}

/** Throws unless a table is well formed and free of contradictions. */
export function checkMachine(machine: Machine): void {
  const { inputs, outputs, states, reset, transitions } = machine;
  checkWhole("the number of inputs", inputs.length, 0, MAX_SIGNALS);
  checkWhole("the number of outputs", outputs.length, 1, MAX_SIGNALS);
  checkWhole("the number of states", states.length, 1, MAX_STATES);
  checkWhole("the number of rows", transitions.length, 0, MAX_ROWS);
  const checkState = (what: string, state: number): void => {
    if (Number.isInteger(state) && state >= 0 && state < states.length) return;
    throw new InputError(`${what} is ${state}, but the states are 0 to ${states.length - 1}`);
  };
  const checkCube = (what: string, cube: string, width: number): void => {
    if (cube.length === width && !/[^01-]/.test(cube)) return;
    throw new InputError(`${what} must be ${width} of 0, 1 and -, not ${JSON.stringify(cube)}`);
  };
  checkState("the reset state", reset);
  transitions.forEach(({ from, input, to, output }, row) => {
    checkState(`the present state of row ${row + 1}`, from);
    checkState(`the next state of row ${row + 1}`, to ?? 0);
    checkCube(`the input of row ${row + 1}`, input, inputs.length);
    checkCube(`the output of row ${row + 1}`, output, outputs.length);
  });
  const conflict = findConflict(machine);
  if (!conflict) return;
  const { first, second, problem } = conflict;
  throw new InputError(`rows ${first + 1} and ${second + 1} disagree: ${problem}`);
}

/** Names with a number added to each repeat. */
export function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  const repeats = new Map<string, number>();
  return names.map((name) => {
    let own = name;
    while (taken.has(own)) {
      repeats.set(name, (repeats.get(name) ?? 1) + 1);
      own = `${name}_${repeats.get(name) ?? 0}`;
    }
    taken.add(own);
    return own;
  });
}
