import { checkChoice, checkWhole, InputError, LimitError } from "@lutsmith/base";
import { intersection, lowestPoint, meets, outside } from "@lutsmith/logic/internal";
import { checkMachine, type Machine, rowsByState, type Transition } from "./machine.js";
import { resolved } from "./regions.js";

const MAX_PAIRS = 2 ** 21;

/** How two machines must be alike. */
export interface CompareOptions {
  /**
   * `implements`, the default: the second gives every output that the first specifies.
   * `equivalent`: the first also gives every output that the second specifies.
   */
  readonly relation?: "implements" | "equivalent";
  /** The cycles by which the second machine's outputs are late; 0 by default. */
  readonly latency?: number;
}

/** An input sequence from reset, in whose last cycle two machines differ. */
export interface Difference {
  readonly inputs: readonly string[];
  /** What the first machine asks for, with - where it leaves an output open. */
  readonly expected: string;
  /** What the second machine gives. */
  readonly actual: string;
}

interface Pair {
  readonly states: readonly [number | undefined, number | undefined];
  /** The first machine's outputs that the second has yet to show. */
  readonly pending: readonly string[];
  readonly before?: { readonly pair: Pair; readonly input: string };
}

/**
 * A shortest input sequence on which two machines differ, or `undefined` if there is none. Signals
 * are matched by their columns.
 */
export function findDifference(
  first: Machine,
  second: Machine,
  { relation = "implements", latency = 0 }: CompareOptions = {},
): Difference | undefined {
  checkChoice("the relation", relation, ["implements", "equivalent"]);
  checkWhole("the latency", latency, 0, 16);
  const shapes = [first, second].map((machine) => {
    checkMachine(machine);
    return `${machine.inputs.length} inputs and ${machine.outputs.length} outputs`;
  });
  if (shapes[0] !== shapes[1]) {
    throw new InputError(`a machine of ${shapes[0]} cannot be compared with one of ${shapes[1]}`);
  }
  const [rowsOfFirst, rowsOfSecond] = [first, second].map(completeRows);
  const queue: Pair[] = [{ states: [first.reset, second.reset], pending: [] }];
  const seen = new Set<string>();
  for (const pair of queue) {
    for (const a of rowsOfFirst(pair.states[0])) {
      for (const b of rowsOfSecond(pair.states[1])) {
        if (!meets(a.input, b.input)) continue;
        const pending = [...pair.pending, a.output];
        const expected = pending.length > latency ? pending.shift() : undefined;
        const input = lowestPoint(intersection(a.input, b.input));
        const next: Pair = { states: [a.to, b.to], pending, before: { pair, input } };
        const isAlike =
          expected === undefined ||
          (relation === "equivalent" ? expected : intersection(b.output, expected)) === b.output;
        if (!isAlike || !meets(expected ?? "", b.output)) {
          return { inputs: pathTo(next), expected: expected ?? "", actual: b.output };
        }
        const key = [...next.states, ...pending].join();
        if (seen.has(key)) continue;
        seen.add(key);
        if (queue.push(next) > MAX_PAIRS) {
          throw new LimitError(`the machines have more than ${MAX_PAIRS} pairs of states`);
        }
      }
    }
  }
  return undefined;
}

/** The rows of a state, with open ones for the inputs that it does not name. */
function completeRows(machine: Machine): (state: number | undefined) => readonly Transition[] {
  const output = "-".repeat(machine.outputs.length);
  const complete = [...rowsByState(resolved(machine)), []].map((rows, from) => {
    const named = rows.map(({ input }) => input);
    const rest = [...outside("-".repeat(machine.inputs.length), named)];
    return [...rows, ...rest.map((input) => ({ from, input, to: undefined, output }))];
  });
  return (state) => complete[state ?? machine.states.length];
}

function pathTo(last: Pair): string[] {
  const inputs = [];
  for (let step = last.before; step; step = step.pair.before) inputs.push(step.input);
  return inputs.reverse();
}
