import type { StepTable } from "../chart/steps.js";

/** One word of a microprogram, which is also one state of the Moore machine. */
export interface Instruction {
  readonly label: string;
  readonly output: string;
  /** The vertex at which the next step starts. Instructions that share it are pseudoequivalent. */
  readonly position: number;
}

export interface Program {
  readonly conditions: number;
  readonly instructions: readonly Instruction[];
  /** By position: the instruction that follows under each cube of the conditions. */
  readonly branches: readonly (readonly { readonly input: string; readonly to: number }[])[];
  /** An instruction at position 0. After reset the unit is there, with all outputs low. */
  readonly start: number;
}

/**
 * An instruction for each operation, and an empty one for each wait. The start has its `own` empty
 * instruction, or has `borrowed` the address of one that ends the chart.
 */
export function programOf(
  { inputs, outputs, labels, steps }: StepTable,
  start: "own" | "borrowed",
): Program {
  const all = [...steps.values()].flat();
  // Waits sort before the vertex at which they wait, and operations keep the chart's order.
  const keyOf = (step: { operation: number | undefined; to: number }): number =>
    step.operation === undefined ? 2 * step.to : 2 * step.operation + 1;
  const byKey = new Map(all.map((step) => [keyOf(step), step]));
  if (start === "own" || !all.some(({ to }) => to === 0)) {
    byKey.set(0, { input: "", output: "0".repeat(outputs.length), operation: undefined, to: 0 });
  }
  const sorted = [...byKey].sort(([a], [b]) => a - b);
  const places = new Map(sorted.map(([key], at) => [key, at]));
  const instructions = sorted.map(([, { operation, output, to }]) => ({
    label: operation === undefined ? `before_${labels[to]}` : labels[operation],
    output,
    position: to,
  }));
  return {
    conditions: inputs.length,
    instructions,
    branches: labels.map((_, at) =>
      (steps.get(at) ?? []).map((step) => ({
        input: step.input,
        to: places.get(keyOf(step)) ?? 0,
      })),
    ),
    start: instructions.findIndex(({ position }) => position === 0),
  };
}
