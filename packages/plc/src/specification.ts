import type { MachineSpecification } from "@lutsmith/core";
import { hasTimers, portsOf, TICK } from "./circuit/ports.js";
import { ProgramInterpreter } from "./program/interpreter.js";
import { type Program, variablesOf } from "./program/program.js";

const SCANS = 300;
/** The longest stretch of unchanged inputs, in which timers run out. */
const MAX_WAIT = 4000;

/** After each scan, the outputs are those of the cyclic interpreter. */
export function programSpecification(program: Program): MachineSpecification {
  const [inputs, outputs] = [portsOf(program, "input"), portsOf(program, "output")];
  const timers = new Set<number | undefined>(variablesOf(program, "timer"));
  const times = program.instructions.flatMap(({ variable, preset }) =>
    preset && timers.has(variable) ? [preset] : [],
  );
  return {
    kind: "machine",
    start() {
      let interpreter = new ProgramInterpreter(program);
      return (values) => {
        if (values.rst === 1n) {
          interpreter = new ProgramInterpreter(program);
          return {};
        }
        const high = inputs.filter(({ port }) => values[port] === 1n).map(({ name }) => name);
        const active = interpreter.scan(high, hasTimers(program) ? Number(values[TICK]) : 0);
        return Object.fromEntries(
          outputs.map(({ name, port }) => [port, BigInt(active.includes(name))]),
        );
      };
    },
    *scenario(random) {
      const levels = Object.fromEntries(inputs.map(({ port }) => [port, BigInt(random.below(2))]));
      const tick = (odds: number): object =>
        hasTimers(program) ? { [TICK]: BigInt(random.below(odds) > 0) } : {};
      const odds = 2 + random.below(2 * inputs.length + 1);
      for (let scan = 0; scan < SCANS; scan++) {
        for (const { port } of inputs) if (random.below(odds) === 0) levels[port] ^= 1n;
        yield { ...levels, ...tick(2), rst: BigInt(random.below(SCANS) === 0) };
        if (times.length === 0 || random.below(40) > 0) continue;
        const wait = Math.min(MAX_WAIT, 1.2 * times[random.below(times.length)] + 2);
        for (let waited = 0; waited < wait; waited++) yield { ...levels, ...tick(16), rst: 0n };
      }
    },
  };
}
