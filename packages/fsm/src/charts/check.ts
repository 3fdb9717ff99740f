import { LimitError, type Random, type WorkOptions } from "@lutsmith/base";
import type { MachineSpecification, Proof } from "@lutsmith/core";
import type { Module, Values } from "@lutsmith/netlist";
import { proveMachine } from "../tables/circuit/proof.js";
import { type Machine, MAX_STATES, type Transition } from "../tables/machine/machine.js";
import { type Chart, declaredAs } from "./chart/chart.js";
import { ChartInterpreter } from "./chart/interpreter.js";
import type { StepTable } from "./chart/steps.js";

/** The output of U2 that marks its idle cycles. */
export const STALLED = "stalled";
const CYCLES = 8192;

/** When a circuit shows the steps of its chart. */
export interface Timing {
  readonly architecture: string;
  readonly latency: number;
  readonly stalls: readonly number[];
}

/** What a chart's circuit must do, from the interpreter of the functional chart. */
export function chartSpecification(
  chart: Chart,
  { architecture, stalls }: Timing,
): MachineSpecification {
  const inputs = declaredAs(chart, "input");
  const stallsAt = new Set(stalls.map((at) => chart.vertices[at].label));
  return {
    kind: "machine",
    start() {
      const run = new ChartInterpreter(chart);
      let isDue = false;
      return (values) => {
        const isIdle = isDue;
        isDue = false;
        if (values.rst === 1n) {
          run.reset();
          return {};
        }
        if (isIdle) {
          const shown = declaredAs(chart, "output", "output register");
          const held = shown.map(
            ({ kind, name }) => [name, kind === "output" ? 0n : run.peek(name)] as const,
          );
          return { ...Object.fromEntries(held), [STALLED]: 1n };
        }
        const outputs = run.step(
          Object.fromEntries(inputs.map(({ name }) => [name, values[name]])),
        );
        isDue = stallsAt.has(run.label);
        return architecture === "U2" ? { ...outputs, [STALLED]: 0n } : outputs;
      };
    },
    scenario: (random) => stimulus(chart, random),
  };
}

/** Now and then each input gets a new habit: mostly 0, mostly 1, small, or anything. */
function* stimulus(chart: Chart, random: Random): Generator<Values> {
  const inputs = declaredAs(chart, "input");
  let habits: number[] = [];
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    if (cycle % 128 === 0) habits = inputs.map(() => random.below(4));
    const values = inputs.map(({ name, width }, at) => {
      const habit = random.below(16) === 0 ? 3 : habits[at];
      if (width === 1) return [name, BigInt(habit < 2 ? habit : random.below(2))] as const;
      const bits = habit < 2 ? Math.min(width, 4 + 2 * habit) : width;
      return [name, random.within({ min: 0n, max: (1n << BigInt(bits)) - 1n })] as const;
    });
    yield {
      ...Object.fromEntries(values),
      rst: BigInt(random.below(cycle < CYCLES / 4 ? 64 : 2048) === 0),
    };
  }
}

/** Proves that a module with a port for each column takes every step of a table, on time. */
export async function proveSteps(
  module: Module,
  table: StepTable,
  timing: Timing,
  work: WorkOptions,
): Promise<Proof> {
  const contract = { latency: Math.min(1, timing.latency), hasFault: false, hasTest: false };
  await proveMachine(module, timedMachine(table, timing), contract, work);
  return { statement: "takes every step of the chart, from reset" };
}

/** A state is a position, whether an idle cycle is due, and the outputs that are yet to show. */
function timedMachine(
  { inputs, outputs, steps }: StepTable,
  { architecture, latency, stalls }: Timing,
): Machine {
  const columns = architecture === "U2" ? [...outputs, STALLED] : outputs;
  const pending = Array<string>(Math.max(0, latency - 1)).fill("-".repeat(columns.length));
  const states = [{ position: 0, isDue: false, pending }];
  const numbers = new Map([[JSON.stringify(states[0]), 0]]);
  const transitions: Transition[] = [];
  for (const [from, state] of states.entries()) {
    const idle = {
      input: "-".repeat(inputs.length),
      output: `${"0".repeat(outputs.length)}1`,
      to: state.position,
    };
    for (const { input, output, to } of state.isDue ? [idle] : (steps.get(state.position) ?? [])) {
      const [shown, ...rest] = [...state.pending, output.padEnd(columns.length, "0")];
      const next = { position: to, isDue: !state.isDue && stalls.includes(to), pending: rest };
      const key = JSON.stringify(next);
      if (!numbers.has(key)) numbers.set(key, states.push(next) - 1);
      transitions.push({ from, input, to: numbers.get(key), output: shown });
    }
    if (states.length > MAX_STATES) throw new LimitError(`a proof may have ${MAX_STATES} states`);
  }
  return {
    inputs,
    outputs: columns,
    states: [...numbers.keys()],
    reset: 0,
    transitions,
    ports: "named",
  };
}
