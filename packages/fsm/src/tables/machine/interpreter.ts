import { InputError } from "@lutsmith/base";
import { intersection, meets } from "@lutsmith/logic/internal";
import { checkMachine, type Machine, rowsByState, type Transition } from "./machine.js";

/**
 * Runs a state table in software, one clock cycle at a time.
 *
 * @example
 * ```ts
 * const run = new MachineInterpreter(readKiss2(".i 1\n.o 1\n1 off on 0\n- on off 1"));
 * [run.step("1"), run.step("0"), run.step("0")]; // ["0", "1", "-"]
 * ```
 */
export class MachineInterpreter {
  /** The present state's index, or `undefined` once the table has left it open. */
  state: number | undefined;
  private readonly rows: readonly (readonly Transition[])[];

  constructor(private readonly machine: Machine) {
    checkMachine(machine);
    this.rows = rowsByState(machine);
    this.state = machine.reset;
  }

  reset(): void {
    this.state = this.machine.reset;
  }

  /** Takes a 0 or 1 for each input, and returns this cycle's outputs, with - where either will do. */
  step(input: string): string {
    const { inputs, outputs } = this.machine;
    if (input.length !== inputs.length || /[^01]/.test(input)) {
      throw new InputError(
        `an input must be ${inputs.length} of 0 and 1, not ${JSON.stringify(input)}`,
      );
    }
    const rows = this.state === undefined ? [] : this.rows[this.state];
    let output = "-".repeat(outputs.length);
    this.state = undefined;
    for (const row of rows) {
      if (!meets(row.input, input)) continue;
      this.state ??= row.to;
      output = intersection(output, row.output);
    }
    return output;
  }
}
