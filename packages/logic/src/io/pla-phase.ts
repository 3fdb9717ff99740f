// Espresso and `writePla` note in a comment that a column holds its output's complement.
import { ParseError, type ReadOptions } from "@lutsmith/base";
import type { Cover } from "../cover/cover.js";
import { intervalsOf, inverse, managerFor, termsWithin } from "../cover/diagrams.js";
import { coverOfSums, type LogicFunction, namesOf } from "../cover/function.js";

const PHASE = /^[ \t]*#\.phase[ \t]+([01][01 \t]*)$/m;

/** The function that the columns stand for, by the `#.phase` comment in the file's text. */
export function inTruePhase(
  columns: LogicFunction,
  text: string,
  { file, onWarning }: ReadOptions,
): LogicFunction {
  const match = PHASE.exec(text);
  if (!match) return columns;
  const place = { file, line: text.slice(0, match.index).split("\n").length };
  const phases = match[1].replace(/\s/g, "");
  const { on, off } = columns;
  const names = namesOf(columns).outputs;
  if (phases.length !== on.outputs) {
    throw new ParseError(`#.phase has ${phases.length} values for ${on.outputs} outputs`, place);
  }
  const inverted = names.filter((_, output) => phases[output] === "0");
  if (inverted.length === 0) return columns;
  const reading = `by #.phase, the columns of ${inverted.join(", ")} are read as complements`;
  onWarning?.(new ParseError(reading, place).message);
  const mixed = (kept: Cover, swapped: Cover): Cover =>
    coverOfSums(
      on.inputs,
      names.map((_, output) => (phases[output] === "1" ? kept : swapped).termsOf(output)),
    );
  if (off) return { ...columns, on: mixed(on, off), off: mixed(off, on) };
  return {
    ...columns,
    on: mixed(
      on,
      complementOf(on, (output) => phases[output] === "0"),
    ),
  };
}

/** The complement of the outputs that are wanted; the others get no cubes. */
export function complementOf(
  cover: Cover,
  isWanted: (output: number) => boolean = () => true,
): Cover {
  const intervals = intervalsOf({ on: cover }, managerFor(cover));
  return coverOfSums(
    cover.inputs,
    intervals.map((each, output) => (isWanted(output) ? termsWithin(inverse(each)) : [])),
  );
}
