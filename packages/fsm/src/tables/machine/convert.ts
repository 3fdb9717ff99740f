import { indices, InputError } from "@lutsmith/base";
import { checkMachine, distinctNames, type Machine, rowsByState } from "./machine.js";
import { resolved } from "./regions.js";

/** The machine without the states that no input sequence reaches. The reset state comes first. */
export function removeUnreachable(machine: Machine): Machine {
  checkMachine(machine);
  const rows = rowsByState(machine);
  const reached = new Set([machine.reset]);
  for (const state of reached) for (const { to } of rows[state]) reached.add(to ?? state);
  const rest = indices(rows.length).filter((at) => reached.has(at) && at !== machine.reset);
  const kept = [machine.reset, ...rest];
  const places = new Map<number | undefined, number>(kept.map((state, place) => [state, place]));
  return {
    ...machine,
    states: kept.map((state) => machine.states[state]),
    reset: 0,
    transitions: kept.flatMap((state, from) =>
      rows[state].map((row) => ({ ...row, from, to: places.get(row.to) })),
    ),
  };
}

/** For each state, the values of its outputs, with `?` for one that depends on the input. */
export function stateOutputs(machine: Machine): string[] {
  return rowsByState(machine).map((rows) =>
    machine.outputs
      .map((_, at) => {
        const [low, high] = ["0", "1"].map((bit) => rows.some(({ output }) => output[at] === bit));
        if (low) return high ? "?" : "0";
        return high ? "1" : "-";
      })
      .join(""),
  );
}

/** Whether the outputs can be told from the state alone. */
export function isMoore(machine: Machine): boolean {
  return stateOutputs(machine).every((output) => !output.includes("?"));
}

/** A Moore machine that shows the same outputs one cycle later. */
export function toMoore(machine: Machine): Machine {
  checkMachine(machine);
  const rows = rowsByState(resolved(machine));
  const open = "-".repeat(machine.outputs.length);
  const copies: { state: number | undefined; output: string }[] = [];
  const known = new Map<string, number>();
  const copyOf = (state: number | undefined, output: string): number => {
    const key = `${state ?? "*"} ${output}`;
    if (!known.has(key)) known.set(key, copies.push({ state, output }) - 1);
    return known.get(key) ?? 0;
  };
  const entry = rows.flat().find(({ to }) => to === machine.reset);
  copyOf(machine.reset, entry?.output ?? open);
  const transitions = [];
  for (const [from, { state, output }] of copies.entries()) {
    for (const row of state === undefined ? [] : rows[state]) {
      transitions.push({ from, input: row.input, to: copyOf(row.to, row.output), output });
    }
    transitions.push({ from, input: "-".repeat(machine.inputs.length), to: undefined, output });
  }
  const names = copies.map(({ state }) => (state === undefined ? "end" : machine.states[state]));
  return { ...machine, states: distinctNames(names), reset: 0, transitions };
}

/**
 * A Mealy machine that shows a Moore machine's outputs one cycle earlier: each row has the outputs
 * of its next state. Minimising it then joins states that differed in their outputs alone.
 */
export function toMealy(machine: Machine): Machine {
  checkMachine(machine);
  const shown = mooreOutputs(machine);
  const transitions = machine.transitions.flatMap((row) =>
    row.to === undefined ? [] : [{ ...row, output: shown[row.to] }],
  );
  return { ...machine, transitions };
}

/** The outputs of each state of a Moore machine. */
export function mooreOutputs(machine: Machine): string[] {
  const outputs = stateOutputs(machine);
  const state = outputs.findIndex((output) => output.includes("?"));
  if (state < 0) return outputs;
  const name = machine.outputs[outputs[state].indexOf("?")];
  throw new InputError(
    `this needs a Moore machine, but in the state ${JSON.stringify(machine.states[state])} ` +
      `the output ${name} depends on the input; convert the machine first`,
  );
}
