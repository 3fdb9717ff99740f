import { LimitError } from "@lutsmith/base";
import { blocksOf } from "../program/blocks.js";
import { type Program, variablesOf } from "../program/program.js";
import { lower, type Step, tickSteps } from "./microcode.js";
import { withChecks } from "./software.js";

const MAX_WATCH_POINTS = 512;

/** How the processor finds out what to run. */
export type PlcArchitecture = "cyclic" | "software" | "distributed" | "block-ram";

/** Steps that run together, and what makes them run. */
export interface Task {
  readonly steps: readonly Step[];
  /** A change at the input ports, a tick, every scan, or a change of these bits. */
  readonly cause: "inputs" | "tick" | "scan" | readonly string[];
}

export interface Plan {
  readonly tasks: readonly Task[];
  /** The address of each bit of the process image. The inputs come first. */
  readonly addresses: ReadonlyMap<string, number>;
  /** The address of each timer's and counter's word. */
  readonly words: ReadonlyMap<string, number>;
}

export function planOf(program: Program, architecture: PlcArchitecture): Plan {
  const namesOf = (...kinds: Parameters<typeof variablesOf>[1][]): string[] =>
    kinds
      .flatMap((kind) => variablesOf(program, kind))
      .map((index) => program.variables[index].name);
  const all: Task[] = [
    { cause: "inputs", steps: namesOf("input").map((bit) => ({ action: "input", bit })) },
    { cause: "tick", steps: tickSteps(program) },
    ...programTasks(program, architecture),
  ];
  const tasks = all.filter(({ steps }) => steps.length > 0);
  const used = tasks.flatMap(({ steps }) => steps.flatMap(({ bit }) => bit ?? []));
  const numbered = (names: string[]): Map<string, number> =>
    new Map([...new Set(names)].map((name, address) => [name, address]));
  return {
    tasks,
    addresses: numbered([...namesOf("input", "output", "marker", "timer", "counter"), ...used]),
    words: numbered(namesOf("timer", "counter")),
  };
}

function programTasks(program: Program, architecture: PlcArchitecture): Task[] {
  if (architecture === "software") return [{ cause: "scan", steps: withChecks(program) }];
  if (architecture === "cyclic")
    return [{ cause: "scan", steps: lower(program, 0, program.instructions.length) }];
  const blocks = blocksOf(program);
  if (blocks.length > MAX_WATCH_POINTS) {
    throw new LimitError(
      `the program has ${blocks.length} blocks, but a change detector is limited to ${MAX_WATCH_POINTS}; use software or cyclic`,
    );
  }
  return blocks.map(({ start, end, triggers }) => ({
    cause: triggers,
    steps: lower(program, start, end),
  }));
}
