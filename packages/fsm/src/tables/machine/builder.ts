import { InputError } from "@lutsmith/base";
import { outside } from "@lutsmith/logic/internal";
import { checkMachine, type Machine, MAX_ROWS, type Transition } from "./machine.js";

/** Values of some inputs, all of which must hold. */
export type Condition<Input extends string> = Readonly<Partial<Record<Input, 0 | 1>>>;

/** Values of some outputs; `-` allows either. */
export type Assignment<Output extends string> = Readonly<Partial<Record<Output, 0 | 1 | "-">>>;

/** A way out of a state. */
export interface Branch<Input extends string, Output extends string, State extends string> {
  /** Always, if it is left out. */
  readonly when?: Condition<Input>;
  readonly to: State;
  /** Outputs in the cycle in which the branch is taken. They override the state's. */
  readonly set?: Assignment<Output>;
}

/** One state of a {@link MachineDescription}. */
export interface StateDescription<
  Input extends string,
  Output extends string,
  State extends string,
> {
  /** Outputs for as long as the machine is here. */
  readonly set?: Assignment<Output>;
  /** The first whose condition holds is taken. */
  readonly branches?: readonly Branch<Input, Output, State>[];
}

/** A machine with named signals. An output that nothing sets is 0. */
export interface MachineDescription<
  Input extends string,
  Output extends string,
  State extends string,
> {
  readonly inputs: readonly Input[];
  readonly outputs: readonly Output[];
  readonly reset: NoInfer<State>;
  readonly states: Readonly<
    Record<State, StateDescription<NoInfer<Input>, NoInfer<Output>, NoInfer<State>>>
  >;
  /** Where no branch applies, the machine stays (the default), or its next state is open. */
  readonly otherwise?: "stay" | "unspecified";
}

/**
 * A state table from named signals and states. Its circuit has a port for each signal.
 *
 * @example
 * ```ts
 * defineMachine({
 *   inputs: ["coin", "push"],
 *   outputs: ["unlocked"],
 *   reset: "locked",
 *   states: {
 *     locked: { branches: [{ when: { coin: 1 }, to: "free" }] },
 *     free: { set: { unlocked: 1 }, branches: [{ when: { push: 1 }, to: "locked" }] },
 *   },
 * });
 * ```
 */
export function defineMachine<
  const Input extends string,
  const Output extends string,
  State extends string,
>(description: MachineDescription<Input, Output, State>): Machine {
  const { inputs, outputs, otherwise = "stay" } = description;
  const signals: string[] = [...inputs, ...outputs];
  const repeated = signals.find((name, at) => signals.indexOf(name) < at);
  if (repeated !== undefined) throw new InputError(`two signals are called "${repeated}"`);
  const states = Object.keys(description.states) as State[];
  const transitions: Transition[] = [];
  states.forEach((state, from) => {
    const { set, branches = [] } = description.states[state];
    const where = `in the state "${state}"`;
    const taken: string[] = [];
    const add = (condition: string, to: number | undefined, values: object | undefined): void => {
      const output = cubeOf({ ...set, ...values }, outputs, "output", where);
      for (const input of outside(condition, taken)) {
        if (transitions.push({ from, input, to, output }) > MAX_ROWS) break;
      }
      taken.push(condition);
    };
    for (const branch of branches) {
      const to = indexOf(branch.to, states, "state", where);
      add(cubeOf({ ...branch.when }, inputs, "input", where), to, branch.set);
    }
    add("-".repeat(inputs.length), otherwise === "stay" ? from : undefined, {});
  });
  const reset = indexOf(description.reset, states, "state", "as the reset state");
  const machine: Machine = { inputs, outputs, states, reset, transitions, ports: "named" };
  checkMachine(machine);
  return machine;
}

function indexOf(name: string, names: readonly string[], kind: string, where: string): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new InputError(`${where}, "${name}" is no ${kind}; there are ${names.join(", ")}`);
}

function cubeOf(
  values: object,
  names: readonly string[],
  kind: "input" | "output",
  where: string,
): string {
  const cube = names.map((): string => (kind === "input" ? "-" : "0"));
  for (const [name, value] of Object.entries(values)) {
    if (value === undefined) continue;
    if (!/^[01-]$/.test(String(value))) {
      throw new InputError(`${where}, "${name}" must be 0, 1 or "-", not ${String(value)}`);
    }
    cube[indexOf(name, names, kind, where)] = String(value);
  }
  return cube.join("");
}
