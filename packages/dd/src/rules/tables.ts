import { InputError, LimitError, quote } from "@lutsmith/base";
import { FALSE, TRUE } from "../store/layout.js";
import type { Store } from "../store/store.js";
import { toBoolean } from "../variables.js";

const MAX_TABLE_VARIABLES = 26;
const MAX_STEP_VARIABLES = 53;

/** How to build one kind of diagram from its values and its cofactors. */
export interface Builder<T> {
  leaf(value: T): number;
  /** The function that is `low` where the variable is 0 and `high` where it is 1. */
  split(variable: number, low: number, high: number): number;
}

export function booleanLeaf(value: unknown): number {
  return toBoolean(value) ? TRUE : FALSE;
}

/** The length of a table over `variables`. */
export function tableLength(variables: readonly number[]): number {
  if (variables.length > MAX_TABLE_VARIABLES) {
    throw new LimitError(
      `a table over ${variables.length} variables is past the limit of ${MAX_TABLE_VARIABLES}`,
    );
  }
  return 2 ** variables.length;
}

/** The variables of an index, most significant first, from the top level down with their weights. */
export function placesOf(
  store: Store,
  variables: readonly number[],
): { variable: number; stride: number }[] {
  return variables
    .map((variable, position) => ({ variable, stride: 2 ** (variables.length - 1 - position) }))
    .sort((a, b) => store.levelOf(a.variable) - store.levelOf(b.variable));
}

export function buildTable<T>(
  store: Store,
  builder: Builder<T>,
  values: ArrayLike<T>,
  variables: readonly number[],
): number {
  const length = tableLength(variables);
  if (values.length !== length) {
    throw new InputError(
      `a table over ${variables.length} variables has ${length} values, not ${values.length}`,
    );
  }
  const places = placesOf(store, variables);
  const build = (depth: number, index: number): number => {
    if (depth === places.length) return builder.leaf(values[index]);
    const { variable, stride } = places[depth];
    return builder.split(variable, build(depth + 1, index), build(depth + 1, index + stride));
  };
  return build(0, 0);
}

/** Builds a step function by halving its domain, in time proportional to steps times variables. */
export function buildSteps<T>(
  builder: Builder<T>,
  starts: ArrayLike<number>,
  values: ArrayLike<T>,
  variables: readonly number[],
): number {
  checkSteps(starts, values.length, variables.length);
  let step = 0;
  const build = (depth: number, from: number, size: number): number => {
    if (step + 1 < starts.length && starts[step + 1] === from) step++;
    if (step + 1 === starts.length || starts[step + 1] >= from + size) {
      return builder.leaf(values[step]);
    }
    const low = build(depth + 1, from, size / 2);
    const high = build(depth + 1, from + size / 2, size / 2);
    return builder.split(variables[depth], low, high);
  };
  return build(0, 0, 2 ** variables.length);
}

function checkSteps(starts: ArrayLike<number>, valueCount: number, bits: number): void {
  if (bits > MAX_STEP_VARIABLES) {
    throw new LimitError(
      `steps over ${bits} variables are past the limit of ${MAX_STEP_VARIABLES}`,
    );
  }
  if (starts.length !== valueCount) {
    throw new InputError(`${starts.length} steps need as many values, not ${valueCount}`);
  }
  if (starts[0] !== 0)
    throw new InputError(`the first step must start at 0, not ${quote(starts[0])}`);
  const end = 2 ** bits;
  for (let step = 1; step < starts.length; step++) {
    if (
      !Number.isInteger(starts[step]) ||
      starts[step] <= starts[step - 1] ||
      starts[step] >= end
    ) {
      throw new InputError(
        `step ${step} starts at ${quote(starts[step])}; ` +
          `it must be a whole number above ${starts[step - 1]} and below 2^${bits}`,
      );
    }
  }
}
