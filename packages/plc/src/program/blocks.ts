// A block may be skipped while running it again would change nothing.
import { edgeOf, gateOf, type Instruction, type Program } from "./program.js";
import { checkStrings } from "./strings.js";

/** A part of a program that runs as a whole or not at all. */
export interface Block {
  /** Its instructions, from this index up to, but not including, `end`. */
  readonly start: number;
  readonly end: number;
  /**
   * It must run when one of these has changed since it last started. A timer's or counter's memory
   * of its input has a name such as `T1:start`.
   */
  readonly triggers: readonly string[];
}

/** The bits that a range of instructions depends on. */
export interface Sensitivity {
  readonly triggers: readonly string[];
  /** Bits whose change during a run calls for another: edge memories, and triggers with other writers. */
  readonly unsettling: readonly string[];
  /** Whether a change can be undone before the range sees it, and still matter. */
  readonly hasHiddenChanges: boolean;
}

/** Splits a program before each logic string that no jump passes over, and finds the triggers. */
export function blocksOf(program: Program): Block[] {
  const { instructions } = program;
  let reach = 0;
  const isInsideJump = instructions.map(({ target = 0 }, index) => {
    const isInside = index < reach;
    reach = Math.max(reach, target);
    return isInside;
  });
  const starts = [
    0,
    ...checkStrings(instructions).filter((index) => index > 0 && !isInsideJump[index]),
  ];
  const sensitivityOf = sensitivities(program);
  return starts.map((start, at) => {
    const end = starts.at(at + 1) ?? instructions.length;
    return { start, end, triggers: sensitivityOf(start, end).triggers };
  });
}

/** Makes a function that finds the sensitivity of any range of whole blocks. */
export function sensitivities(program: Program): (start: number, end: number) => Sensitivity {
  const { instructions, variables } = program;
  const writtenBy = (instruction: Instruction): string[] => {
    if (instruction.variable === undefined || gateOf(instruction.operation)) return [];
    const edge = edgeOf(program, instruction);
    return [variables[instruction.variable].name, ...(edge === undefined ? [] : [edge])];
  };
  // The passing of time writes every timer, from outside all blocks.
  const writers = new Map(variables.map(({ name, kind }) => [name, kind === "timer" ? [-1] : []]));
  const writes = instructions.map(writtenBy);
  writes.forEach((names, index) => {
    for (const name of names)
      writers
        .set(name, writers.get(name) ?? [])
        .get(name)
        ?.push(index);
  });
  const edges = new Set(instructions.map((instruction) => edgeOf(program, instruction)));
  const countOf = (name: string): number => writers.get(name)?.length ?? 0;

  return (start, end) => {
    const isShared = (name: string): boolean => {
      const list = writers.get(name) ?? [];
      return list[0] < start || list[list.length - 1] >= end;
    };
    const [triggers, assigned] = [new Set<string>(), new Set<string>()];
    let hasHiddenChanges = false;
    let reach = 0;
    for (let index = start; index < end; index++) {
      const { operation, variable, target = 0 } = instructions[index];
      reach = Math.max(reach, target);
      if (variable === undefined) continue;
      const { name, kind } = variables[variable];
      if (gateOf(operation) || operation === "FP" || operation === "FN") {
        if (!assigned.has(name)) triggers.add(name);
      } else if (kind === "timer" || kind === "counter") {
        // Most actions follow an edge, and do nothing the second time. These two hold a level.
        if (operation === "R" || operation === "SF") triggers.add(name);
        const edge = kind === "timer" ? `${name}:start` : writes[index].at(1);
        if (edge === undefined) continue;
        if (countOf(edge) > (operation === "R" ? 0 : 1)) triggers.add(edge);
        hasHiddenChanges ||= countOf(edge) > 1;
      } else if (isShared(name)) triggers.add(name);
      else if (operation === "=" && index >= reach) assigned.add(name);
    }
    const written = new Set(writes.slice(start, end).flat());
    const unsettling = [...written].filter(
      (name) => edges.has(name) || (triggers.has(name) && isShared(name)),
    );
    return { triggers: [...triggers], unsettling, hasHiddenChanges };
  };
}
