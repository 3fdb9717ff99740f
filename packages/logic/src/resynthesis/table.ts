import { indices } from "@lutsmith/base";
import { Cover, type Term } from "../cover/cover.js";
import type { LogicFunction } from "../cover/function.js";

/** What a block of logic must give for a cube of its inputs. */
export interface TableRow {
  readonly input: string;
  readonly output: string;
}

/** A block of logic as rows that agree where they overlap. What no row names is open. */
export interface Table {
  readonly inputs: number;
  readonly outputs: number;
  readonly rows: readonly TableRow[];
  /** So many of the first outputs return, through flip-flops, as the last inputs. */
  readonly feedback?: number;
}

/** The product that a cube stands for. */
export function termOf(cube: string): Term {
  return indices(cube.length).flatMap((at) => (cube[at] === "-" ? [] : 2 * at + 1 - +cube[at]));
}

/** The positions at which a cube has a value. */
export function positionsOf(cube: string, bit: string): number[] {
  return indices(cube.length).filter((at) => cube[at] === bit);
}

/** A table with at least one output, as its on-set and its off-set. */
export function functionOf({ inputs, outputs, rows }: Table): LogicFunction {
  const [on, off] = [new Cover(inputs, outputs), new Cover(inputs, outputs)];
  for (const { input, output } of rows) {
    const term = termOf(input);
    on.add(term, positionsOf(output, "1"));
    off.add(term, positionsOf(output, "0"));
  }
  return { on, off };
}
