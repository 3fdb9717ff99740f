import { CheckError, InputError } from "@lutsmith/base";
import type { Column } from "@lutsmith/netlist";
import type { Batch } from "./input-space.js";

type Code = number | bigint;

/** Holds each case of a monotone output against the one before, across batches too. */
export class OrderCheck {
  private before: readonly [input: Code, output: Code] | undefined;

  constructor(
    private readonly output: string,
    private readonly direction: "rising" | "falling",
  ) {}

  check({ columns, rows }: Batch, outputs: Readonly<Record<string, Column>>): void {
    const names = Object.keys(columns);
    if (names.length !== 1 || !Object.hasOwn(outputs, this.output)) {
      throw new InputError(`"${this.output}" must be an output of one input to be monotone`);
    }
    const [inputs, results] = [columns[names[0]], outputs[this.output]];
    const isRising = this.direction === "rising";
    let [input, result] = this.before ?? [inputs[0], results[0]];
    for (let row = 0; row < rows; row++) {
      const mustRise = inputs[row] > input === isRising;
      if (mustRise ? results[row] < result : results[row] > result) {
        throw new CheckError(
          `the output is not monotone: ${this.output} is ${result} for ${names[0]} = ${input}, ` +
            `and ${results[row]} for ${names[0]} = ${inputs[row]}`,
        );
      }
      input = inputs[row];
      result = results[row];
    }
    this.before = [input, result];
  }
}
