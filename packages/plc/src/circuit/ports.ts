import { expiriesOf, type Program, variablesOf } from "../program/program.js";

/** The port that says that one tick has passed since the scan before. */
export const TICK = "tick";

/** The names of the inputs or the outputs, each with its port's: `I0.0` has `I0_0`. */
export function portsOf(
  program: Program,
  kind: "input" | "output",
): { name: string; port: string }[] {
  return variablesOf(program, kind).map((index) => {
    const { name } = program.variables[index];
    return { name, port: name.replace(".", "_") };
  });
}

export function hasTimers(program: Program): boolean {
  return expiriesOf(program).size > 0;
}
