import { indices, InputError } from "@lutsmith/base";
import { Cover, type Term, textOfTerm } from "./cover.js";
import { meetingPair } from "./cubes.js";

/** A Boolean function of several outputs, which may leave some values open. */
export interface LogicFunction {
  /** Where each output is 1. */
  readonly on: Cover;
  /** Where each output is 0, and then what no cover names is open. By default, all the rest. */
  readonly off?: Cover;
  /** Where each output may have either value, whatever the other covers say. */
  readonly dontCare?: Cover;
  /** By default `x0`, `x1`, … */
  readonly inputNames?: readonly string[];
  /** By default `y0`, `y1`, … */
  readonly outputNames?: readonly string[];
}

/** Some outputs of a function, over the inputs that their cubes name. */
export interface Part {
  readonly logic: LogicFunction;
  /** The whole function's index of each input. */
  readonly signals: readonly number[];
}

/** Throws unless the covers and names fit each other. */
export function checkFunction(logic: LogicFunction): void {
  const { on, off, dontCare, inputNames, outputNames } = logic;
  for (const other of [off, dontCare]) if (other) checkShape(on, other);
  if (inputNames && inputNames.length !== on.inputs) {
    throw new InputError(`${on.inputs} inputs need as many names, not ${inputNames.length}`);
  }
  if (outputNames && outputNames.length !== on.outputs) {
    throw new InputError(`${on.outputs} outputs need as many names, not ${outputNames.length}`);
  }
  const clash = off && findClash(on, off);
  if (clash) {
    throw new InputError(
      `output ${clash.output} is both 1 and 0 for the input ${clash.input} ` +
        `(cube ${clash.onCube} of the on-set and cube ${clash.offCube} of the off-set)`,
    );
  }
}

/** Throws unless two covers have the same inputs and outputs. */
export function checkShape(a: Cover, b: Cover): void {
  if (a.inputs === b.inputs && a.outputs === b.outputs) return;
  throw new InputError(
    `a cover of ${a.inputs} inputs and ${a.outputs} outputs does not go with one of ${b.inputs} and ${b.outputs}`,
  );
}

/** A point that two covers share. */
export interface Clash {
  readonly onCube: number;
  readonly offCube: number;
  readonly output: number;
  readonly input: string;
}

/** A point that two covers share, if there is any. */
export function findClash(on: Cover, off: Cover): Clash | undefined {
  const pair = meetingPair(on, off);
  if (!pair) return undefined;
  const [onCube, offCube] = pair;
  const [output] = on.outputsOf(onCube).filter((each) => off.feeds(offCube, each));
  const both = textOfTerm([...on.term(onCube), ...off.term(offCube)], on.inputs);
  return { onCube, offCube, output, input: both.replaceAll("-", "0") };
}

/** The names of the inputs and of the outputs, given or by default. */
export function namesOf({ on, inputNames, outputNames }: LogicFunction): {
  inputs: readonly string[];
  outputs: readonly string[];
} {
  return {
    inputs: inputNames ?? indices(on.inputs).map((input) => `x${input}`),
    outputs: outputNames ?? indices(on.outputs).map((output) => `y${output}`),
  };
}

/** The signals that some products name, in rising order. */
export function supportOf(terms: readonly Term[]): number[] {
  const signals = new Set<number>();
  for (const term of terms) for (const literal of term) signals.add(literal >> 1);
  return [...signals].sort((a, b) => a - b);
}

/** A product with each signal replaced by its entry in a list. */
export function renamed(term: Term, signals: ArrayLike<number>): Term {
  return term.map((literal) => 2 * signals[literal >> 1] + (literal & 1)).sort((a, b) => a - b);
}

/** Some outputs of a function, without the inputs that they never name. */
export function partOf(logic: LogicFunction, outputs: readonly number[]): Part {
  const rowsOf = (cover: Cover | undefined): { term: Term; fed: number[] }[] => {
    const rows = [];
    for (let cube = 0; cover && cube < cover.size; cube++) {
      if (!outputs.some((output) => cover.feeds(cube, output))) continue;
      const fed = indices(outputs.length).filter((at) => cover.feeds(cube, outputs[at]));
      rows.push({ term: cover.term(cube), fed });
    }
    return rows;
  };
  const lists = [logic.on, logic.off, logic.dontCare].map(rowsOf);
  const signals = supportOf(lists.flat().map(({ term }) => term));
  const places = new Int32Array(logic.on.inputs);
  signals.forEach((signal, place) => (places[signal] = place));
  const [on, off, dontCare] = lists.map((rows) => {
    const cover = new Cover(signals.length, outputs.length);
    for (const { term, fed } of rows) cover.add(renamed(term, places), fed);
    return cover;
  });
  return { logic: { on, dontCare, ...(logic.off && { off }) }, signals };
}

/** A cover with one list of products for each output. */
export function coverOfSums(inputs: number, sums: readonly (readonly Term[])[]): Cover {
  const cover = new Cover(inputs, sums.length);
  sums.forEach((terms, output) => {
    for (const term of terms) cover.add(term, [output]);
  });
  return cover;
}
