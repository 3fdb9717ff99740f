import type { Random } from "@lutsmith/base";
import type { Expectation, MachineSpecification } from "@lutsmith/core";
import { binary, valueOf } from "@lutsmith/logic/internal";
import type { Values } from "@lutsmith/netlist";
import { MachineInterpreter } from "../machine/interpreter.js";
import { type Machine, rowsByState } from "../machine/machine.js";
import { busesOf, valuesOf } from "./ports.js";

const CYCLES = 4096;

/** How a circuit's ports differ from the bare table's. */
export interface Contract {
  readonly latency: number;
  /** Whether there is a `fault` output, which must stay low. */
  readonly hasFault: boolean;
  /** Whether there is a `test` input, which is held low. */
  readonly hasTest: boolean;
}

/** What a machine's circuit must do, from the interpreter of the user's own table. */
export function machineSpecification(machine: Machine, contract: Contract): MachineSpecification {
  const [inputs, outputs] = [busesOf(machine, "inputs"), busesOf(machine, "outputs")];
  const expectations = new Map<string, Expectation>();
  const expectationOf = (cube: string): Expectation => {
    const known = expectations.get(cube);
    if (known) return known;
    const entries = outputs.map(({ name, start, width }) => {
      const own = cube.slice(start, start + width);
      return [name, { value: valueOf(own), care: valueOf(own.replaceAll("0", "1")) }] as const;
    });
    expectations.set(cube, Object.fromEntries(entries));
    return expectationOf(cube);
  };
  const unspecified = outputs.filter(({ start, width }) =>
    machine.transitions.every(({ output }) => !/[01]/.test(output.slice(start, start + width))),
  );
  return {
    kind: "machine",
    free: unspecified.map(({ name }) => name),
    ...(contract.hasTest && { ranges: { test: { min: 0n, max: 0n } } }),
    start() {
      const interpreter = new MachineInterpreter(machine);
      return (values) => {
        const output = interpreter.step(
          inputs.map((bus) => binary(values[bus.name], bus.width)).join(""),
        );
        if (values.rst === 1n) interpreter.reset();
        // A reset also clears the register that would show this step's outputs.
        if (values.rst === 1n && contract.latency > 0) return {};
        const isWatched = contract.hasFault && interpreter.state !== undefined;
        return isWatched ? { ...expectationOf(output), fault: 0n } : expectationOf(output);
      };
    },
    scenario: (random) => walk(machine, random, contract.hasTest ? { test: 0n } : {}),
  };
}

/** Follows random rows. Now and then it tries any input, or resets; it always does once it is lost. */
export function* walk(machine: Machine, random: Random, held: Values): Generator<Values> {
  const buses = busesOf(machine, "inputs");
  const rows = rowsByState(machine);
  const interpreter = new MachineInterpreter(machine);
  const anything = "-".repeat(machine.inputs.length);
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    const own = interpreter.state === undefined ? [] : rows[interpreter.state];
    const isFree = own.length === 0 || random.below(64) === 0;
    const cube = isFree ? anything : own[random.below(own.length)].input;
    const input = cube.replace(/-/g, () => `${random.below(2)}`);
    const resets = own.length === 0 || random.below(16 * rows.length + 64) === 0;
    interpreter.step(input);
    if (resets) interpreter.reset();
    yield { ...valuesOf(buses, input), ...held, rst: BigInt(resets) };
  }
}
